package dev.cuebook.site.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A piece of a sentence: words or code, and perhaps a link. */
record TextSpan(String text, boolean code, @Nullable String href) {

    static TextSpan words(String text) {
        return new TextSpan(text, false, null);
    }

    static TextSpan code(Object text) {
        return new TextSpan(text.toString(), true, null);
    }

    /** A schema's description, in which pairs of backticks mark code. */
    static List<TextSpan> ofDescription(String description) {
        String[] pieces = description.split("`", -1);
        return pieces.length % 2 == 0
                ? List.of(words(description))
                : IntStream.range(0, pieces.length)
                        .filter(i -> !pieces[i].isEmpty())
                        .mapToObj(i -> new TextSpan(pieces[i], i % 2 == 1, null))
                        .toList();
    }

    static List<TextSpan> joined(List<List<TextSpan>> phrases, String between) {
        List<TextSpan> spans = new ArrayList<>();
        for (List<TextSpan> phrase : phrases) {
            if (!spans.isEmpty()) {
                spans.add(words(between));
            }
            spans.addAll(phrase);
        }
        return spans;
    }

    static List<TextSpan> codes(List<?> values, String between) {
        return joined(values.stream().map(value -> List.of(code(value))).toList(), between);
    }

    static List<TextSpan> after(String words, List<TextSpan> rest) {
        return Stream.concat(Stream.of(words(words)), rest.stream()).toList();
    }
}
