package dev.cuebook.scenario.events;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.capture.PostedBody;
import dev.cuebook.capture.RawRecord;
import dev.cuebook.conformance.EventOrder;
import dev.cuebook.conformance.analysis.AnalyzedRecord;
import dev.cuebook.conformance.analysis.OpenSession;
import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.finding.Location;
import dev.cuebook.protocol.EventType;
import dev.cuebook.protocol.Placement;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.protocol.SessionId;
import dev.cuebook.scenario.run.SentEvents;
import dev.cuebook.scenario.run.StepFailure.Problem;
import dev.cuebook.scenario.run.UnmetExpectation;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.EventJson;
import dev.cuebook.text.Excerpt;
import dev.cuebook.text.Json;
import dev.cuebook.text.JsonDigest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * All that has arrived in one attempt at a scenario, read as the checks read it: a batch is opened, an event that was
 * delivered twice counts once, and the events of a session are in the order that the protocol sets. Immutable.
 */
public final class ScenarioEvents {
    /**
     * One event.
     *
     * @param json with its derived fields
     * @param session null if the event belongs to none
     * @param time null if the event shows none
     */
    public record Event(
            EventType type,
            JsonNode json,
            @Nullable SessionId session,
            @Nullable Instant time) {}

    /** A record of a body. The line of its summary is the body's number, from 1. */
    private record Entry(Event event, EventSummary summary, String text) {
        boolean lacksTime() {
            return summary.lacksTime();
        }

        boolean isEvent() {
            return !event.type().equals(EventType.UNKNOWN);
        }
    }

    private static final Comparator<Entry> BY_TIME = Comparator.comparing(
            entry -> Objects.requireNonNullElse(entry.event().time(), Instant.MAX));

    private final Spec spec;
    private final List<String> bodies;
    private final List<Entry> entries = new ArrayList<>();

    /** @param bodies in the order of their arrival */
    public ScenarioEvents(List<String> bodies, Spec spec) {
        this.spec = spec;
        this.bodies = bodies;
        Set<JsonDigest> seen = new HashSet<>();
        var openSession = new OpenSession(spec.protocol(), CaptureMode.COMPLETE);
        for (int i = 0; i < bodies.size(); i++) {
            RawRecord body = RawRecord.of(new Location("scenario", i + 1), bodies.get(i));
            new PostedBody(body, spec.checker().recognizer())
                    .records()
                    .forEach(record -> add(record, openSession, seen));
        }
        if (tiesGoByType()) {
            sort(BY_TIME.thenComparing(Entry::summary, EventSummary::compareByTimeAndType));
            // No rule orders two sessions, but a session's end reads better before the next session's beginning of the
            // same time.
            List<Optional<SessionId>> sessions = entries.stream()
                    .map(entry -> sessionOf(entry.event()))
                    .distinct()
                    .toList();
            sort(BY_TIME.thenComparingInt(entry -> sessions.indexOf(sessionOf(entry.event()))));
        } else {
            sort(BY_TIME);
        }
    }

    private void sort(Comparator<Entry> order) {
        EventOrder.sort(entries, Entry::lacksTime, order);
    }

    private void add(RawRecord record, OpenSession openSession, Set<JsonDigest> seen) {
        AnalyzedRecord analyzed = openSession.place(spec.checker().analyzer().analyze(record));
        JsonNode json = Objects.requireNonNullElse(EventJson.parseOrNull(record.text()), Json.MAPPER.missingNode());
        EventType type = analyzed.summary().type();
        Placement place = analyzed.placement();
        Instant time = analyzed.summary().lacksTime() ? null : place.time();
        // Without a time, nothing tells a second delivery from a second event.
        if (spec.protocol().time() != null
                && time != null
                && !seen.add(analyzed.summary().digest())) {
            return;
        }
        SessionId session = place.session() != null ? place.session() : place.rejectedSession();
        var event = new Event(type, spec.protocol().derived().addTo(json), type.inSession() ? session : null, time);
        entries.add(new Entry(event, analyzed.summary(), record.text()));
    }

    /** The events once these bodies have arrived. Steps ask again and again while they wait, mostly for the same. */
    public ScenarioEvents updatedTo(List<String> allBodies) {
        return allBodies.equals(bodies) ? this : new ScenarioEvents(allBodies, spec);
    }

    /**
     * The events of all sessions together.
     *
     * @throws UnmetExpectation if a record is no event. It may be the very event that a step forbids
     */
    public List<Event> byTime() {
        for (Entry entry : entries) {
            if (!entry.isEvent()) {
                throw new UnmetExpectation(
                        Problem.UNREADABLE_BODY,
                        "received "
                                + (entry.text().isBlank()
                                        ? "an empty body"
                                        : Excerpt.of(entry.text(), 60).replaceAll("\\s+", " "))
                                + ", which is no event, so nothing is sure about the events",
                        null);
            }
        }
        return entries.stream().map(Entry::event).toList();
    }

    /** The events of each session, in the order in which the sessions began. Events without a session form one more list. */
    public static List<List<Event>> bySession(List<Event> events) {
        return List.copyOf(events.stream()
                .collect(Collectors.groupingBy(ScenarioEvents::sessionOf, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    /** The events of one session after those of another. */
    public List<Event> all() {
        return bySession(byTime()).stream().flatMap(List::stream).toList();
    }

    /**
     * What the checks and the reports get.
     *
     * @param withTimes whether a line of the outline is like {@code +9.1 s shipped (session 2)}, or lacks the time
     */
    public SentEvents toSent(boolean withTimes) {
        List<Event> events =
                entries.stream().filter(Entry::isEvent).map(Entry::event).toList();
        List<SessionId> sessions = events.stream()
                .flatMap(event -> sessionOf(event).stream())
                .distinct()
                .toList();
        List<String> outline = events.stream()
                .map(event -> (withTimes ? timeSince(events.get(0), event) : "")
                        + event.type().label()
                        + (sessions.size() > 1 && event.session() != null
                                ? " (session " + (sessions.indexOf(event.session()) + 1) + ")"
                                : ""))
                .toList();
        IntStream numbers = entries.stream()
                .mapToInt(entry -> entry.summary().location().line())
                .distinct();
        // Where the order of arrival breaks ties, or places an event without a time or an id, the checks need that
        // order.
        boolean arrivalCounts = !tiesGoByType()
                || !spec.protocol().session().openedBy().isEmpty()
                || entries.stream().anyMatch(Entry::lacksTime);
        return new SentEvents(
                (arrivalCounts ? numbers.sorted() : numbers)
                        .mapToObj(number -> bodies.get(number - 1))
                        .toList(),
                outline);
    }

    private static Optional<SessionId> sessionOf(Event event) {
        return Optional.ofNullable(event.session());
    }

    private boolean tiesGoByType() {
        return spec.protocol().ties() == Protocol.Ties.TYPE;
    }

    private static String timeSince(Event first, Event event) {
        return first.time() == null || event.time() == null
                ? ""
                : String.format(
                        Locale.ROOT,
                        "+%.1f s ",
                        (event.time().toEpochMilli() - first.time().toEpochMilli()) / 1000.0);
    }
}
