package dev.cuebook.video.explore;

import dev.cuebook.conformance.check.Selector;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.scenario.InventedScenarios.About;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.Json;
import dev.cuebook.video.explore.Script.ReferenceMoment;
import dev.cuebook.video.reporting.Moment;
import dev.cuebook.video.reporting.Moment.Kind;
import dev.cuebook.video.reporting.ReferencePlayer;
import dev.cuebook.video.reporting.Reporting;
import dev.cuebook.video.reporting.SentEvent;
import dev.cuebook.video.reporting.Topic;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Writes the {@code Then} steps of a script: all that every correct player has in common with the simulator. */
final class Expectations {
    private static final List<Topic> OF_LOADING = List.of(Topic.WAIT_TOTAL, Topic.FETCH_ASSET, Topic.FETCH_METADATA);
    private static final List<Topic> OF_PLAYBACK = Stream.of(Topic.values())
            .filter(topic -> topic.value().isPresent() && !OF_LOADING.contains(topic))
            .toList();

    /** The test media takes 800 ms or more to fetch, and its metadata 200 ms or more. */
    private static final String SHORTER_THAN_ASSET = "700 milliseconds";

    private static final String SHORTER_THAN_METADATA = "150 milliseconds";

    /** An event of the simulator, and the moment at which it was sent. */
    private record Event(SentEvent sent, ReferenceMoment moment) {}

    private final Script script;
    private final Spec spec;
    private final ReferencePlayer reference;
    private final Reporting reporting;
    private final List<String> types;
    private final List<Expectation> all = new ArrayList<>();

    private Expectations(Script script, Spec spec, ReferencePlayer reference) {
        this.spec = spec;
        this.script = script;
        this.reference = reference;
        reporting = reference.reporting();
        types = List.copyOf(spec.protocol().types().keySet());
    }

    /** Expectations about the sessions and their ends come before those about values, since a failed one voids all that follow. */
    static List<Expectation> of(Script script, Spec spec, ReferencePlayer reference) {
        var expectations = new Expectations(script, spec, reference);
        expectations.addSessions();
        for (int index = expectations.types.size() - 1; index >= 0; index--) {
            expectations.addValues(expectations.types.get(index));
        }
        return expectations.all;
    }

    private void addSessions() {
        long sessions = script.sessions();
        boolean played = Stream.concat(script.steps().stream(), script.ending().stream())
                .anyMatch(step -> step.action() == Action.PLAY || step == ScriptStep.PLAY_HALF_A_MINUTE);
        boolean troubled =
                script.moments().stream().anyMatch(moment -> moment.is(Kind.FAILURE) || moment.is(Kind.WARNING));
        if (!played && sessions == 1 && !troubled) {
            countedBy(Topic.START_WITHOUT_PLAY).forEach(type -> addCount(Topic.START_WITHOUT_PLAY, type));
        }
        if (sessions > 1) {
            addSessionCount(sessions, About.SEVERAL_SESSIONS);
        }
        countedBy(Topic.FAILURES).forEach(this::addFailures);
        // After the failures: if an item fails to load and the player sends nothing, the unreported failure is the
        // finding.
        if (sessions <= 1) {
            addSessionCount(sessions, About.WHICH_EVENTS);
        }
        countedBy(Topic.ENDS).forEach(type -> addCount(Topic.ENDS, type));
        countedMoments().forEach(topic -> countedBy(topic).forEach(type -> addCount(topic, type)));
    }

    /** A condition may come out otherwise on a real player. */
    private Stream<String> countedBy(Topic topic) {
        return types.stream().filter(type -> reference.counts(topic, type) && !reporting.hasCondition(type));
    }

    /** The topics of moments that have a requirement. A real player may stall where no step asks for it, as it does before it gives a lost network up. */
    private Stream<Topic> countedMoments() {
        boolean mayStall = script.steps().contains(ScriptStep.LOSE_NETWORK)
                || script.moments().stream()
                        .anyMatch(moment -> !moment.isTimed() && moment.leeway().isOpen(Topic.STALLS));
        return reference.judges().keySet().stream()
                .filter(topic -> topic.moment().isPresent())
                .filter(topic -> !mayStall || (topic != Topic.STALL_BEGUN && topic != Topic.STALL_OVER));
    }

    /** Only if every session has an event that no timing can prevent. */
    private void addSessionCount(long sessions, About about) {
        Map<String, List<ReferenceMoment>> bySession = script.moments().stream()
                .collect(Collectors.groupingBy(moment -> moment.occurrence().session()));
        Predicate<ReferenceMoment> sure = moment -> !moment.is(Kind.EVERY)
                && !moment.is(Kind.REACHED)
                && !moment.occurrence().events().isEmpty();
        Predicate<Predicate<ReferenceMoment>> inEach = which ->
                bySession.values().stream().allMatch(moments -> moments.stream().anyMatch(which));
        if (!spec.protocol().session().paths().isEmpty() && inEach.test(sure)) {
            add(
                    Topic.SESSIONS,
                    null,
                    about,
                    !inEach.test(sure.and(moment -> !moment.is(Kind.CLOSE))),
                    "the events belong to " + sessions + (sessions == 1 ? " session" : " sessions"));
        }
    }

