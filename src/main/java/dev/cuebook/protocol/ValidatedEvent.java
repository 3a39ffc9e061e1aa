package dev.cuebook.protocol;

import dev.cuebook.schema.Violation;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A parsed record, with what the envelope and the schema of its type reject in it.
 *
 * @param json a missing node if it does not parse
 * @param type {@link Protocol#UNKNOWN_TYPE} if it is none of the protocol's
 * @param time in milliseconds
 */
public record ValidatedEvent(
        JsonNode json,
        String type,
        @Nullable String session,
        @Nullable Long time,
        List<Violation> envelopeViolations,
        List<Violation> schemaViolations) {

    /** Whether a schema has rejected the value or one around it, so that no check need report it again. */
    public boolean rejected(String pointer) {
        return anyCovers(envelopeViolations, pointer) || anyCovers(schemaViolations, pointer);
    }

    /** A field's value, unless it is missing or rejected. */
    public @Nullable JsonNode usable(FieldPath field) {
        return rejected(field.pointer()) ? null : field.in(json);
    }

    /** Those of some violations whose values have not been rejected already. */
    public List<Violation> unreported(List<Violation> violations) {
        return violations.stream()
                .filter(violation -> !rejected(violation.pointer()))
                .toList();
    }

    /** Whether one of the violations is of the value at a pointer, or of one around it. */
    static boolean anyCovers(List<Violation> violations, String pointer) {
        for (int i = 0; i < violations.size(); i++) {
            String outer = violations.get(i).pointer();
            if (pointer.startsWith(outer)
                    && (pointer.length() == outer.length() || pointer.charAt(outer.length()) == '/')) {
                return true;
            }
        }
        return false;
    }
}
