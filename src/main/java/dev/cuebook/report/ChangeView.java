package dev.cuebook.report;

import dev.cuebook.diff.change.Change;
import dev.cuebook.diff.change.ChangeKind;
import dev.cuebook.diff.change.Impact;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A change as templates show it.
 *
 * @param href its requirement's address; empty if there is nowhere to go
 * @param sentence the requirement's words, if they came, went or changed
 */
public record ChangeView(Change change, String href, List<Span> message, List<Span> sentence) {

    /** A run of text that is set alike. */
    public record Span(String text, boolean code, boolean removed, boolean added) {}

    /** The changes of one class, under its heading. */
    public record Group(String heading, String style, List<ChangeView> changes) {}

    public static ChangeView of(Change change, String href) {
        return new ChangeView(change, href, spans(change.message()), sentence(change.before(), change.after()));
    }

    public static List<Group> grouped(List<Change> changes, Function<Change, String> href) {
        return Stream.of(Impact.values())
                .map(impact -> new Group(
                        heading(impact),
                        style(impact),
                        changes.stream()
                                .filter(change -> change.impact() == impact)
                                .map(change -> of(change, href.apply(change)))
                                .toList()))
                .filter(group -> !group.changes().isEmpty())
                .toList();
    }

    public boolean quotes() {
        return !sentence.isEmpty();
    }

    public boolean reworded() {
        return change.kind() == ChangeKind.REQUIREMENT_REWORDED;
    }

    public String style() {
        return style(change.impact());
    }

    private static String style(Impact impact) {
        return "impact-" + impact.name().toLowerCase(Locale.ROOT);
    }

    public String impact() {
        return heading(change.impact());
    }

    private static String heading(Impact impact) {
        return impact.label().substring(0, 1).toUpperCase(Locale.ROOT)
                + impact.label().substring(1);
    }

    private static List<Span> spans(String text) {
        String[] pieces = text.split("`", -1);
        return IntStream.range(0, pieces.length)
                .filter(i -> !pieces[i].isEmpty())
                .mapToObj(i -> new Span(pieces[i], i % 2 == 1, false, false))
                .toList();
    }

    /**
     * Shows the old and the new sentence as one: what they share at the start and the end stays, and the words between
     * are struck out and inserted.
     */
    private static List<Span> sentence(String before, String after) {
        if (before.isEmpty() || after.isEmpty()) {
            return spans(before + after);
        }
        List<String> former = words(before);
        List<String> present = words(after);
        int shorter = Math.min(former.size(), present.size());
        int start = 0;
        while (start < shorter && former.get(start).equals(present.get(start))) {
            start++;
        }
        int end = 0;
        while (start + end < shorter
                && former.get(former.size() - 1 - end).equals(present.get(present.size() - 1 - end))) {
            end++;
        }
        List<Span> all = new ArrayList<>(spans(String.join("", present.subList(0, start))));
        spans(String.join("", former.subList(start, former.size() - end)))
                .forEach(span -> all.add(new Span(span.text(), span.code(), true, false)));
        spans(String.join("", present.subList(start, present.size() - end)))
                .forEach(span -> all.add(new Span(span.text(), span.code(), false, true)));
        all.addAll(spans(String.join("", present.subList(present.size() - end, present.size()))));
        return all;
    }

    /** A code span is one word, so that no cut falls inside it. */
    private static List<String> words(String text) {
        return Pattern.compile("(?s)`[^`]*+`|[\\p{L}\\p{N}]++|.")
                .matcher(text)
                .results()
                .map(match -> match.group())
                .toList();
    }
}
