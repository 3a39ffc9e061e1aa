package dev.cuebook.scenario.declared;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.finding.Location;
import dev.cuebook.protocol.EventType;
import dev.cuebook.protocol.EventValidator;
import dev.cuebook.protocol.Placement;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.protocol.SessionId;
import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.text.CanonicalJson;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The events of one attempt, as steps see them: one session after another, each in the order that its protocol sets. */
final class ReceivedEvents {
    /** @param session null if it belongs to none */
    record Event(EventType type, JsonNode json, @Nullable SessionId session, Instant time) {}

    private static final Location IN_A_SCENARIO = new Location("scenario", 1);

    private final List<String> bodies;
    private final List<Event> byTime;

    /** @param bodies in the order of their arrival */
    ReceivedEvents(List<String> bodies, Protocol protocol) {
        this.bodies = bodies;
        var validator = new EventValidator(protocol);
        List<Event> events = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (String body : bodies) {
            RawRecord record = RawRecord.of(IN_A_SCENARIO, body);
            ValidatedEvent event = validator.validate(record);
            boolean deliveredTwice = protocol.time() != null && !seen.add(CanonicalJson.of(event.json()));
            // A record of no known type is for the checks to report.
            if (!event.type().equals(EventType.UNKNOWN) && !deliveredTwice) {
                Placement place = validator.place(record, event);
                events.add(new Event(
                        event.type(),
                        event.json(),
                        event.type().inSession() ? place.session() : null,
                        Objects.requireNonNullElse(place.time(), Instant.MAX)));
            }
        }
        List<EventType> ties = protocol.ties() == Protocol.Ties.TYPE
                ? List.copyOf(protocol.types().values())
                : List.of();
        events.sort(Comparator.comparing(Event::time).thenComparingInt(event -> ties.indexOf(event.type())));
        byTime = events;
    }

    List<String> bodies() {
        return bodies;
    }

    /** The events of each session, in the order in which the sessions began. Those that belong to none count as one more. */
    List<List<Event>> sessions() {
        return List.copyOf(byTime.stream()
                .collect(Collectors.groupingBy(
                        event -> Optional.ofNullable(event.session()), LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    List<Event> all() {
        return sessions().stream().flatMap(List::stream).toList();
    }

    List<SessionId> sessionIds() {
        return byTime.stream()
                .flatMap(event -> Stream.ofNullable(event.session()))
                .distinct()
                .toList();
    }

    /** A line for each event: its type, with its session's number if there are several. */
    List<String> outline() {
        List<SessionId> ids = sessionIds();
        return byTime.stream()
                .map(event -> event.type().label()
                        + (ids.size() > 1 && event.session() != null
                                ? " (session " + (ids.indexOf(event.session()) + 1) + ")"
                                : ""))
                .toList();
    }
}
