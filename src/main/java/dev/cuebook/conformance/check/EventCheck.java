package dev.cuebook.conformance.check;

import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.schema.fastpath.ValueDependencies;
import java.util.List;
import java.util.function.Consumer;

/** A kind of check that judges each event alone, and sees all of its JSON. */
public non-sealed interface EventCheck extends CheckLogic {
    /**
     * What is wrong with one of the check's subjects. It is called as events are read, in any order, so the result must
     * depend on nothing but the event. Leave out a value that a schema has {@link ValidatedEvent#rejected rejected}.
     */
    List<CheckFailure> check(ValidatedEvent event);

    /** The same, which also hands over each of its expressions that is true or false of the event. */
    default List<CheckFailure> check(ValidatedEvent event, Consumer<CheckExpression> evaluated) {
        return check(event);
    }

    /** Whether its failures are the event's violations of the envelope, which then need no built-in rule to report them. */
    default boolean reportsEnvelopeViolations() {
        return false;
    }

    /** The same for the violations of the schema of the event's type. */
    default boolean reportsSchemaViolations() {
        return false;
    }

    /**
     * Optional, for speed: says which values the result for a sample depends on, given the same keys and the same
     * violations. Events that differ only in other values then need not be checked. The default is always right.
     */
    default void declareDependencies(ValidatedEvent sample, ValueDependencies dependencies) {
        dependencies.dependOn("");
    }
}
