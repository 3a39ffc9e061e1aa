package dev.cuebook.conformance.fastpath;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.conformance.analysis.AnalyzedRecord;
import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.conformance.check.FieldValue;
import dev.cuebook.conformance.check.PendingFailure;
import dev.cuebook.finding.Location;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Placement;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.protocol.SessionId;
import dev.cuebook.text.JsonDigest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The bytes of an event that has been analyzed in full, with holes where its scalars may vary. An event that has the same
 * bytes around the holes, and whose scalars pass the holes' tests, has the same failures but for the values that they quote. So it need not be parsed.
 */
final class EventTemplate {
    /**
     * @param from where the sample's own scalar begins in its bytes
     * @param to where it ends
     * @param canonicalFrom where it begins in the sample's canonical text
     * @param canonicalTo where it ends there
     */
    record Hole(
            int from, int to, String pointer, List<Predicate<JsonNode>> tests, int canonicalFrom, int canonicalTo) {}

    /** A test of several values together. It is given the same part of an event as {@code part} is of the sample. */
    record JointTest(JsonNode part, Predicate<JsonNode> test) {}

    /** The scalars of an event that are not the sample's: the hole of each, and where it begins and ends. */
    static final class Differences {
        private final int[] holes = new int[EventTemplateBuilder.MAX_HOLES];

        /** By hole. */
        private final int[] starts = new int[holes.length];

        private final int[] ends = new int[holes.length];
        private int size;

        private void add(int hole, int start, int end) {
            holes[size++] = hole;
            starts[hole] = start;
            ends[hole] = end;
        }
    }

    /** Where one value of an event comes from: a hole, or else the sample. */
    private record Source(int hole, @Nullable JsonNode inSample) {
        @Nullable
        JsonNode in(@Nullable JsonNode[] scalars) {
            return hole < 0 || scalars[hole] == null ? inSample : scalars[hole];
        }
    }

    private static final int NOWHERE = Integer.MAX_VALUE;

    private final Protocol protocol;
    private final AnalyzedRecord sample;
    private final Hole[] holes;
    private final byte[] written;
    private final byte[] canonical;
    private final int[] holesInCanonicalOrder;

    private final List<Source> session;
    private final Source time;
    private final List<Source> keptValues;
    private final List<Source> failedValues;
    private final ProjectionTemplate kept;
    private final List<Predicate<@Nullable JsonNode[]>> testsOfScalars = new ArrayList<>();

    EventTemplate(
            Protocol protocol,
            byte[] written,
            byte[] canonical,
            JsonNode json,
            AnalyzedRecord sample,
            List<Hole> holes,
            List<JointTest> jointTests) {
        this.protocol = protocol;
        this.sample = sample;
        this.holes = holes.toArray(new Hole[0]);
        this.written = written;
        this.canonical = canonical;
        this.holesInCanonicalOrder = holes.stream()
                .sorted(Comparator.comparingInt(Hole::canonicalFrom))
                .mapToInt(holes::indexOf)
                .toArray();

        List<String> pointers = holes.stream().map(Hole::pointer).toList();
        Function<FieldPath, Source> source = field -> new Source(pointers.indexOf(field.pointer()), field.in(json));
        this.session = protocol.session().paths().stream().map(source).toList();
        this.time = source.apply(
                protocol.time() == null ? FieldPath.WHOLE : protocol.time().path());
        this.keptValues = sample.summary().values().stream()
                .map(value -> new Source(pointers.indexOf(value.pointer()), null))
                .toList();
        this.kept = new ProjectionTemplate(sample.summary().kept(), json, pointers);
        for (JointTest joint : jointTests) {
            var part = new ProjectionTemplate(joint.part, json, pointers);
            testsOfScalars.add(scalars -> joint.test.test(part.in(scalars)));
        }
        this.failedValues = sample.summary().failures().stream()
                .map(pending -> pending.failure().pointer())
                .map(pointer -> pointer != null && pointers.contains(pointer)
                        ? new Source(pointers.indexOf(pointer), json.at(pointer))
                        : new Source(-1, null))
                .toList();
    }

