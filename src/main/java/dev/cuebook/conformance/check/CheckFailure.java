package dev.cuebook.conformance.check;

import dev.cuebook.finding.Location;
import dev.cuebook.finding.Message;
import dev.cuebook.schema.Violation;
import dev.cuebook.text.Excerpt;
import dev.cuebook.text.Json;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What a check found, before it is tied to a requirement and a line.
 *
 * @param pointer the JSON Pointer of the value that is wrong
 * @param schema the line of the schema that rejects that value
 * @param group under {@code per}, what the events of its group share, such as {@code id 7}
 */
public record CheckFailure(
        Message message,
        @Nullable String pointer,
        @Nullable Location schema,
        @Nullable String group,
        Reporting reporting) {
    public enum Reporting {
        /** At the level of its requirement. */
        EACH_TIME,
        /** The same, but only at the earliest event that has it at this pointer. */
        ONCE_PER_CAPTURE,
        /** As a note, whatever the requirement's level. */
        AS_NOTE,
        /** At the level of its requirement, but never in the author's wording: the check itself has gone wrong. */
        AS_MISTAKE,
        /** The same, but as an error whatever the requirement's level, since events are left unjudged. */
        AS_ERROR
    }

    // Thousands of failures are kept, and a key can be as long as an event.
    private static final int LONGEST_POINTER = 300;
    private static final int LONGEST_MESSAGE = 2_000;

    public static CheckFailure of(String problem) {
        return of(problem, "");
    }

    public static CheckFailure of(String problem, String advice) {
        return new CheckFailure(new Message(problem, advice), null, null, null, Reporting.EACH_TIME);
    }

    /** A failure of one value. The message begins with its name: {@code at("/item/sku", "is empty", "")}. */
    public static CheckFailure at(String pointer, String problem, String advice) {
        String shown = Excerpt.of(pointer, LONGEST_POINTER);
        return new CheckFailure(
                new Message(Json.dotted(shown) + " " + problem, advice), shown, null, null, Reporting.EACH_TIME);
    }

    public static List<CheckFailure> ofEach(List<Violation> violations) {
        return violations.isEmpty()
                ? List.of()
                : violations.stream().map(CheckFailure::of).toList();
    }

    private static CheckFailure of(Violation violation) {
        Message wording = violation.wording();
        return new CheckFailure(
                new Message(
                        Excerpt.of(wording.problem(), LONGEST_MESSAGE), Excerpt.of(wording.advice(), LONGEST_MESSAGE)),
                Excerpt.of(violation.pointer(), LONGEST_POINTER),
                violation.source(),
                null,
                Reporting.EACH_TIME);
    }

    /** The same failure of another value: {@code n is 5} becomes {@code n is 7}. One that quotes no value stays as it is. */
    public CheckFailure quoting(JsonNode former, JsonNode present) {
        String start = Json.dotted(Objects.requireNonNull(pointer)) + " is ";
        String quoted = start + Json.show(former);
        if (!message.problem().startsWith(quoted)) {
            return this;
        }
        String problem = start + Json.show(present) + message.problem().substring(quoted.length());
        return new CheckFailure(new Message(problem, message.advice()), pointer, schema, group, reporting);
    }

    /** The same failure, of the value at a pointer. */
    CheckFailure ofValueAt(String value) {
        return new CheckFailure(message, Excerpt.of(value, LONGEST_POINTER), schema, group, reporting);
    }

    CheckFailure inGroup(String name) {
        return new CheckFailure(message, pointer, schema, name, reporting);
    }

    public CheckFailure asNote() {
        return new CheckFailure(message, pointer, schema, group, Reporting.AS_NOTE);
    }

    CheckFailure asMistake() {
        return new CheckFailure(message, pointer, schema, group, Reporting.AS_MISTAKE);
    }

    CheckFailure asError() {
        return new CheckFailure(message, pointer, schema, group, Reporting.AS_ERROR);
    }

    /** Whether the {@code message} and {@code hint} of its check apply to it. */
    boolean takesAuthorsWording() {
        return reporting == Reporting.EACH_TIME || reporting == Reporting.ONCE_PER_CAPTURE;
    }

    public CheckFailure oncePerCapture() {
        return new CheckFailure(message, pointer, schema, group, Reporting.ONCE_PER_CAPTURE);
    }

    /** Stands for a failure of a field whose value there is no room to keep. It still says what was expected. */
    public CheckFailure withoutValue() {
        if (pointer == null || reporting != Reporting.EACH_TIME) {
            return this;
        }
        var general = new Message(
                Json.dotted(pointer) + " is wrong, in too many different ways to word each", message.advice());
        return new CheckFailure(general, pointer, schema, group, reporting);
    }

    /** Stands for a failure whose wording there is no room to keep. */
    public CheckFailure withoutWording() {
        Message general = Message.of("one more failure of this kind; there are too many different ones to word each");
        return new CheckFailure(general, null, null, null, reporting);
    }
}
