package dev.cuebook.video.explore;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.spec.Spec;
import dev.cuebook.video.explore.Script.ReferenceEvent;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Writes the {@code Then} steps of a script: all that every correct player has in common with the simulator. */
final class Expectations {
    private static final List<String> EVENTS = List.of("START", "HEARTBEAT", "ERROR", "STOP");
    private static final long EARLIEST_HEARTBEAT = 28_000;
    private static final String WALL_CLOCK = "playback-duration-wall-clock";

    private final Script script;
    private final Spec spec;
    private final List<Expectation> all = new ArrayList<>();

    private Expectations(Script script, Spec spec) {
        this.spec = spec;
        this.script = script;
    }

    /** Expectations about the sessions and their ends come before those about values, since a failed one voids all that follow. */
    static List<Expectation> of(Script script, Spec spec) {
        var expectations = new Expectations(script, spec);
        expectations.addSessions();
        Stream.of("STOP", "ERROR", "HEARTBEAT", "START").forEach(expectations::addValues);
        return expectations.all;
    }

    /** A note for each requirement, event and field that scripts would expect something of, if the specification had it. */
    static List<Finding> unjudged(Spec spec) {
        Stream<String> requirements = Stream.concat(
                        Stream.of(Topic.values()).map(Topic::requirement), Stream.of(WALL_CLOCK))
                .distinct()
                .filter(id -> spec.find(id).isEmpty())
                .map(id -> "the requirement " + id);
        Stream<String> fields = Stream.of(Topic.values())
                .filter(Topic::isValue)
                .map(topic -> "data." + topic.field())
                .filter(field -> !spec.protocol()
                        .wholeEvent(spec.protocol().types().values())
                        .mayHave(FieldPath.of(field)))
                .map(field -> "the field " + field);
        Stream<String> types = EVENTS.stream()
                .filter(type -> !spec.protocol().types().containsKey(type))
                .map(type -> "the event " + type);
        return Stream.of(requirements, types, fields)
                .flatMap(Function.identity())
                .map(
                        lacking -> BuiltInRule.NOT_RUN.at(
                                spec.location(),
                                "the specification lacks " + lacking
                                        + ", so explore expects nothing of it; if it was renamed, give it back that name, or keep a requirement's old id as an alias"))
                .toList();
    }

    private void addSessions() {
        long sessions = script.sessions();
        boolean played = Stream.concat(script.steps().stream(), script.ending().stream())
                .anyMatch(step -> step.action() == Action.PLAY || step == ScriptStep.PLAY_PAST_HEARTBEAT);
        if (!played && sessions == 1 && events("ERROR").isEmpty()) {
            addCount(Topic.START_WITHOUT_PLAY, "START");
        }
        if (sessions > 1) {
            add(Topic.SESSIONS, "START", "the events belong to " + sessions + " sessions");
        }
        addErrors();
        // After the errors: if an item fails to load and the player sends nothing, the missing ERROR is the finding.
        if (sessions <= 1) {
            add(Topic.SESSIONS, "START", "the events belong to " + (sessions == 1 ? "1 session" : "0 sessions"));
        }
        addCount(Topic.STOPS, "STOP");
    }

    /** After "a warning occurs", steps also see the warnings that a player sends unasked, so ERRORs cannot be counted. */
    private void addErrors() {
        List<ReferenceEvent> errors = events("ERROR");
        if (!warns()) {
            addCount(Topic.ERRORS, "ERROR");
        } else if (!errors.isEmpty()) {
            ReferenceEvent last = errors.get(errors.size() - 1);
            if (!isFatal(last)) {
                add(Topic.ERRORS, "ERROR", "the last ERROR has severity \"Warning\"");
            } else if (last.equals(script.events().get(script.events().size() - 1))) {
                add(Topic.ERRORS, "ERROR", "the last ERROR is fatal");
            }
        }
    }

    private boolean warns() {
        return script.steps().contains(ScriptStep.WARN);
    }

    private void addCount(Topic topic, String event) {
        List<String> others =
                EVENTS.stream().filter(other -> !other.equals(event)).toList();
        int count = events(event).size();
        add(
                topic,
                event,
                "apart from " + String.join(", ", others) + " the player has sent "
                        + (count == 0 ? "nothing" : String.join(", ", Collections.nCopies(count, event))));
    }

    /** Steps can speak of the first and the last event of a type. */
    private void addValues(String type) {
        List<ReferenceEvent> events = events(type);
        if (events.isEmpty()) {
            return;
        }
        ReferenceEvent last = events.get(events.size() - 1);
        boolean isHeartbeat = type.equals("HEARTBEAT");
        if (!isHeartbeat || (events.size() > 1 && isSurelyLast(last))) {
            addValues("last", type, last);
        }
        if (isHeartbeat || events.size() > 1) {
            addValues("first", type, events.get(0));
        }
    }

