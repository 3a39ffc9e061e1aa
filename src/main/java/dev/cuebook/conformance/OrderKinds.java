package dev.cuebook.conformance;

import dev.cuebook.conformance.analysis.EventSummary;
import dev.cuebook.conformance.analysis.SelectorMatches;
import dev.cuebook.conformance.check.CaptureMode;
import dev.cuebook.conformance.check.Check;
import dev.cuebook.conformance.check.CheckOptions;
import dev.cuebook.conformance.check.Selector;
import dev.cuebook.finding.Message;
import java.util.ArrayList;
import java.util.List;

/** The kinds of check that look at which events a session has, and when. */
public final class OrderKinds {
    /** How long before a session's first event its malformed beginning is looked for. */
    private static final long BEGINNING = 60_000;

    /** How long an event that was sent just in time may be on its way to a collector. */
    private static final long DELIVERY = 1_000;

    private OrderKinds() {}

    public static Check first(CheckOptions options) {
        Selector subject = options.allow().event();
        return new Check(subject, session -> {
            EventSummary first = session.events.get(0);
            if (session.is(SelectorMatches.SUBJECT, first)) {
                return;
            }
            boolean anywhere = session.events.stream().anyMatch(event -> session.is(SelectorMatches.SUBJECT, event));
            if (anywhere
                    || !(session.setting.mode() == CaptureMode.PARTIAL
                            || session.mayHide(first.time() - BEGINNING, first.time()))) {
                session.fault(first.type() + " comes first, where " + subject.label() + " belongs", first);
            }
        });
    }

    public static Check atMostOnce(CheckOptions options) {
        return new Check(options.allow().event(), session -> {
                    List<EventSummary> all = session.subjects();
                    for (int i = 1; i < all.size(); i++) {
                        session.fault(all.get(i).type() + " is sent again", all.get(0), all.get(i));
                    }
                })
                .as(Check.Role.UNIQUE);
    }

    public static Check ends(CheckOptions options) {
        Selector subject = options.allow("within").event();
        long within = options.millis("within", 0);
        String label = subject.label();
        return new Check(subject, session -> {
                    EventSummary last = session.last();
                    long silence = session.setting.end() - last.time();
                    if (session.is(SelectorMatches.SUBJECT, last)
                            || session.mayHide(last.time(), last.time() + within)) {
                        return;
                    }
                    if (session.setting.mode() == CaptureMode.COMPLETE) {
                        session.fault("no " + label + " marks the end", last);
                    } else if (session.setting.mode() == CaptureMode.CAPTURE && silence > within) {
                        session.fault(
                                "the capture runs on for " + Session.seconds(silence) + " with no closing " + label,
                                last);
                    } else {
                        session.remark("still open when the capture ends: no " + label + " yet", last);
                    }
                })
                .as(Check.Role.ENDING);
    }

    public static Check nothingAfter(CheckOptions options) {
        return new Check(options.allow("except-one").event(), session -> {
                    List<EventSummary> ends = session.subjects();
                    if (ends.isEmpty()) {
                        return;
                    }
                    EventSummary end = ends.get(0);
                    List<EventSummary> later = new ArrayList<>();
                    boolean spared = false;
                    for (EventSummary event : session.events) {
                        if (EventSummary.compare(event, end) <= 0) {
                            continue;
                        }
                        if (!spared && session.is(SelectorMatches.ANCHOR, event)) {
                            spared = true;
                        } else {
                            later.add(event);
                        }
                    }
                    if (!later.isEmpty()) {
                        String more = later.size() > 1 ? " and " + (later.size() - 1) + " more follow " : " follows ";
                        session.fault(later.get(0).type() + more + end.type(), end, later.get(0));
                    }
                })
                .marking(options.selectorOrNone("except-one"), Selector.NONE);
    }

    public static Check follows(CheckOptions options) {
        Selector subject = options.allow("after", "within").event();
        long within = options.millis("within");
        String missing = "no " + subject.label() + " within " + Session.seconds(within) + " of ";
        return new Check(subject, session -> {
                    List<EventSummary> answers = session.subjects();
                    // An answer just ahead of the session's first cause is a fault of order, which is another check's
                    // to report.
                    long lead = within;
                    int next = 0;
                    for (EventSummary cause : session.anchors()) {
                        long due = cause.time() + within;
                        while (next < answers.size() && answers.get(next).time() < cause.time() - lead) {
                            next++;
                        }
                        lead = 0;
                        if ((next < answers.size() && answers.get(next).time() <= due)
                                || session.mayHide(cause.time(), due)) {
                            continue;
                        }
                        if (session.last().time() > due) {
                            session.fault(missing + cause.type(), cause);
                        } else if (session.last().time() + session.silence() > due + DELIVERY) {
                            session.overdue(Message.of("overdue: " + missing + cause.type()), cause);
                        }
                    }
                })
                .marking(options.selector("after"), Selector.NONE);
    }

    public static Check every(CheckOptions options) {
        Selector subject = options.allow("interval", "tolerance").event();
        long interval = options.millis("interval");
        long tolerance = options.millis("tolerance", 0);
        String label = subject.label();
        String expected = "expected one every " + Session.seconds(interval) + " ± " + Session.seconds(tolerance);
        return new Check(subject, session -> {
            List<EventSummary> beats = session.subjects();
            for (int i = 1; i < beats.size(); i++) {
                EventSummary before = beats.get(i - 1);
                EventSummary beat = beats.get(i);
                long gap = beat.time() - before.time();
                if (gap < interval - tolerance
                        || (gap > interval + tolerance && !session.mayHide(before.time(), beat.time()))) {
                    session.fault(
                            new Message(
                                    beat.type() + " came " + Session.seconds(gap) + " after the one before", expected),
                            before,
                            beat);
                    // One beat out of place also spoils the next gap, which is no second fault.
                    long span = i + 1 < beats.size() ? beats.get(i + 1).time() - before.time() : -interval;
                    i += Math.abs(span - interval) <= tolerance || Math.abs(span - 2 * interval) <= tolerance ? 1 : 0;
                }
            }
            if (beats.isEmpty()) {
                return;
            }
            EventSummary beat = beats.get(beats.size() - 1);
            long gap = session.last().time() - beat.time();
            if (gap > interval + tolerance) {
                if (!session.mayHide(beat.time(), session.last().time())) {
                    session.fault(
                            new Message("no " + label + " for " + Session.seconds(gap), expected),
                            beat,
                            session.last());
                }
            } else if (gap + session.silence() > interval + tolerance + DELIVERY
                    && !session.mayHide(beat.time(), beat.time() + interval + tolerance)) {
                session.overdue(new Message("the next " + label + " is overdue", expected), beat);
            }
        });
    }
}
