package dev.cuebook.conformance.store;

import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.conformance.check.FieldValue;
import dev.cuebook.conformance.check.PendingFailure;
import dev.cuebook.conformance.check.SelectorMatches;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.text.JsonDigest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Writes event summaries as about 45 bytes each, and reads them back. A file name, a set of selectors or a failure is kept once, and written as its number. */
final class SummaryCodec {
    /** For each check: a few more than a report lists. Further failures are kept without their value, and then without wording. */
    private static final int MAX_WORDINGS = Limit.FINDINGS_LISTED.max() * 6 / 5;

    private static final int NANOS_PER_MILLI = 1_000_000;

    /** Values, each kept once under a number. */
    private static final class Numbered<T> {
        final List<T> values = new ArrayList<>();
        final Map<T, Integer> numbers = new HashMap<>();

        int numberOf(T value) {
            Integer number = numbers.get(value);
            if (number == null) {
                number = values.size();
                numbers.put(value, number);
                values.add(value);
            }
            return number;
        }

        T read(PagedByteBuffer.Reader in) {
            return values.get((int) in.varLong());
        }
    }

    private final List<FieldPath> keptFields;
    private final Numbered<String> files = new Numbered<>();
    private final Numbered<SelectorMatches> matches = new Numbered<>();
    private final Numbered<PendingFailure> failures = new Numbered<>();
    private final JsonCodec json = new JsonCodec();
    private final Map<Integer, Integer> wordingsByCheck = new HashMap<>();

    SummaryCodec(List<FieldPath> keptFields) {
        this.keptFields = keptFields;
    }

    /** A copy that can read what has been written so far, while this one goes on writing. */
    SummaryCodec snapshot() {
        var copy = new SummaryCodec(keptFields);
        copy.files.values.addAll(files.values);
        copy.matches.values.addAll(matches.values);
        copy.failures.values.addAll(failures.values);
        copy.json.learnFrom(json);
        return copy;
    }

    void write(EventSummary event, PagedByteBuffer out) {
        out.putVarLong(files.numberOf(event.location().file()));
        out.putVarLong(event.location().line());
        out.putVarLong(matches.numberOf(event.matches()));
        Instant time = event.time();
        out.putVarLong(time.getEpochSecond());
        out.putVarLong(time.getNano() / NANOS_PER_MILLI);
        out.putVarLong(time.getNano() % NANOS_PER_MILLI);
        out.putFixedLong(event.digest().first());
        out.putFixedLong(event.digest().second());
        out.putFixedLong(event.digest().third());
        out.putVarLong(event.values().size());
        event.values().forEach(value -> write(value, out));
        // Twice the number of failures, plus one if JSON follows them.
        boolean hasJson = !event.kept().isMissingNode();
        out.putVarLong(2L * event.failures().size() + (hasJson ? 1 : 0));
        event.failures().forEach(failure -> out.putVarLong(numberOf(failure)));
        if (hasJson) {
            json.write(event.kept(), out);
        }
    }

    /** The first number is twice the field's, plus one if the value has a text. */
    @SuppressWarnings("ReferenceEquality") // the analyzer uses these very paths
    private void write(FieldValue value, PagedByteBuffer out) {
        int field = 0;
        while (keptFields.get(field) != value.field()) {
            field++;
        }
        String text = value.text();
        out.putVarLong(2L * field + (text == null ? 0 : 1));
        if (text == null) {
            out.putVarLong(value.integer());
        } else {
            out.putText(text);
            out.putText(value.identityUnlessText());
        }
        if (value.field().hasWildcard()) {
            out.putText(value.pointer());
        }
    }

    private FieldValue readValue(PagedByteBuffer.Reader in) {
        int first = (int) in.varLong();
        FieldPath field = keptFields.get(first / 2);
        boolean hasText = first % 2 == 1;
        long integer = hasText ? 0 : in.varLong();
        String text = hasText ? in.text() : null;
        String identity = hasText ? in.text() : "";
        return new FieldValue(field, field.hasWildcard() ? in.text() : field.pointer(), integer, text, identity);
    }

    private int numberOf(PendingFailure pending) {
        Integer known = failures.numbers.get(pending);
        if (known != null) {
            return known;
        }
        int wordings = wordingsByCheck.getOrDefault(pending.check(), 0);
        var kept = wordings < MAX_WORDINGS
                ? pending
                : new PendingFailure(pending.check(), pending.failure().withoutValue());
        if (!failures.numbers.containsKey(kept)) {
            wordingsByCheck.put(pending.check(), wordings + 1);
            kept = wordings < 2 * MAX_WORDINGS
                    ? kept
                    : new PendingFailure(pending.check(), kept.failure().withoutWording());
        }
        return failures.numberOf(kept);
    }

    /** @param withJson false to leave out what expressions read, which takes the longest */
    EventSummary read(PagedByteBuffer.Reader in, boolean withJson) {
        var location = new Location(files.read(in), (int) in.varLong());
        SelectorMatches matched = matches.read(in);
        Instant time = Instant.ofEpochSecond(in.varLong(), in.varLong() * NANOS_PER_MILLI + in.varLong());
        var digest = new JsonDigest(in.fixedLong(), in.fixedLong(), in.fixedLong());
        FieldValue[] values = new FieldValue[(int) in.varLong()];
        for (int i = 0; i < values.length; i++) {
            values[i] = readValue(in);
        }
        int twiceTheFailures = (int) in.varLong();
        PendingFailure[] pending = new PendingFailure[twiceTheFailures / 2];
        for (int i = 0; i < pending.length; i++) {
            pending[i] = failures.read(in);
        }
        JsonNode kept = withJson && twiceTheFailures % 2 == 1 ? json.read(in) : MissingNode.getInstance();
        return new EventSummary.Whole(location, matched, time, digest, List.of(values), List.of(pending), kept);
    }
}
