package dev.cuebook.protocol;

import dev.cuebook.finding.Message;
import dev.cuebook.schema.Violation;
import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A record as it is read, with what the envelope and its type's schema hold against it.
 *
 * @param type empty if it is none of the protocol's
 */
public record ValidatedEvent(JsonNode json, String type, List<Violation> malformed, List<Violation> misfits) {
    /** Whether a schema has already faulted the value or one around it, so that no other check need. */
    public boolean rejected(String pointer) {
        return covers(malformed, pointer) || covers(misfits, pointer);
    }

    /** A field's value, unless it is missing or rejected. */
    public @Nullable JsonNode usable(FieldPath field) {
        return rejected(field.pointer()) ? null : field.in(json);
    }

    private static boolean covers(List<Violation> violations, String pointer) {
        for (int i = 0; i < violations.size(); i++) {
            String outer = violations.get(i).pointer();
            if (pointer.startsWith(outer)
                    && (pointer.length() == outer.length() || pointer.charAt(outer.length()) == '/')) {
                return true;
            }
        }
        return false;
    }

    /** With a fault for a field that cannot be used, unless the envelope has one. */
    public ValidatedEvent lacking(FieldPath field, String expected) {
        if (rejected(field.pointer())) {
            return this;
        }
        JsonNode value = field.in(json);
        List<Violation> more = new ArrayList<>(malformed);
        more.add(new Violation(
                field.pointer(),
                new Message(
                        field.dotted() + " is " + (value == null ? "missing" : Json.show(value)),
                        "expected " + expected),
                null));
        return new ValidatedEvent(json, type, more, misfits);
    }

    public ValidatedEvent misfitting(List<Violation> violations) {
        return violations.isEmpty() ? this : new ValidatedEvent(json, type, malformed, unreported(violations));
    }

    public List<Violation> unreported(List<Violation> violations) {
        return violations.stream()
                .filter(violation -> !rejected(violation.pointer()))
                .toList();
    }
}
