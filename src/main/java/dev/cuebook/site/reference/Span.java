package dev.cuebook.site.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A piece of a sentence: words or code, and perhaps a link. */
record Span(String text, boolean code, @Nullable String href) {

    static Span words(String text) {
        return new Span(text, false, null);
    }

    static Span code(Object text) {
        return new Span(text.toString(), true, null);
    }

    /** A schema's description, in which pairs of backticks mark code. */
    static List<Span> ofDescription(String description) {
        String[] pieces = description.split("`", -1);
        return pieces.length % 2 == 0
                ? List.of(words(description))
                : IntStream.range(0, pieces.length)
                        .filter(i -> !pieces[i].isEmpty())
                        .mapToObj(i -> new Span(pieces[i], i % 2 == 1, null))
                        .toList();
    }

    static List<Span> joined(List<List<Span>> phrases, String between) {
        List<Span> spans = new ArrayList<>();
        for (List<Span> phrase : phrases) {
            if (!spans.isEmpty()) {
                spans.add(words(between));
            }
            spans.addAll(phrase);
        }
        return spans;
    }

    static List<Span> codes(List<?> values, String between) {
        return joined(values.stream().map(value -> List.of(code(value))).toList(), between);
    }

    static List<Span> after(String words, List<Span> rest) {
        return Stream.concat(Stream.of(words(words)), rest.stream()).toList();
    }
}
