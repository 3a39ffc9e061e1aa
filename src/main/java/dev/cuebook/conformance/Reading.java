package dev.cuebook.conformance;

import dev.cuebook.schema.Schema;
import dev.cuebook.schema.Violation;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A record as it is read, with what the envelope and its type's schema hold against it. */
record Reading(
        JsonNode json, String type, @Nullable Schema schema, List<Violation> malformed, List<Violation> misfits) {

    /** Whether a schema has already faulted the value or one around it, so that no other check need. */
    boolean rejected(String pointer) {
        return (!malformed.isEmpty() || !misfits.isEmpty())
                && Stream.concat(malformed.stream(), misfits.stream())
                        .anyMatch(violation -> within(pointer, violation.pointer()));
    }

    static boolean within(String pointer, String outer) {
        return pointer.startsWith(outer)
                && (pointer.length() == outer.length() || pointer.charAt(outer.length()) == '/');
    }
}
