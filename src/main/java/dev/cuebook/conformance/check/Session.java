package dev.cuebook.conformance.check;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.finding.Finding;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.text.Durations;
import dev.cuebook.text.Json;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A session as checks see it: at least one event, in order, and none that was delivered twice. Under {@code per} it is one
 * group of a session's events.
 *
 * <p>Events of the same time and type are tied, unless the protocol takes ties in the order of the file. A check must
 * report tied events only if it would in every order of them.
 */
public final class Session {
    /** How long an event that was sent just in time may be on its way to a collector. */
    private static final Duration DELIVERY = Duration.ofSeconds(1);

    private final SessionContext context;
    private final List<EventSummary> all;
    /** The events without those that follow the session's end and are reported as an error for that. */
    private final List<EventSummary> judged;

    private final EventSummary last;
    /** The session that this is a group of. */
    private final @Nullable Session whole;

    private @Nullable Boolean over;

    private Session(
            SessionContext context,
            List<EventSummary> all,
            List<EventSummary> judged,
            EventSummary last,
            @Nullable Session whole) {
        this.context = context;
        this.all = all;
        this.judged = judged;
        this.last = last;
        this.whole = whole;
    }

    public static Session of(List<EventSummary> events, SessionContext context) {
        int end = indexOfEnd(events);
        if (end == events.size() - 1) {
            return new Session(context, events, events, events.get(end), null);
        }
        var untilEnd = new Session(context, events, events.subList(0, end + 1), events.get(end), null);
        Set<EventSummary> reported = context.echoes().reportedAs(check -> check.tooLate(untilEnd));
        Set<EventSummary> tolerated = context.echoes().tolerated(untilEnd);
        List<EventSummary> judged = new ArrayList<>(untilEnd.judged);
        EventSummary last = untilEnd.last;
        for (EventSummary later : events.subList(end + 1, events.size())) {
            if (!reported.contains(later)) {
                judged.add(later);
                last = tolerated.contains(later) ? last : later;
            }
        }
        return new Session(context, events, judged, last, null);
    }

    /** The index of the first event that ends the session; of the last event if none does. */
    private static int indexOfEnd(List<EventSummary> events) {
        int end = 0;
        while (end < events.size() - 1 && !events.get(end).endsSession()) {
            end++;
        }
        return end;
    }

    /** Some of its events, to be judged apart. */
    Session group(List<EventSummary> events) {
        return new Session(context, events, events, events.get(events.size() - 1), this);
    }

    /** Every event, also the echoes that {@link #events} leaves out. */
    public List<EventSummary> allEvents() {
        return all;
    }

    /** The events that a selector picks, less those that are already reported as an error for following the end. */
    public List<EventSummary> events(Selector selector) {
        List<EventSummary> picked = new ArrayList<>();
        for (EventSummary event : judged) {
            if (event.is(selector)) {
                picked.add(event);
            }
        }
        return picked;
    }

    /** The same, also less those that are already reported as an error for being repeats. */
    public List<EventSummary> eventsWithoutRepeats(Selector selector) {
        List<EventSummary> picked = events(selector);
        if (picked.size() > 1 && whole == null) {
            picked.removeIf(context.echoes().reportedAs(check -> check.repeats(this))::contains);
        }
        return picked;
    }

    public boolean isReportedAsNotFirst(EventSummary event) {
        return whole == null
                && context.echoes().reportedAs(check -> check.notFirst(this)).contains(event);
    }

    /** The events after a given one. If the given event follows the session's end, those already reported as too late are left out. */
    @SuppressWarnings("ReferenceEquality")
    public List<EventSummary> eventsAfter(EventSummary event) {
        int index = 0;
        while (judged.get(index) != event) {
            index++;
        }
        List<EventSummary> events = index <= indexOfEnd(all) ? all : judged;
        return events.subList(index + 1, events.size());
    }

    /** Whether nothing says which of two events came first. */
    public boolean areTied(EventSummary a, EventSummary b) {
        return a.time().equals(b.time())
                && context.protocol().ties() == Protocol.Ties.TYPE
                && a.matches().rank() == b.matches().rank();
    }

    /** Cuts some of its events into runs of tied ones. Most runs have one event. */
    public List<List<EventSummary>> ties(List<EventSummary> events) {
        List<List<EventSummary>> ties = new ArrayList<>();
        int from = 0;
        for (int to = 1; to <= events.size(); to++) {
            if (to == events.size() || !areTied(events.get(from), events.get(to))) {
                ties.add(events.subList(from, to));
                from = to;
            }
        }
        return ties;
    }

    public EventSummary first() {
        return all.get(0);
    }

    /** The event up to which the session is known to have gone on, and so to have had deadlines to meet. */
    public EventSummary last() {
        return last;
    }

    /** The {@link #last} event of the whole session, even if this is a group: a group's answer can come until then. */
    public EventSummary lastOfWhole() {
        return whole == null ? last : whole.last;
    }

    public CaptureMode mode() {
        return context.mode();
    }

    /** Whether this is a group whose session is over. */
    public boolean isGroupOfEndedSession() {
        return whole != null && whole.isOver();
    }

    private boolean isOver() {
        if (over == null) {
            over = context.echoes().isOver(this);
        }
        return over;
    }

    /**
     * For how long the capture goes on after an event. The clocks of devices differ, so a collector does not go by other
     * sessions: it adds the time that it has waited since this session's latest event.
     */
    public Duration timeCapturedAfter(EventSummary event) {
        Duration silence = context.silence()
                .filter(waited -> waited.compareTo(DELIVERY) > 0)
                .map(waited -> waited.minus(DELIVERY))
                .orElse(Duration.ZERO);
        return Duration.between(
                event.time(), context.endOfCapture().orElse(lastOfWhole().time().plus(silence)));
    }

    /** Whether an event that seems to be missing from a span of time could be one that was reported as malformed. */
    public boolean hasUnreadableEventBetween(Instant from, Instant to) {
        return context.hasUnreadableEventBetween(from, to);
    }

    /** Whether a collector is still waiting for an event of this open session that was due at a time. */
    public boolean isOverdue(Instant due) {
        Optional<Duration> silence = context.silence();
        return silence.isPresent()
                && lastOfWhole().time().plus(silence.get()).isAfter(due.plus(DELIVERY))
                && (whole == null ? all : whole.all).stream().noneMatch(EventSummary::endsSession);
    }

    /** Whether this is one group of a session, and so may stop at any event. */
    public boolean isGroup() {
        return whole != null;
    }

    /**
     * The failure for an event that a collector has waited for in vain. With {@code --partial} it is only a note: in live
     * traffic, apps are killed in the middle of a session, and then send nothing more through no fault of the player.
     */
    public CheckFailure overdue(String problem, String advice) {
        CheckFailure failure = CheckFailure.of(problem, advice);
        return mode() == CaptureMode.PARTIAL ? failure.asNote() : failure;
    }

    /** One line of evidence, such as {@code shipped  +39.1 s}, with the value at a pointer if the event keeps that. */
    public Finding.Evidence evidence(EventSummary event, @Nullable String pointer) {
        String offset = context.protocol().time() == null ? "" : "  +" + Durations.show(event.since(first()));
        String value = event.values().stream()
                .filter(kept -> kept.pointer().equals(pointer))
                .findFirst()
                .map(kept -> "  " + Json.dotted(kept.pointer()) + " " + kept)
                .orElse("");
        return new Finding.Evidence(
                event.location(),
                "%-9s%s%s".formatted(event.label(), offset, value).stripTrailing());
    }
}
