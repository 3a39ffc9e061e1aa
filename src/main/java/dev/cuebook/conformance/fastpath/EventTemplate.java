package dev.cuebook.conformance.fastpath;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.conformance.analysis.AnalyzedRecord;
import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.conformance.check.FieldValue;
import dev.cuebook.finding.Location;
import dev.cuebook.protocol.EventHash;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Placement;
import dev.cuebook.protocol.Protocol;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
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
     * @param inSample the bytes of the sample's own scalar, which need no test
     * @param place where it counts in the {@link EventHash}
     * @param hashInSample what the sample's scalar adds there
     */
    @SuppressWarnings("ArrayRecordComponent") // compared as ranges of bytes
    record Hole(
            byte[] before,
            byte[] inSample,
            String pointer,
            List<Predicate<JsonNode>> tests,
            long place,
            long hashInSample) {}

    /** Where one value of an event comes from: a hole, or else the sample. */
    private record Source(int hole, @Nullable JsonNode inSample) {
        @Nullable
        JsonNode in(@Nullable JsonNode[] scalars) {
            return hole < 0 || scalars[hole] == null ? inSample : scalars[hole];
        }
    }

    private final Protocol protocol;
    private final AnalyzedRecord sample;
    private final Hole[] holes;
    private final byte[] tail;

    private final List<Source> session;
    private final Source time;
    private final List<Source> keptValues;

    EventTemplate(Protocol protocol, JsonNode json, AnalyzedRecord sample, List<Hole> holes, byte[] tail) {
        this.protocol = protocol;
        this.sample = sample;
        this.holes = holes.toArray(new Hole[0]);
        this.tail = tail;

        List<String> pointers = holes.stream().map(Hole::pointer).toList();
        Function<FieldPath, Source> source = field -> new Source(pointers.indexOf(field.pointer()), field.in(json));
        this.session = protocol.session().paths().stream().map(source).toList();
        this.time = source.apply(
                protocol.time() == null ? FieldPath.WHOLE : protocol.time().path());
        this.keptValues = sample.summary().values().stream()
                .map(value -> new Source(pointers.indexOf(value.pointer()), null))
                .toList();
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
        // Only those that differ from the sample's.
        @Nullable JsonNode[] scalars = new JsonNode[holes.length];
        long content = sample.summary().contentHash();
        for (int i = 0; i < holes.length; i++) {
            Hole hole = holes[i];
            int from = (i == 0 ? 0 : ends[i - 1]) + hole.before().length;
            if (Arrays.equals(record.bytes(), from, ends[i], hole.inSample(), 0, hole.inSample().length)) {
                continue;
            }
            JsonNode value = JsonScalarReader.read(record.bytes(), from, ends[i]);
            if (value == null || !passes(hole, value)) {
                return null;
            }
            content += EventHash.of(value, hole.place()) - hole.hashInSample();
            scalars[i] = value;
        }
        String id = sessionId(scalars, record.location());
        Instant instant =
                protocol.time() == null ? Instant.EPOCH : protocol.time().parse(time.in(scalars));
        if (id == null || instant == null) {
            return null;
        }
        EventSummary like = sample.summary();
        var summary = new EventSummary.Whole(
                record.location(), like.matches(), instant, content, values(scalars), like.failures());
        return sample.with(summary, new Placement(id, instant, null));
    }

    private @Nullable String sessionId(@Nullable JsonNode[] scalars, Location location) {
        List<@Nullable JsonNode> values = new ArrayList<>(session.size());
        for (int i = 0; i < session.size(); i++) {
            values.add(session.get(i).in(scalars));
        }
        return protocol.session().id(values, location);
    }

    private List<FieldValue> values(@Nullable JsonNode[] scalars) {
        List<FieldValue> values = new ArrayList<>(keptValues.size());
        for (int i = 0; i < keptValues.size(); i++) {
            FieldValue like = sample.summary().values().get(i);
            JsonNode scalar = keptValues.get(i).in(scalars);
            values.add(scalar == null ? like : FieldValue.of(like.field(), like.pointer(), scalar));
        }
        return values;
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
