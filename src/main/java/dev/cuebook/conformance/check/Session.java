package dev.cuebook.conformance.check;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.finding.Finding;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.text.Durations;
import dev.cuebook.text.Json;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A session as checks see it: at least one event, in order, and none that was delivered twice. Under {@code per} it is one
 * group of a session's events, and under {@code restart} one stretch of a session or group.
 *
 * <p>Events of the same time and type are tied, unless the protocol takes ties in the order of the file. A check must
 * report tied events only if it would in every order of them.
 */
public final class Session {
    /** How long an event that was sent just in time may be on its way to a collector. */
    private static final Duration DELIVERY = Duration.ofSeconds(1);

    /** A malformed record up to this long before a session's first event may have been the missing beginning. */
    public static final Duration LOOK_BACK = Duration.ofMinutes(1);

    private final SessionContext context;
    private final List<EventSummary> all;
    /** The events without those that follow the session's end and are reported as an error for that. */
    private final List<EventSummary> judged;

    private final EventSummary last;
    /** Null for a whole session. */
    private final @Nullable Part part;

    private @Nullable Boolean over;
    private @Nullable Set<EventSummary> tolerated;

    /** By selector and event: the next event that the selector picks. */
    private @Nullable Map<Selector, IdentityHashMap<EventSummary, EventSummary>> nextPicked;

    /**
     * An event that ends one stretch and begins the next.
     *
     * @param ofAllGroups whether it lacks the field of {@code per}, and so is not among the events of the group
     */
    public record Restart(EventSummary event, boolean ofAllGroups) {}

    /**
     * Where a group or a stretch stands.
     *
     * @param whole the session, or for a group the stretch, that it was taken from
     * @param restart what cut it out, if it is a stretch
     */
    private record Part(
            Session whole,
            boolean isGroup,
            @Nullable Selector restart,
            Optional<Restart> before,
            Optional<Restart> after) {}

    private Session(
            SessionContext context,
            List<EventSummary> all,
            List<EventSummary> judged,
            EventSummary last,
            @Nullable Part part) {
        this.context = context;
        this.all = all;
        this.judged = judged;
        this.last = last;
        this.part = part;
    }

    public static Session of(List<EventSummary> events, SessionContext context) {
        int end = context.spansSessions() ? events.size() - 1 : indexOfEnd(events);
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
        Function<Restart, Restart> ofAll = restart -> new Restart(restart.event, true);
        var group = new Part(
                this, true, null, restartBefore().map(ofAll), restartAfter().map(ofAll));
        return new Session(context, events, events, events.get(events.size() - 1), group);
    }

    /**
     * Some of its events in a row, to be judged apart.
     *
     * @param opening the first of the events, if that is a restart
     * @param closing the restart that follows the events
     */
    Session stretch(
            List<EventSummary> events,
            Selector restart,
            @Nullable EventSummary opening,
            @Nullable EventSummary closing) {
        var stretch = new Part(
                isGroup() ? whole() : this,
                isGroup(),
                restart,
                opening == null ? restartBefore() : Optional.of(new Restart(opening, false)),
                closing == null ? restartAfter() : Optional.of(new Restart(closing, false)));
        EventSummary latest = events.get(events.size() - 1);
        // A tolerated event after the session's end does not prolong a stretch either.
        return new Session(context, events, events, last.time().isBefore(latest.time()) ? last : latest, stretch);
    }

    /** For a group, the session or stretch that it was taken from. Otherwise this. */
    private Session whole() {
        return part != null && part.isGroup ? part.whole : this;
    }

    /** The restart with which this stretch begins. There is none for the events before the first restart. */
    public Optional<Restart> restartBefore() {
        return part == null ? Optional.empty() : part.before;
    }

    /** The restart that has ended this stretch. What the stretch lacks can then no longer come. */
    public Optional<Restart> restartAfter() {
        return part == null ? Optional.empty() : part.after;
    }

    /** Whether this is one stretch of a session for a check with the given {@code restart} too. */
    boolean isStretchOf(Selector restart) {
        return part != null
                && part.restart != null
                && Set.copyOf(part.restart.types()).equals(Set.copyOf(restart.types()))
                && part.before.stream().allMatch(before -> before.event.is(restart))
                && all.stream().skip(1).noneMatch(event -> event.is(restart));
    }

    /** Whether the capture may have begun after this session, group or stretch did. */
    public boolean mayLackBeginning() {
        return mode() == CaptureMode.PARTIAL && restartBefore().isEmpty();
    }

    /** The events without those that are already reported as an error for following the end. */
    public List<EventSummary> judgedEvents() {
        return judged;
    }

    /** The first event after a given one that a selector picks, in the whole session or stretch even if this is a group. */
    public Optional<EventSummary> nextInWhole(Selector selector, EventSummary event) {
        Session whole = whole();
        if (whole.nextPicked == null) {
            whole.nextPicked = new HashMap<>();
        }
        return Optional.ofNullable(
                whole.nextPicked.computeIfAbsent(selector, whole::nextPicked).get(event));
    }

