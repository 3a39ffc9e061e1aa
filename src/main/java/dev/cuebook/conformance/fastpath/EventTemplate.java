package dev.cuebook.conformance.fastpath;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.conformance.analysis.AnalyzedRecord;
import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.protocol.EventHash;
import dev.cuebook.protocol.Protocol;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The bytes of an event that has been analyzed in full, with holes where its scalars may vary. An event that has the same
 * bytes around the holes, and whose scalars pass the holes' tests, has the same failures, so it need not be parsed.
 */
final class EventTemplate {
    /**
     * @param before the bytes since the previous hole
     * @param place where it counts in the {@link EventHash}
     * @param number its index among the numbers of an {@link EventSummary}, if it is one of them
     */
    @SuppressWarnings("ArrayRecordComponent") // compared as ranges of bytes
    record Hole(
            byte[] before,
            List<Predicate<JsonNode>> tests,
            long place,
            boolean session,
            boolean time,
            OptionalInt number) {}

    private final Protocol protocol;
    private final AnalyzedRecord sample;
    private final Hole[] holes;
    private final byte[] tail;
    private final long fixedContent;

    /** @param fixedContent the sample's hash less what its holes add */
    EventTemplate(Protocol protocol, AnalyzedRecord sample, List<Hole> holes, byte[] tail, long fixedContent) {
        this.protocol = protocol;
        this.sample = sample;
        this.holes = holes.toArray(new Hole[0]);
        this.tail = tail;
        this.fixedContent = fixedContent;
    }

    /** Whether the bytes around the holes are the same; if so, {@code ends} says where each scalar ends. */
    boolean fits(byte[] bytes, int[] ends) {
        int at = 0;
        for (int i = 0; i < holes.length; i++) {
            byte[] before = holes[i].before();
            int from = at + before.length;
            if (from > bytes.length || !Arrays.equals(bytes, at, from, before, 0, before.length)) {
                return false;
            }
            at = JsonScalarReader.end(bytes, from);
            ends[i] = at;
        }
        return Arrays.equals(bytes, at, bytes.length, tail, 0, tail.length);
    }

    /** The analysis of a record that {@link #fits}; null if one of its scalars needs a full one. */
    @Nullable
    AnalyzedRecord apply(RawRecord record, int[] ends) {
        EventSummary like = sample.summary();
        String session = sample.session();
        long time = like.time();
        long content = fixedContent;
        double[] numbers = like.numbers().clone();
        for (int i = 0; i < holes.length; i++) {
            Hole hole = holes[i];
            JsonNode value =
                    JsonScalarReader.read(record.bytes(), (i == 0 ? 0 : ends[i - 1]) + hole.before().length, ends[i]);
            if (value == null || !passes(hole, value)) {
                return null;
            }
            content += EventHash.of(value, hole.place());
            if (hole.number().isPresent()) {
                numbers[hole.number().getAsInt()] = EventSummary.number(value);
            }
            session = hole.session() ? Protocol.session(value) : session;
            if (hole.time()) {
                Long millis = protocol.time(value);
                if (millis == null) {
                    return null;
                }
                time = millis;
            }
        }
        var event = new EventSummary(record.location(), like.matches(), time, content, numbers, like.failures());
        return session == null ? null : sample.with(event, session);
    }

    private static boolean passes(Hole hole, JsonNode value) {
        List<Predicate<JsonNode>> tests = hole.tests();
        for (int i = 0; i < tests.size(); i++) {
            if (!tests.get(i).test(value)) {
                return false;
            }
        }
        return true;
    }
}
