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
 * @param descriptionHtml the same as Markdown makes it; empty if the spans say it all
 * @param requirements the mark of the placeholder that {@link FieldRequirements} fills, or nothing
 * @param facts its constraints, under the name that templates use
 */
record FieldRow(
        String anchor,
        int depth,
        boolean heading,
        @Nullable String field,
        String path,
        List<TextSpan> label,
        String type,
        List<String> flags,
        List<TextSpan> description,
        String descriptionHtml,
        String requirements,
        List<Constraint> facts) {

    static FieldRow heading(String anchor, int depth, String path, List<TextSpan> label) {
        return new FieldRow(anchor, depth, true, null, path, label, "", List.of(), List.of(), "", "", List.of());
    }

    FieldRow asHeading(List<Constraint> ownFacts) {
        return new FieldRow(
                anchor, depth, true, null, path, label, "", flags, description, descriptionHtml, "", ownFacts);
    }

    boolean hasDescription() {
        return !description.isEmpty();
    }

    boolean hasFacts() {
        return !facts.isEmpty();
    }
}
