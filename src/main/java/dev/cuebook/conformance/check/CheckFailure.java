package dev.cuebook.conformance.check;

import dev.cuebook.finding.Finding.Evidence;
import dev.cuebook.finding.Location;
import dev.cuebook.finding.Message;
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
public record CheckFailure(
        Message message,
        @Nullable String pointer,
        @Nullable Location schema,
        Supplier<List<Evidence>> evidence,
        Weight weight) {
    public enum Weight {
        BREACH,
        ONCE_PER_CAPTURE,
        REMARK
    }

    private static final int LONGEST_POINTER = 300;
    private static final int LONGEST_MESSAGE = 2_000;
    private static final Supplier<List<Evidence>> NO_EVIDENCE = List::of;

    public static CheckFailure of(Violation violation) {
        return new CheckFailure(
                new Message(
                        clipped(violation.wording().problem(), LONGEST_MESSAGE),
                        clipped(violation.wording().advice(), LONGEST_MESSAGE)),
                clipped(violation.pointer(), LONGEST_POINTER),
                violation.source(),
                NO_EVIDENCE,
                Weight.BREACH);
    }

    public static CheckFailure at(String pointer, String problem, String advice) {
        String shown = clipped(pointer, LONGEST_POINTER);
        return new CheckFailure(
                new Message(Json.dotted(shown) + " " + problem, advice), shown, null, NO_EVIDENCE, Weight.BREACH);
    }

    /** Thousands of faults are kept, and a key can be as long as an event. */
    private static String clipped(String text, int longest) {
        return text.length() > longest ? text.substring(0, longest) + "…" : text;
    }

    /** Stands for a fault whose wording there is no room to keep. */
    public CheckFailure blurred() {
        return new CheckFailure(
                Message.of("one more fault of this kind; there are too many different ones to word each"),
                null,
                null,
                NO_EVIDENCE,
                weight);
    }

    public CheckFailure weighing(Weight other) {
        return new CheckFailure(message, pointer, schema, evidence, other);
    }
}
