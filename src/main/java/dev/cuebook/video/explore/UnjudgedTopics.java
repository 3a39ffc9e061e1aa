package dev.cuebook.video.explore;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.spec.Spec;
import dev.cuebook.video.reporting.ReferencePlayer;
import dev.cuebook.video.reporting.Topic;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Says what {@code explore} could expect of a player, and does not. */
final class UnjudgedTopics {
    private UnjudgedTopics() {}

    static List<Finding> of(Spec spec, ReferencePlayer reference) {
        return (reference.bundled() ? lackingForBundled(spec, reference) : withoutRequirement(reference))
                .map(message -> BuiltInRule.NOT_RUN.at(
                        reference.bundled()
                                ? spec.location()
                                : reference.reporting().location(),
                        message))
                .toList();
    }

    private static Stream<String> withoutRequirement(ReferencePlayer reference) {
        List<String> topics = Stream.of(Topic.values())
                .filter(topic -> topic != Topic.TIME_PLAYED_AT_HALF_SPEED
                        && !reference.judges().containsKey(topic))
                .filter(topic -> topic.value()
                        .filter(value ->
                                reference.reporting().fieldsHolding(value).isEmpty())
                        .isEmpty())
                .map(Topic::written)
                .toList();
        return topics.isEmpty()
                ? Stream.empty()
                : Stream.of("explore expects nothing of " + String.join(", ", topics)
                        + "; under explore, in a 'yaml player' block, name the requirement that judges each");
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
