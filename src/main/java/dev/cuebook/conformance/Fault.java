package dev.cuebook.conformance;

import dev.cuebook.schema.Json;
import dev.cuebook.schema.Violation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a check holds against an event, before it is tied to a requirement.
 *
 * @param evidence lines that show the events involved
 */
record Fault(String message, @Nullable String pointer, List<String> evidence, Weight weight) {
    enum Weight {
        BREACH,
        ONCE_PER_CAPTURE,
        REMARK
    }

    static Fault of(Violation violation) {
        return new Fault(
                violation.message(),
                violation.pointer(),
                violation.source() == null ? List.of() : List.of("by the schema at " + violation.source()),
                Weight.BREACH);
    }

    static Fault at(String pointer, String problem) {
        return new Fault(Json.dotted(pointer) + " " + problem, pointer, List.of(), Weight.BREACH);
    }

    Fault weighing(Weight other) {
        return new Fault(message, pointer, evidence, other);
    }
}