    /** Whether the session ends before a real player could send one more heartbeat, even if all its heartbeats come early. */
    private boolean isSurelyLast(ReferenceEvent heartbeat) {
        JsonNode session = heartbeat.json().path("session_id");
        long end = script.events().stream()
                .filter(event -> event.json().path("session_id").equals(session))
                .mapToLong(ReferenceEvent::time)
                .max()
                .orElseThrow();
        return end - heartbeat.time() < EARLIEST_HEARTBEAT - heartbeat.leeway().time();
    }

    private void addValues(String which, String type, ReferenceEvent event) {
        for (Topic topic : topicsOf(event)) {
            if (!event.leeway().isOpen(topic)) {
                claim(topic, event).ifPresent(claim -> add(topic, type, "the " + which + " " + type + " " + claim));
            }
        }
    }

    private List<Topic> topicsOf(ReferenceEvent event) {
        if (event.is("START")) {
            ReferenceEvent next = script.events().get(script.events().indexOf(event) + 1);
            return next.is("ERROR") ? List.of() : List.of(Topic.VIEWERS_WAIT, Topic.ASSET_FETCH, Topic.METADATA_FETCH);
        }
        if (event.is("ERROR")) {
            return !warns() && event.value(Topic.POSITION).isNumber() ? List.of(Topic.POSITION) : List.of();
        }
        return List.of(
                Topic.TIME_PLAYED,
                Topic.STALL_COUNT,
                Topic.STALL_TIME,
                Topic.POSITION,
                Topic.POSITION_TIMESTAMP,
                Topic.AUDIO,
                Topic.SUBTITLES,
                Topic.AIRPLAY,
                Topic.STREAM_TYPE,
                Topic.FRAME_DROPS);
    }

    /** A player that reports 2 s for 4 s at half speed has counted the media's time, which breaks another requirement. */
    private String requirement(Topic topic) {
        return topic == Topic.TIME_PLAYED && script.steps().contains(ScriptStep.HALF_SPEED)
                ? WALL_CLOCK
                : topic.requirement();
    }

    /** The words after "the last STOP", unless there is nothing to say. */
    private static Optional<String> claim(Topic topic, ReferenceEvent event) {
        JsonNode value = event.value(topic);
        Leeway leeway = event.leeway();
        long number = value.asLong(0);
        String has = "has " + topic.field();
        String exactly = has + " \"" + value.asString("") + '"';
        String leavesOut = "leaves out " + topic.field();
        return Optional.ofNullable(
                switch (topic) {
                    // A player may count pauses and stalls as played, so there is no upper bound here. A check sets
                    // one.
                    case TIME_PLAYED ->
                        number > leeway.time() ? has + about(number - leeway.time()) + " or more" : null;
                    case STALL_TIME -> has + about(number - leeway.pausedInStall(), number);
                    case POSITION -> has + about(Math.max(0, number - leeway.position()), number + leeway.position());
                    case POSITION_TIMESTAMP -> value.isMissingNode() ? leavesOut : null;
                    case SUBTITLES -> value.isMissingNode() ? leavesOut : exactly;
                    case FRAME_DROPS -> number > 0 ? exactly : null;
                    case VIEWERS_WAIT -> has + " of at most 700 milliseconds";
                    case ASSET_FETCH -> has + " of at least 700 milliseconds";
                    case METADATA_FETCH -> value.isNumber() ? has + " of at least 150 milliseconds" : null;
                    default -> exactly;
                });
    }

    private static String about(long least, long most) {
        return about(least) + (most == least ? "" : " to " + seconds(most));
    }

    private static String about(long millis) {
        return " of about " + seconds(millis);
    }

    private static String seconds(long millis) {
        String amount = BigDecimal.valueOf(Math.round(millis / 100.0), 1)
                .stripTrailingZeros()
                .toPlainString();
        return amount + (amount.equals("1") ? " second" : " seconds");
    }

    private void add(Topic topic, String event, String text) {
        all.add(new Expectation(topic, requirement(topic), spec.currentId(topic.requirement()), event, text));
    }

    private List<ReferenceEvent> events(String type) {
        return script.events().stream().filter(event -> event.is(type)).toList();
    }

    private static boolean isFatal(ReferenceEvent error) {
        return error.json().at("/data/severity").asString().equals("Fatal");
    }
}
