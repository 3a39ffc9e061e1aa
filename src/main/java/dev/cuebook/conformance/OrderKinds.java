package dev.cuebook.conformance;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The kinds of check that look at which events a session has, and when. */
final class OrderKinds {
    /** How long before a session's first event its malformed beginning is looked for. */
    private static final long BEGINNING = 60_000;

    private OrderKinds() {}

    static Check first(Options options) {
        Selector subject = options.allow().event();
        return new Check(marking(subject, subject), session -> {
            Event first = session.events().get(0);
            boolean anywhere = session.events().stream()
                    .anyMatch(event -> session.memo(event).subject());
            boolean excused = !anywhere
                    && (session.mode() == Mode.PARTIAL || session.mayHide(first.time() - BEGINNING, first.time()));
            if (!session.memo(first).subject() && !excused) {
                session.fault(first.type() + " comes first, where " + subject.label() + " belongs", first);
            }
        });
    }

    static Check atMostOnce(Options options) {
        Selector subject = options.allow().event();
        return new Check(marking(subject, options.selectorOrNone("after")), session -> {
            List<Event> all = session.subjects();
            all.stream().skip(1).forEach(again -> session.fault(again.type() + " is sent again", all.get(0), again));
        });
    }

    static Check ends(Options options) {
        Selector subject = options.allow("within").event();
        long within = options.millis("within", 0);
        return new Check(marking(subject, options.selectorOrNone("after")), session -> {
            Event last = session.last();
            long silence = session.captureEnd() - last.time();
            if (!session.subjects().isEmpty() || session.mayHide(last.time(), last.time() + within)) {
                return;
            }
            if (session.mode() == Mode.COMPLETE) {
                session.fault("no " + subject.label() + " marks the end", last);
            } else if (session.mode() == Mode.CAPTURE && silence > within) {
                session.fault(
                        "the capture runs on for " + Session.seconds(silence) + " with no closing " + subject.label(),
                        last);
            } else {
                session.faults()
                        .accept(
                                last,
                                new Fault(
                                        "still open when the capture ends: no " + subject.label() + " yet",
                                        null,
                                        List.of(),
                                        Fault.Weight.REMARK));
            }
        });
    }

    static Check nothingAfter(Options options) {
        Selector subject = options.allow("except-one").event();
        return new Check(
                marking(subject, options.selectorOrNone("except-one")),
                session -> session.subjects().stream().findFirst().ifPresent(end -> {
                    List<Event> later = new ArrayList<>(session.events()
                            .subList(
                                    session.events().indexOf(end) + 1,
                                    session.events().size()));
                    later.stream()
                            .filter(event -> session.memo(event).anchor())
                            .findFirst()
                            .ifPresent(later::remove);
                    if (!later.isEmpty()) {
                        session.fault(
                                later.get(0).type()
                                        + (later.size() > 1
                                                ? " and " + (later.size() - 1) + " more follow "
                                                : " follows ")
                                        + end.type(),
                                end,
                                later.get(0));
                    }
                }));
    }

    static Check follows(Options options) {
        Selector subject = options.allow("after", "within").event();
        long within = options.millis("within");
        return new Check(marking(subject, options.selector("after")), session -> {
            List<Event> answers = session.subjects();
            Event previous = null;
            for (Event cause : session.anchors()) {
                long due = cause.time() + within;
                // An answer just ahead of the session's first cause is a fault of order, which is another check's to
                // report.
                long from = previous == null ? cause.time() - within : cause.time();
                previous = cause;
                if (session.last().time() > due
                        && !session.mayHide(cause.time(), due)
                        && answers.stream().noneMatch(answer -> answer.time() >= from && answer.time() <= due)) {
                    session.fault(
                            "no " + subject.label() + " within " + Session.seconds(within) + " of " + cause.type(),
                            cause);
                }
            }
        });
    }

    static Check every(Options options) {
        Selector subject = options.allow("interval", "tolerance").event();
        long interval = options.millis("interval");
        long tolerance = options.millis("tolerance", 0);
        String expected = "; expected one every " + Session.seconds(interval) + " ± " + Session.seconds(tolerance);
        return new Check(marking(subject, options.selectorOrNone("after")), session -> {
            List<Event> beats = session.subjects();
            for (int i = 1; i < beats.size(); i++) {
                Event before = beats.get(i - 1);
                Event beat = beats.get(i);
                long gap = beat.time() - before.time();
                if (gap < interval - tolerance
                        || (gap > interval + tolerance && !session.mayHide(before.time(), beat.time()))) {
                    session.fault(
                            beat.type() + " came " + Session.seconds(gap) + " after the one before" + expected,
                            before,
                            beat);
                    // One beat out of place also spoils the next gap, which is no second fault.
                    long span = i + 1 < beats.size() ? beats.get(i + 1).time() - before.time() : -interval;
                    i += Math.abs(span - interval) <= tolerance || Math.abs(span - 2 * interval) <= tolerance ? 1 : 0;
                }
            }
            if (!beats.isEmpty()) {
                Event beat = beats.get(beats.size() - 1);
                long gap = session.last().time() - beat.time();
                if (gap > interval + tolerance
                        && !session.mayHide(beat.time(), session.last().time())) {
                    session.fault(
                            "no " + subject.label() + " for " + Session.seconds(gap) + expected, beat, session.last());
                }
            }
        });
    }

    private static Function<Reading, Event.Memo> marking(Selector subject, Selector anchor) {
        return reading ->
                Event.Memo.of(subject.picks().test(reading), anchor.picks().test(reading), false, List.of(), List.of());
    }
}
