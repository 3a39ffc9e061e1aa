package dev.cuebook.video.reporting;

import dev.cuebook.conformance.check.Selector;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.scenario.run.InvalidPlayerException;
import dev.cuebook.spec.Spec;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * All that a specification declares about its reference player, in {@code yaml player} and {@code yaml fault} blocks. Immutable.
 *
 * @param faults by the id of the requirement that must catch each
 * @param warning picks a player's warnings, where their type alone does not tell them
 * @param toleratedAfterFailure picks the one event that a player is free to send after a failure
 * @param judges by topic of {@code explore}, the id of the requirement that judges it
 * @param bundled whether the specification declares no player, and has the one in the jar
 */
public record ReferencePlayer(
        Reporting reporting,
        Map<String, Fault> faults,
        Optional<Selector> warning,
        Optional<Selector> toleratedAfterFailure,
        Map<Topic, String> judges,
        boolean bundled) {
    /** Whether a specification declares a reference player, or has events that the bundled player sends. */
    public static boolean existsFor(Spec spec) {
        return !spec.playerBlocks().isEmpty() || (spec.steps().isEmpty() && hasBundledEvents(spec));
    }

    /** It has if it keeps type and session in the same fields, and knows the event that begins a session. */
    private static boolean hasBundledEvents(Spec spec) {
        Protocol own = spec.protocol();
        Protocol bundled = Spec.bundled().protocol();
        return Objects.equals(own.typeField(), bundled.typeField())
                && own.session().paths().containsAll(bundled.session().paths())
                && own.types().containsKey(bundled.types().keySet().iterator().next());
    }

    /** Reads the declaration, or throws an {@link InvalidPlayerException} with all that is wrong in it. */
    public static ReferencePlayer of(Spec spec) {
        return InvalidPlayerException.guarding(() -> new ReferencePlayerReader(spec).read());
    }

    /** The fault of a name, which must be one of the {@link #faults}; without a name, none. */
    public Fault fault(@Nullable String name) {
        return name == null ? Fault.NONE : Objects.requireNonNull(faults.get(name));
    }

    /** Whether a player's event is a warning, after which its session goes on. */
    public boolean isWarning(String type, JsonNode event) {
        return reporting.sendsOnly(type, Moment.Kind.WARNING)
                || warning.filter(selector -> selector.picks(type, event)).isPresent();
    }

    public boolean isFatal(String type, JsonNode event) {
        return reportsFailures(type) && !isWarning(type, event);
    }

    /** Whether a type is there to report failures, and perhaps warnings. */
    public boolean reportsFailures(String type) {
        return reporting.sends(type, Moment.Kind.FAILURE)
                && reporting.sendsOnly(type, Moment.Kind.FAILURE, Moment.Kind.WARNING);
    }

    /** Whether a type is there to say that a session is over, for another reason than a failure or for any. */
    public boolean reportsEnds(String type) {
        return reporting.sendsOnly(type, Moment.Kind.END, Moment.Kind.CLOSE, Moment.Kind.FAILURE)
                && !reportsFailures(type);
    }

    /** Whether a topic of {@code explore} is about how many events of a type there are. */
    public boolean counts(Topic topic, String type) {
        return switch (topic) {
            case START_WITHOUT_PLAY -> reporting.sendsOnly(type, Moment.Kind.LOADED, Moment.Kind.READY);
            case FAILURES -> reportsFailures(type);
            case ENDS -> reportsEnds(type);
            default ->
                topic.moment()
                        .filter(moment -> reporting.sendsOnly(type, moment))
                        .isPresent();
        };
    }

    /** The field that a step means by a name such as {@code a.b}: the one among an event's own fields. */
    public FieldPath fieldOfStep(String written) {
        return FieldPath.of(Stream.concat(reporting.fieldsPath().stream(), FieldPath.of(written).keys().stream())
                .toList());
    }

    /** What a step calls a field. */
    public String nameInSteps(FieldPath field) {
        List<String> prefix = reporting.fieldsPath();
        boolean within = Collections.indexOfSubList(field.keys(), prefix) == 0;
        return FieldPath.of(field.keys()
                        .subList(within ? prefix.size() : 0, field.keys().size()))
                .written();
    }
}
