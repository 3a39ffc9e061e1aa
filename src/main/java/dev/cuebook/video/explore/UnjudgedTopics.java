package dev.cuebook.video.explore;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.spec.Spec;
import dev.cuebook.video.reporting.ReferencePlayer;
import dev.cuebook.video.reporting.Topic;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/** Says what {@code explore} could expect of a player, and does not. */
final class UnjudgedTopics {
    /** Among so many invented scripts, each topic has an expectation if it can have one. */
    private static final int SAMPLE = 300;

    private UnjudgedTopics() {}

    static List<Finding> of(Spec spec, ReferencePlayer reference) {
        if (reference.bundled()) {
            return lackingForBundled(spec, reference)
                    .map(message -> BuiltInRule.NOT_RUN.at(spec.location(), message))
                    .toList();
        }
        Stream<Topic> unnamed = Stream.of(Topic.values())
                .filter(topic -> !reference.judges().containsKey(topic))
                .filter(topic -> topic == Topic.SESSIONS
                        || topic.value()
                                .filter(value -> !reference
                                        .reporting()
                                        .fieldsHolding(value)
                                        .isEmpty())
                                .isPresent()
                        || reference.reporting().types().stream().anyMatch(type -> reference.counts(topic, type)));
        return Stream.concat(
                        note(
                                unnamed,
                                "; under explore, in a 'yaml player' block, name the requirement that judges each"),
                        note(
                                neverExpected(spec, reference).stream(),
                                ", though a requirement is named; that one is manual, or no event"
                                        + " for it is the same on every correct player, as one without 'when' at the end of a session is"))
                .map(message -> BuiltInRule.NOT_RUN.at(reference.reporting().location(), message))
                .toList();
    }

    private static Stream<String> note(Stream<Topic> topics, String reason) {
        List<String> names = topics.map(Topic::written).toList();
        return names.isEmpty()
                ? Stream.empty()
                : Stream.of("explore expects nothing of " + String.join(", ", names) + reason);
    }

    private static Set<Topic> neverExpected(Spec spec, ReferencePlayer reference) {
        var inventor = new Inventor(() -> new Model(spec, reference, Abilities.ALL), Abilities.ALL, 0);
        Set<Topic> left = new TreeSet<>(reference.judges().keySet());
        left.remove(Topic.PLAYED_AT_HALF_SPEED);
        for (int count = 0; count < SAMPLE && !left.isEmpty(); count++) {
            Expectations.of(inventor.next().script(), spec, reference).forEach(each -> left.remove(each.topic()));
        }
        return left;
    }

    /** A specification that declares no player may lack what the bundled player has. */
    private static Stream<String> lackingForBundled(Spec spec, ReferencePlayer reference) {
        Protocol protocol = spec.protocol();
        Stream<String> requirements = reference.judges().values().stream()
                .distinct()
                .filter(id -> spec.find(id).isEmpty())
                .map(id -> "the requirement " + id);
        Stream<String> types = reference.reporting().types().stream()
                .filter(type -> !protocol.types().containsKey(type))
                .map(type -> "the event " + type);
        Stream<String> fields = reference.judges().keySet().stream()
                .flatMap(topic -> topic.value().stream())
                .flatMap(value -> reference.reporting().fieldsHolding(value).stream())
                .filter(field -> !protocol.wholeEvent(protocol.types().values()).mayHave(field))
                .map(field -> "the field " + field.dotted());
        return Stream.of(requirements, types, fields)
                .flatMap(Function.identity())
                .map(
                        lacking -> "the specification lacks " + lacking
                                + ", so explore expects nothing of it; if it was renamed, say so on the page that `cuebook init . --player` writes");
    }
}