    private IdentityHashMap<EventSummary, EventSummary> nextPicked(Selector selector) {
        var byEvent = new IdentityHashMap<EventSummary, EventSummary>();
        EventSummary next = null;
        for (int i = judged.size() - 1; i >= 0; i--) {
            if (next != null) {
                byEvent.put(judged.get(i), next);
            }
            next = judged.get(i).is(selector) ? judged.get(i) : next;
        }
        return byEvent;
    }

    /** Whether a check lets an event come after the end of the session or stretch, as an exception. */
    public boolean isToleratedAfterEnd(EventSummary event) {
        Session whole = whole();
        if (whole.tolerated == null) {
            whole.tolerated = context.echoes().tolerated(whole);
        }
        return whole.tolerated.contains(event);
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
        if (picked.size() > 1 && part == null) {
            picked.removeIf(context.echoes().reportedAs(check -> check.repeats(this))::contains);
        }
        return picked;
    }

    public boolean isReportedAsNotFirst(EventSummary event) {
        return part == null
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

    /** Whether nothing says which of two events came first. A restart is the first of its stretch in any case. */
    public boolean areTied(EventSummary a, EventSummary b) {
        return a.matches().rank() == b.matches().rank()
                && areSimultaneous(a, b)
                && !beginsStretch(a)
                && !beginsStretch(b);
    }

    @SuppressWarnings("ReferenceEquality")
    private boolean beginsStretch(EventSummary event) {
        return part != null && part.before.isPresent() && part.before.get().event == event;
    }

    /** Whether nothing but their types says which of two events came first. */
    public boolean areSimultaneous(EventSummary a, EventSummary b) {
        return context.protocol().ties() == Protocol.Ties.TYPE
                && a.time().equals(b.time())
                && !a.lacksTime()
                && !b.lacksTime();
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

    /**
     * The event up to which the session is known to have gone on, and so to have had deadlines to meet. A stretch of a
     * session that has no end of its own goes on until the restart.
     */
    public EventSummary last() {
        return isGroup() ? last : cutOffBy().orElse(last);
    }

    /** The restart that has ended this stretch, unless the session or its stretch had come to an end before. */
    public Optional<EventSummary> cutOffBy() {
        return restartAfter()
                .filter(restart -> (isGroup() && !restart.ofAllGroups) || !isOver())
                .map(Restart::event);
    }

    /** The {@link #last} event of the whole session, even if this is a group: a group's answer can come until then. */
    public EventSummary lastOfWhole() {
        return whole().last();
    }

    public CaptureMode mode() {
        return context.mode();
    }

    /** Whether this is a group or stretch in or around which the session has come to its end. */
    public boolean isPartOfEndedSession() {
        return part != null && isOver();
    }

    /** Whether the session or its stretch has an event that ends it, or after which nothing may come. */
    public boolean isOver() {
        if (over == null) {
            over = isGroup()
                    ? whole().isOver()
                    : !context.spansSessions() && context.echoes().isOver(this);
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

    /**
     * Whether an event that seems to be missing from a span of time could be one that was reported as malformed, or one
     * that a collector has dropped. A stretch that begins after the drop is whole.
     */
    public boolean hasUnreadableEventBetween(Instant from, Instant to) {
        return (context.lacksDroppedEvents() && restartBefore().isEmpty())
                || context.hasMalformedRecordWithoutTime()
                || context.hasMalformedRecordBetween(from, to);
    }

    /** Whether a record that was reported as malformed lies between two events. Without a clock that is not known. */
    boolean hasMalformedRecordBetween(EventSummary from, EventSummary to) {
        return context.protocol().time() != null && context.hasMalformedRecordBetween(from.time(), to.time());
    }

    /** Whether an event of this session, group or stretch could have come before a given one, and be one that was reported as malformed. */
    boolean hasUnreadableEventBefore(EventSummary event) {
        Instant beginning = restartBefore()
                .map(restart -> restart.event.time())
                .orElseGet(() -> whole().first().time().minus(LOOK_BACK));
        return hasUnreadableEventBetween(beginning, event.time());
    }

    void noteEvaluated(CheckExpression expression) {
        context.noteEvaluated(expression);
    }

    /** Whether a collector is still waiting for an event of this open session that was due at a time. */
    public boolean isOverdue(Instant due) {
        Optional<Duration> silence = context.silence();
        return silence.isPresent()
                && lastOfWhole().time().plus(silence.get()).isAfter(due.plus(DELIVERY))
                && restartAfter().isEmpty()
                && (context.spansSessions() || !whole().hasEnd());
    }

    /** Only an {@code ends} stops the wait in a session. In a stretch, so does whatever ends the stretch. */
    private boolean hasEnd() {
        return part == null ? all.stream().anyMatch(EventSummary::endsSession) : isOver();
    }

    /** Whether this is one group of a session, and so may stop at any event. */
    public boolean isGroup() {
        return part != null && part.isGroup;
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
        String offset = context.protocol().time() == null || event.lacksTime()
                ? ""
                : "  +" + Durations.show(event.since(first()));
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