    /** Whether the bytes around the holes are the same. If so, it notes the holes in which they differ. */
    boolean fits(byte[] bytes, Differences differences) {
        differences.size = 0;
        // How much later things stand in the event than in the sample.
        int shift = 0;
        int difference = firstDifference(bytes, 0, shift);
        for (int i = 0; i < holes.length && difference >= holes[i].from(); i++) {
            Hole hole = holes[i];
            if (difference <= hole.to()) {
                int end = JsonScalarReader.end(bytes, hole.from() + shift);
                differences.add(i, hole.from() + shift, end);
                shift = end - hole.to();
                difference = firstDifference(bytes, hole.to(), shift);
            }
        }
        return difference == NOWHERE;
    }

    /** The first position in the sample, from one on, at which an event has another byte. */
    private int firstDifference(byte[] bytes, int from, int shift) {
        int same = Arrays.mismatch(written, from, written.length, bytes, from + shift, bytes.length);
        return same < 0 ? NOWHERE : from + same;
    }

    /** The analysis of a record that {@link #fits}; null if one of its scalars needs a full one. */
    @Nullable
    AnalyzedRecord apply(RawRecord record, Differences differences) {
        // Only those that differ from the sample's.
        @Nullable JsonNode[] scalars = new JsonNode[holes.length];
        for (int i = 0; i < differences.size; i++) {
            int hole = differences.holes[i];
            JsonNode value = JsonScalarReader.read(record.bytes(), differences.starts[hole], differences.ends[hole]);
            if (value == null || !passes(holes[hole], value)) {
                return null;
            }

            scalars[hole] = value;
        }
        for (Predicate<@Nullable JsonNode[]> test : testsOfScalars) {
            if (!test.test(scalars)) {
                return null;
            }
        }
        SessionId id = sessionId(scalars, record.location());
        Instant instant =
                protocol.time() == null ? Instant.EPOCH : protocol.time().parse(time.in(scalars));
        if (id == null || instant == null) {
            return null;
        }
        EventSummary like = sample.summary();
        var summary = new EventSummary.Whole(
                record.location(),
                like.matches(),
                instant,
                digest(record.bytes(), scalars, differences),
                values(scalars),
                like.failures().isEmpty() ? List.of() : failures(scalars),
                kept.in(scalars));
        return sample.with(summary, new Placement(id, instant, null));
    }

    /** The event's canonical text is the sample's, with the event's own scalars put in. */
    private JsonDigest digest(byte[] event, @Nullable JsonNode[] scalars, Differences differences) {
        return JsonDigest.ofCanonical(text -> {
            int from = 0;
            for (int hole : holesInCanonicalOrder) {
                JsonNode scalar = scalars[hole];
                if (scalar != null) {
                    text.update(canonical, from, holes[hole].canonicalFrom() - from);
                    JsonScalarReader.addCanonical(
                            scalar, event, differences.starts[hole], differences.ends[hole], text);
                    from = holes[hole].canonicalTo();
                }
            }
            text.update(canonical, from, canonical.length - from);
        });
    }

    private @Nullable SessionId sessionId(@Nullable JsonNode[] scalars, Location location) {
        List<@Nullable JsonNode> values = new ArrayList<>(session.size());
        session.forEach(source -> values.add(source.in(scalars)));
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

    private List<PendingFailure> failures(@Nullable JsonNode[] scalars) {
        List<PendingFailure> failures = new ArrayList<>(sample.summary().failures());
        for (int i = 0; i < failures.size(); i++) {
            JsonNode former = failedValues.get(i).inSample();
            JsonNode present = failedValues.get(i).in(scalars);
            if (former != null && present != null) {
                PendingFailure like = failures.get(i);
                failures.set(i, new PendingFailure(like.check(), like.failure().quoting(former, present)));
            }
        }
        return failures;
    }

    private static boolean passes(Hole hole, JsonNode value) {
        for (Predicate<JsonNode> test : hole.tests()) {
            if (!test.test(value)) {
                return false;
            }
        }
        return true;
    }
}