    /** After "a warning occurs", steps also see the warnings that a player sends unasked, so their type cannot be counted. */
    private void addFailures(String type) {
        List<Event> events = events(type);
        if (!mayBeWarning(type)) {
            addCount(Topic.FAILURES, type);
        } else if (!events.isEmpty()) {
            Event last = events.get(events.size() - 1);
            if (last.moment().is(Kind.WARNING)) {
                for (FieldPath field :
                        reference.warning().map(Selector::fieldsRead).orElse(List.of())) {
                    Optional.ofNullable(field.in(last.sent().json()))
                            .flatMap(value -> exactly(reference.nameInSteps(field), value))
                            .ifPresent(claim -> add(
                                    Topic.FAILURES, null, About.WHICH_EVENTS, false, "the last " + type + " " + claim));
                }
            } else if (last.moment()
                    .equals(script.moments().get(script.moments().size() - 1))) {
                add(Topic.FAILURES, null, About.WHICH_EVENTS, false, "the last " + type + " is fatal");
            }
        }
    }

    private boolean mayBeWarning(String type) {
        return script.steps().contains(ScriptStep.WARN) && reporting.sends(type, Kind.WARNING);
    }

    private void addCount(Topic topic, String type) {
        List<String> others =
                types.stream().filter(other -> !other.equals(type)).toList();
        int count = events(type).size();
        add(
                topic,
                null,
                About.WHICH_EVENTS,
                reporting.sends(type, Kind.CLOSE),
                (others.isEmpty() ? "" : "apart from " + String.join(", ", others) + " ") + "the player has sent "
                        + (count == 0 ? "nothing" : String.join(", ", Collections.nCopies(count, type))));
    }

    /** Steps can speak of the first and the last event of a type, if that is the same event on every correct player. */
    private void addValues(String type) {
        List<Event> events = events(type);
        if (events.isEmpty() || reporting.hasCondition(type) || mayBeWarning(type)) {
            return;
        }
        Event first = events.get(0);
        Event last = events.get(events.size() - 1);
        // The only event is judged once: as the first if a timer can bring more, and otherwise as the last.
        boolean asFirst = isSurelyFirst(first) && (events.size() > 1 || !hasSureNumber(type));
        if (isSurelyLast(last) && (events.size() > 1 || !asFirst)) {
            addValues("last", last);
        }
        if (asFirst) {
            addValues("first", first);
        }
    }

    /** Whether every correct player sends as many events of a type. That is sure of other moments only once their events have been counted. */
    private boolean hasSureNumber(String type) {
        return reporting.sendsOnly(type, Kind.LOADED, Kind.READY, Kind.WARNING, Kind.FAILURE, Kind.END, Kind.CLOSE)
                || countedMoments().anyMatch(topic -> reference.counts(topic, type));
    }

    /** Whether no real player could send an earlier event of its type. */
    private boolean isSurelyFirst(Event event) {
        String type = event.sent().type();
        boolean opensSession = event.moment().is(Kind.LOADED) || event.moment().is(Kind.READY);
        boolean inFirstSession = script.moments()
                .get(0)
                .occurrence()
                .session()
                .equals(event.sent().session());
        return hasSureNumber(type)
                || (opensSession && (inFirstSession || reporting.sendsOnly(type, Kind.READY, Kind.EVERY)));
    }

    /** Whether no real player could send one more event of its type, even if all its timers run out early. */
    private boolean isSurelyLast(Event event) {
        if (hasSureNumber(event.sent().type())) {
            return true;
        }
        List<ReferenceMoment> later = script.moments()
                .subList(
                        script.moments().indexOf(event.moment()),
                        script.moments().size());
        if (later.stream()
                .skip(1)
                .anyMatch(moment -> moment.is(Kind.READY)
                        && !moment.occurrence().session().equals(event.sent().session()))) {
            return false;
        }
        if (event.sent().moment().kind().endsSession()) {
            return true;
        }
        String type = event.sent().type();
        List<Moment> timers = reporting.momentsOf(type).stream()
                .filter(moment -> moment.is(Kind.EVERY))
                .toList();
        long end = later.stream()
                .filter(moment ->
                        moment.occurrence().session().equals(event.sent().session()))
                .mapToLong(moment -> moment.occurrence().time())
                .max()
                .orElseThrow();
        long tolerance = LeewayTracker.timerTolerance(spec);
        long leeway = event.moment().leeway().time();
        return reporting.sendsOnly(type, Kind.READY, Kind.EVERY)
                && timers.size() == 1
                && end - event.sent().time() < timers.get(0).amount() - tolerance - leeway;
    }

