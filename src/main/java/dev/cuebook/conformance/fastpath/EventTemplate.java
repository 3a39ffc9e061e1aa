package dev.cuebook.conformance.fastpath;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.conformance.analysis.AnalyzedRecord;
import dev.cuebook.conformance.analysis.EventSummary;
import dev.cuebook.protocol.EventHash;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.text.Json;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The bytes of an event that has been judged in full, with holes where its scalars may vary. An event that fits, and
 * whose scalars pass their guards, has the same faults, so it needs no parsing and no checks of its own.
 */
public final class EventTemplate {
    /**
     * @param before the bytes since the previous hole
     * @param place where it counts in the {@link EventHash}
     * @param number its index among the numbers that checks follow, or -1
     */
    @SuppressWarnings("ArrayRecordComponent") // compared as ranges of bytes
    record Hole(
            byte[] before, List<Predicate<JsonNode>> guards, long place, boolean session, boolean time, int number) {}

    private final Protocol protocol;
    private final AnalyzedRecord sample;
    private final Hole[] holes;
    private final byte[] tail;
    private final long fixedContent;

    /** @param fixedContent the sample's fingerprint less what its holes add */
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

    /** What an entry that {@link #fits} comes to; null if one of its scalars needs a closer look. */
    @Nullable
    AnalyzedRecord apply(RawRecord record, int[] ends) {
        EventSummary like = sample.event();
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
            if (hole.number() >= 0) {
                numbers[hole.number()] = value.isNumber() ? Json.number(value) : -1;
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
        var event = new EventSummary(record.location(), like.marks(), time, content, numbers, like.charges(), 0);
        return session == null ? null : new AnalyzedRecord(event, session, true, true, sample.unclaimed());
    }

    private static boolean passes(Hole hole, JsonNode value) {
        List<Predicate<JsonNode>> guards = hole.guards();
        for (int i = 0; i < guards.size(); i++) {
            if (!guards.get(i).test(value)) {
                return false;
            }
        }
        return true;
    }
}
