package dev.cuebook.site.reference;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A line of a table of fields: a value, or the heading of the alternatives or conditional rules below it.
 *
 * @param field the key that the row defines, which the search finds it by; null for any other row
 * @param path the way to the value, such as {@code tracks[].id}
 * @param label what the first column says
 * @param flags such as "required" and "deprecated"
 * @param facts its constraints, under the name that templates use
 */
record Row(
        String anchor,
        int depth,
        boolean heading,
        @Nullable String field,
        String path,
        List<Span> label,
        String type,
        List<String> flags,
        List<Span> description,
        List<Constraint> facts) {

    static Row heading(
            String anchor,
            int depth,
            String path,
            List<Span> label,
            List<String> flags,
            List<Span> description,
            List<Constraint> facts) {
        return new Row(anchor, depth, true, null, path, label, "", flags, description, facts);
    }

    boolean hasDescription() {
        return !description.isEmpty();
    }

    boolean hasFacts() {
        return !facts.isEmpty();
    }
}