    private void addValues(String which, Event event) {
        SentEvent sent = event.sent();
        for (Topic topic : topicsOf(event)) {
            Optional<FieldPath> field = reporting.fieldHolding(topic.value().orElseThrow(), sent.type(), sent.moment());
            if (field.isPresent() && !event.moment().leeway().isOpen(topic)) {
                String name = reference.nameInSteps(field.get());
                About about = sent.moment().kind().endsSession() ? About.VALUE_AT_END : About.VALUE_BEFORE_END;
                claim(topic, event, field.get())
                        .ifPresent(claim -> add(
                                topic,
                                name,
                                about,
                                reporting.sends(sent.type(), Kind.CLOSE),
                                "the " + which + " " + sent.type() + " " + claim));
            }
        }
    }

    /** An item that fails to load has no times or totals to speak of. */
    private List<Topic> topicsOf(Event event) {
        boolean becameReady = script.moments().stream()
                .anyMatch(moment -> moment.is(Kind.READY)
                        && moment.occurrence().session().equals(event.sent().session()));
        if (!becameReady) {
            return List.of();
        }
        return switch (event.sent().moment().kind()) {
            case LOADED, READY ->
                Stream.concat(OF_LOADING.stream(), OF_PLAYBACK.stream()).toList();
            case EVERY, END, CLOSE, PAUSE, SEEK_OVER, RATE_CHANGED -> OF_PLAYBACK;
            case FAILURE -> List.of(Topic.POSITION);
            default -> List.of();
        };
    }

    /** The words after "the last" and the event's type, unless there is nothing to say. */
    private Optional<String> claim(Topic topic, Event event, FieldPath field) {
        JsonNode value = Objects.requireNonNullElse(field.in(event.sent().json()), Json.MAPPER.missingNode());
        String name = reference.nameInSteps(field);
        if (value.isMissingNode()) {
            return Optional.of("leaves out " + name)
                    .filter(claim -> topic == Topic.POSITION_DATE || topic == Topic.SUBTITLES);
        }
        Leeway leeway = event.moment().leeway();
        long millis =
                Math.round(value.doubleValue(0) * (spec.protocol().inSeconds().contains(field) ? 1000 : 1));
        Optional<String> has = Optional.of("has " + name).filter(claim -> value.isNumber());
        return switch (topic) {
            // A player may count pauses and stalls as played, so there is no upper bound here. A check sets one.
            case PLAYED ->
                has.filter(claim -> millis > leeway.time())
                        .map(claim -> claim + about(millis - leeway.time()) + " or more");
            case STALLED -> has.map(claim -> claim + about(millis - leeway.pausedInStall(), millis));
            case POSITION ->
                has.map(claim -> claim + about(Math.max(0, millis - leeway.position()), millis + leeway.position()));
            case POSITION_DATE -> Optional.empty();
            case DROPPED_FRAMES -> exactly(name, value).filter(claim -> value.asLong(0) > 0);
            case WAIT_TOTAL -> has.map(claim -> claim + " of at most " + SHORTER_THAN_ASSET);
            case FETCH_ASSET -> has.map(claim -> claim + " of at least " + SHORTER_THAN_ASSET);
            case FETCH_METADATA -> has.map(claim -> claim + " of at least " + SHORTER_THAN_METADATA);
            default -> exactly(name, value);
        };
    }

    private static Optional<String> exactly(String name, JsonNode value) {
        return Optional.of("has " + name + " \"" + Json.text(value).replace("\"", "\\\"") + '"')
                .filter(claim -> claim.lines().count() == 1);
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

    /** Nothing is expected under a requirement that the specification lacks, or leaves to a person. */
    private void add(Topic topic, @Nullable String field, About about, boolean needsClosing, String text) {
        String own = reference.judges().get(topic);
        if (own == null) {
            return;
        }
        String requirement = topic == Topic.PLAYED && script.steps().contains(ScriptStep.HALF_SPEED)
                ? reference.judges().getOrDefault(Topic.PLAYED_AT_HALF_SPEED, own)
                : own;
        if (spec.find(requirement).filter(found -> found.manual() == null).isPresent()) {
            all.add(new Expectation(topic, requirement, spec.currentId(own), field, about, needsClosing, text));
        }
    }

    private List<Event> events(String type) {
        return script.moments().stream()
                .flatMap(moment -> moment.occurrence().events().stream().map(sent -> new Event(sent, moment)))
                .filter(event -> event.sent().type().equals(type))
                .toList();
    }
}
