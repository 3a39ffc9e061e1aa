package dev.cuebook.video.reporting;

import dev.cuebook.conformance.check.Selector;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.Fence;
import dev.cuebook.protocol.EventType;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.Json;
import dev.cuebook.text.Suggestions;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** Reads a specification's {@code yaml player} blocks as one declaration, and the faults under its requirements. */
final class ReferencePlayerReader {
    private static final List<String> KEYS = List.of("envelope", "send", "encode", "steps", "explore");

    /** Read when it is first needed. */
    private static final class Bundled {
        static final ReferencePlayer PLAYER = new ReferencePlayerReader(Spec.bundled()).read();
    }

    private final Spec spec;
    private final Mistakes mistakes = new Mistakes();
    private final List<Yaml> blocks = new ArrayList<>();

    ReferencePlayerReader(Spec spec) {
        this.spec = spec;
    }

    /** @throws InvalidInputException with all that is wrong */
    ReferencePlayer read() {
        Optional<List<Yaml>> readable = mistakes.attempt(() ->
                Mistakes.readEach(spec.playerBlocks(), fence -> parse(fence).allow(KEYS)));
        readable.ifPresent(blocks::addAll);
        Map<String, Fault> faults = new TreeMap<>(spec.playerBlocks().isEmpty() ? Bundled.PLAYER.faults() : Map.of());
        spec.requirements()
                .forEach(requirement -> mistakes.attempt(() -> fault(requirement))
                        .flatMap(fault -> fault)
                        .ifPresent(fault -> faults.put(requirement.id(), fault)));
        if (spec.playerBlocks().isEmpty()) {
            mistakes.throwIfAny();
            ReferencePlayer bundled = Bundled.PLAYER;
            return new ReferencePlayer(
                    bundled.reporting(),
                    faults,
                    bundled.warning(),
                    bundled.toleratedAfterFailure(),
                    bundled.judges(),
                    true);
        }
        spec.steps().stream()
                .limit(1)
                .forEach(
                        step -> mistakes.add(
                                step.location(),
                                "a specification with a reference player has the steps of video players, and declares none; remove either"));
        // If a block cannot be read, all that the others seem to lack may stand in it.
        if (readable.isEmpty()) {
            mistakes.throwIfAny();
        }
        Optional<Reporting> reporting = mistakes.attempt(this::reporting);
        Optional<Yaml> steps = only("steps")
                .flatMap(yaml -> mistakes.attempt(() -> yaml.allow(List.of("warning", "tolerated-after-failure"))));
        Optional<Yaml> writtenWarning = steps.flatMap(yaml -> yaml.get("warning"));
        Optional<Selector> warning =
                writtenWarning.flatMap(yaml -> mistakes.attempt(() -> Selector.read(yaml, spec.protocol())));
        Optional<Selector> tolerated = steps.flatMap(yaml -> yaml.get("tolerated-after-failure"))
                .flatMap(yaml -> mistakes.attempt(() -> Selector.read(yaml, spec.protocol())));
        Map<Topic, String> judges =
                only("explore").map(yaml -> judges(yaml, reporting)).orElse(Map.of());
        if (writtenWarning.isEmpty() || warning.isPresent()) {
            reporting.ifPresent(sent -> verifyWarning(sent, writtenWarning, warning));
        }
        mistakes.throwIfAny();
        return new ReferencePlayer(reporting.orElseThrow(), faults, warning, tolerated, judges, false);
    }

    private Reporting reporting() {
        List<Yaml> sends = all("send");
        if (sends.isEmpty()) {
            throw new InvalidInputException(
                    spec.playerBlocks().get(0).location(),
                    "the reference player sends nothing; add send, with an entry for each event");
        }
        return ReportingReader.read(only("envelope"), sends, only("encode"), spec.protocol());
    }

    private Optional<Fault> fault(Requirement requirement) {
        List<Fence> fences = requirement.faultBlocks();
        if (fences.size() > 1) {
            throw new InvalidInputException(
                    fences.get(1).location(),
                    requirement.id() + " has a fault already, at "
                            + fences.get(0).location() + "; keep one, which can list several changes");
        }
        if (!fences.isEmpty() && requirement.level() == Level.NOTE) {
            throw new InvalidInputException(
                    fences.get(0).location(), "a MAY forbids nothing, so it can catch no fault; remove this block");
        }
        return fences.stream()
                .findFirst()
                .map(fence ->
                        Fault.read(parse(fence), spec.protocol(), !all("encode").isEmpty()));
    }

