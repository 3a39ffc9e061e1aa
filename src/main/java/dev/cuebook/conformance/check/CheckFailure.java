package dev.cuebook.conformance.check;

import dev.cuebook.finding.Location;
import dev.cuebook.schema.Violation;
import dev.cuebook.text.Json;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a check holds against an event, before it is tied to a requirement.
 *
 * @param evidence lines that show the events involved, made only for the findings that are listed
 */
public record CheckFailure(String message, @Nullable String pointer, Supplier<List<String>> evidence, Weight weight) {
    public enum Weight {
        BREACH,
        ONCE_PER_CAPTURE,
        REMARK
    }

    private static final int LONGEST_POINTER = 300;
    private static final int LONGEST_MESSAGE = 2_000;
    private static final Supplier<List<String>> NO_EVIDENCE = List::of;

    /** A value, so that equal faults of many events are kept once. */
    private record BySchema(Location source) implements Supplier<List<String>> {
        @Override
        public List<String> get() {
            return List.of("by the schema at " + source);
        }
    }

    public static CheckFailure of(Violation violation) {
        return new CheckFailure(
                clipped(violation.message(), LONGEST_MESSAGE),
                clipped(violation.pointer(), LONGEST_POINTER),
                violation.source() == null ? NO_EVIDENCE : new BySchema(violation.source()),
                Weight.BREACH);
    }

    public static CheckFailure at(String pointer, String problem) {
        String shown = clipped(pointer, LONGEST_POINTER);
        return new CheckFailure(Json.dotted(shown) + " " + problem, shown, NO_EVIDENCE, Weight.BREACH);
    }

    /** Thousands of faults are kept, and a key can be as long as an event. */
    private static String clipped(String text, int longest) {
        return text.length() > longest ? text.substring(0, longest) + "…" : text;
    }

    /** Stands for a fault whose wording there is no room to keep. */
    public CheckFailure blurred() {
        return new CheckFailure(
                "one more fault of this kind; there are too many different ones to word each",
                null,
                NO_EVIDENCE,
                weight);
    }

    public CheckFailure weighing(Weight other) {
        return new CheckFailure(message, pointer, evidence, other);
    }
}
