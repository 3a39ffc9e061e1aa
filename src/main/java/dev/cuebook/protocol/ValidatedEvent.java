package dev.cuebook.protocol;

import dev.cuebook.finding.Message;
import dev.cuebook.schema.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * A parsed record, with what the envelope and the schema of its type reject in it.
 *
 * @param sent the event as schemas and checks of keys see it; a missing node if it does not parse
 * @param json the same with its derived fields
 * @param lostFields the pointers of the derived fields that are missing because an expression has failed
 * @param errors those of the violations that are reported as errors. Whatever else is wrong with such a value is an echo
 */
public record ValidatedEvent(
        JsonNode sent,
        JsonNode json,
        Set<String> lostFields,
        EventType type,
        List<Violation> envelopeViolations,
        List<Violation> schemaViolations,
        List<Violation> errors) {

    /** Whether an error is reported for the value, or for one around it, so that no check need report it again. */
    public boolean rejected(String pointer) {
        return anyCovers(errors, pointer)
                || (!errors.isEmpty() && lostFields.stream().anyMatch(lost -> covers(lost, pointer)));
    }

    /** The values of a field. A path that names no outer key, as {@code *.id} does not, leads to no derived field. */
    public List<FieldPath.Match> valuesOf(FieldPath field) {
        return field.allIn(field.keys().isEmpty() || field.keys().get(0).equals(FieldPath.EVERY) ? sent : json);
    }

    /** The values of a field, less those that are rejected. */
    public List<FieldPath.Match> usable(FieldPath field) {
        List<FieldPath.Match> matches = valuesOf(field);
        return errors.isEmpty()
                ? matches
                : matches.stream().filter(match -> !rejected(match.pointer())).toList();
    }

    /** Those of some violations whose values are not rejected already. */
    public List<Violation> unreported(List<Violation> violations) {
        return violations.stream()
                .filter(violation -> !rejected(violation.pointer()))
                .toList();
    }

    /** The event with the envelope's violations counted as errors. The schema's violations of the same values are dropped. */
    public ValidatedEvent withEnvelopeErrors() {
        List<Violation> others = schemaViolations.stream()
                .filter(violation -> !anyCovers(envelopeViolations, violation.pointer()))
                .toList();
        return new ValidatedEvent(sent, json, lostFields, type, envelopeViolations, others, envelopeViolations);
    }

    /** The event with the schema's violations counted as errors too. */
    public ValidatedEvent withSchemaErrors() {
        List<Violation> more =
                Stream.concat(errors.stream(), schemaViolations.stream()).toList();
        return new ValidatedEvent(sent, json, lostFields, type, envelopeViolations, schemaViolations, more);
    }

    /** The event with a further piece of advice in the first of its envelope's violations. */
    ValidatedEvent withAdvice(String advice) {
        List<Violation> advised = new ArrayList<>(envelopeViolations);
        if (!advised.isEmpty()) {
            Violation first = advised.get(0);
            String earlier = first.wording().advice();
            var wording = new Message(first.wording().problem(), earlier.isEmpty() ? advice : earlier + "; " + advice);
            advised.set(0, new Violation(first.pointer(), wording, first.source()));
        }
        return new ValidatedEvent(sent, json, lostFields, type, advised, schemaViolations, errors);
    }

    /** Whether one of the violations is of the value at a pointer, or of one around it. */
    static boolean anyCovers(List<Violation> violations, String pointer) {
        for (Violation violation : violations) {
            if (covers(violation.pointer(), pointer)) {
                return true;
            }
        }
        return false;
    }

    private static boolean covers(String outer, String pointer) {
        return pointer.startsWith(outer)
                && (pointer.length() == outer.length() || pointer.charAt(outer.length()) == '/');
    }
}