    /** Steps pass over the warnings that nobody asked for. A wrong idea of what a warning is would hide failures, or invent them. */
    private void verifyWarning(Reporting reporting, Optional<Yaml> written, Optional<Selector> warning) {
        for (EventType type : spec.protocol().types().values()) {
            String name = type.name();
            boolean warns = reporting.sends(name, Moment.Kind.WARNING);
            boolean picked = warning.filter(selector -> selector.mayPick(type)).isPresent();
            boolean alsoOtherwise = warns && !reporting.sendsOnly(name, Moment.Kind.WARNING);
            if (picked && !warns) {
                mistakes.add(
                        written.orElseThrow().location(),
                        "the reference player does not send " + name
                                + " on warning; remove this line, or add that moment");
            } else if (alsoOtherwise && (!picked || warning.orElseThrow().alwaysPicks(type))) {
                mistakes.add(
                        written.map(Yaml::location)
                                .orElse(reporting
                                        .rulesOf(name)
                                        .findFirst()
                                        .orElseThrow()
                                        .on()),
                        name
                                + " is sent on warning and at other moments; say under steps what tells a warning, as in 'warning: {event: "
                                + name + ", where: {FIELD: VALUE}}', or remove the moment warning");
            }
        }
    }

    private Map<Topic, String> judges(Yaml explore, Optional<Reporting> reporting) {
        Map<Topic, String> judges = new EnumMap<>(Topic.class);
        if (mistakes.attempt(() -> explore.allow(
                        Stream.of(Topic.values()).map(Topic::written).toList()))
                .isPresent()) {
            for (Topic topic : Topic.values()) {
                explore.get(topic.written()).ifPresent(written -> {
                    mistakes.attempt(() -> judge(topic, written)).ifPresent(id -> judges.put(topic, id));
                    reporting.ifPresent(sent -> verifyHolders(topic, written, sent));
                });
            }
        }
        return judges;
    }

    private String judge(Topic topic, Yaml written) {
        if (spec.find(written.text()).isEmpty()) {
            String hint = Suggestions.hint(
                    written.text(),
                    spec.requirements().stream().map(Requirement::id).toList());
            throw written.invalid("there is no requirement " + written.text()
                    + (hint.isEmpty()
                            ? "; name the one that judges " + topic.written() + ", or remove this line"
                            : hint));
        }
        if (spec.find(written.text()).orElseThrow().level() == Level.NOTE) {
            throw written.invalid(
                    written.text() + " is a MAY, which forbids nothing; name a MUST or a SHOULD, or remove this line");
        }
        return written.text();
    }

    /** A time in another unit than steps expect would pass within their tolerance, or fail on every player. */
    private void verifyHolders(Topic topic, Yaml written, Reporting reporting) {
        if (topic.value().isEmpty()) {
            return;
        }
        List<WrittenValue.Field> holders =
                reporting.holders(topic.value().get()).toList();
        if (holders.isEmpty()) {
            mistakes.add(
                    written.location(),
                    "no field holds $" + topic.written()
                            + " and no other value, so explore cannot judge it; send such a field, or remove this line");
        }
        ObjectNode aMinute = Json.MAPPER.createObjectNode();
        topic.value().get().path().set(aMinute, aMinute.numberNode(60_000));
        for (WrittenValue.Field field : topic.isTime() ? holders : List.<WrittenValue.Field>of()) {
            mistakes.attempt(() -> field.value().evaluate(aMinute))
                    .filter(sent ->
                            sent.doubleValue(0) != (spec.protocol().inSeconds().contains(field.path()) ? 60 : 60_000))
                    .ifPresent(sent -> mistakes.add(
                            field.value().location(),
                            field.path().dotted() + " is " + Json.show(sent) + " for a minute, and steps take it for "
                                    + (spec.protocol().inSeconds().contains(field.path()) ? "seconds" : "milliseconds")
                                    + "; list the fields in seconds, and no others, under seconds in the front matter, or remove "
                                    + topic.written() + " at " + written.location()));
        }
    }

    private List<Yaml> all(String key) {
        return blocks.stream().flatMap(block -> block.get(key).stream()).toList();
    }

    private Optional<Yaml> only(String key) {
        List<Yaml> all = all(key);
        all.stream()
                .skip(1)
                .forEach(again -> mistakes.add(
                        again.location(),
                        key + " is already declared at " + all.get(0).location() + "; keep one"));
        return all.stream().findFirst();
    }

    private static Yaml parse(Fence fence) {
        Location start = fence.location().plus(1);
        try {
            return Yaml.parse(fence.text(), start);
        } catch (InvalidInputException invalid) {
            // YAML takes the colon of "a: ${live ? 1 : 2}" for its own, and the braces of "{a: ${b}}".
            Finding mistake = invalid.toFinding(BuiltInRule.INVALID_PLAYER);
            boolean unquoted = fence.text()
                    .lines()
                    .skip(mistake.location().line() - start.line())
                    .limit(1)
                    .anyMatch(line -> line.contains(" ${"));
            throw unquoted
                    ? new InvalidInputException(
                            mistake.location(),
                            mistake.message() + "; put the expression in double quotes, as in \"${…}\"")
                    : invalid;
        }
    }
}
