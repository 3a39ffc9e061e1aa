package dev.cuebook.conformance.store;

import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.conformance.check.PendingFailure;
import dev.cuebook.conformance.check.SelectorMatches;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes event summaries as about 30 bytes each, and reads them back. What many share is written as a number. */
final class SummaryCodec {
    /** Beyond what a report lists, the wording of a check's failures is not worth its memory. */
    private static final int MAX_WORDINGS = Limit.FINDINGS_LISTED.max() * 6 / 5;

    // A number is written as one of these two codes, or else as itself plus FIRST_WHOLE.
    private static final int UNKNOWN = 0;
    private static final int FRACTION = 1;
    private static final int FIRST_WHOLE = 2;

    /** Values, each kept once under a number. */
    private static final class Numbered<T> {
        final List<T> values = new ArrayList<>();
        final Map<T, Integer> numbers = new HashMap<>();

        int numberOf(T value) {
            Integer number = numbers.putIfAbsent(value, values.size());
            if (number == null) {
                values.add(value);
                return values.size() - 1;
            }
            return number;
        }

        T read(PagedByteBuffer.Reader in) {
            return values.get((int) in.varLong());
        }
    }

    private final int numberFields;
    private final Numbered<String> files = new Numbered<>();
    private final Numbered<SelectorMatches> matches = new Numbered<>();
    private final Numbered<PendingFailure> failures = new Numbered<>();
    private final Map<Integer, Integer> wordingsByCheck = new HashMap<>();

    SummaryCodec(int numberFields) {
        this.numberFields = numberFields;
    }

    /** A copy that can read what has been written so far, while this one goes on writing. */
    SummaryCodec snapshot() {
        var copy = new SummaryCodec(numberFields);
        copy.files.values.addAll(files.values);
        copy.matches.values.addAll(matches.values);
        copy.failures.values.addAll(failures.values);
        return copy;
    }

    void write(EventSummary event, PagedByteBuffer out) {
        out.putVarLong(files.numberOf(event.location().file()));
        out.putVarLong(event.location().line());
        out.putVarLong(matches.numberOf(event.matches()));
        out.putVarLong(event.time());
        out.putFixedLong(event.contentHash());
        for (double number : event.numbers()) {
            if (number < 0) {
                out.putVarLong(UNKNOWN);
            } else if (number < 0x1p53 && number == Math.rint(number)) {
                out.putVarLong((long) number + FIRST_WHOLE);
            } else {
                out.putVarLong(FRACTION);
                out.putFixedLong(Double.doubleToLongBits(number));
            }
        }
        out.putVarLong(event.failures().size());
        for (int i = 0; i < event.failures().size(); i++) {
            out.putVarLong(numberOf(event.failures().get(i)));
        }
    }

    private int numberOf(PendingFailure pending) {
        boolean room = failures.numbers.containsKey(pending)
                || wordingsByCheck.merge(pending.check(), 1, Integer::sum) <= MAX_WORDINGS;
        return failures.numberOf(
                room
                        ? pending
                        : new PendingFailure(pending.check(), pending.failure().withoutWording()));
    }

    EventSummary read(PagedByteBuffer.Reader in) {
        var location = new Location(files.read(in), (int) in.varLong());
        SelectorMatches matched = matches.read(in);
        long time = in.varLong();
        long contentHash = in.fixedLong();
        double[] numbers = new double[numberFields];
        for (int i = 0; i < numberFields; i++) {
            long code = in.varLong();
            numbers[i] = code == FRACTION ? Double.longBitsToDouble(in.fixedLong()) : (double) (code - FIRST_WHOLE);
        }
        PendingFailure[] pending = new PendingFailure[(int) in.varLong()];
        for (int i = 0; i < pending.length; i++) {
            pending[i] = failures.read(in);
        }
        return new EventSummary(location, matched, time, contentHash, numbers, List.of(pending));
    }
}
