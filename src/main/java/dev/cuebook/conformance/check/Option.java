package dev.cuebook.conformance.check;

import static dev.cuebook.conformance.check.Strictness.LOOSER;
import static dev.cuebook.conformance.check.Strictness.STRICTER;
import static dev.cuebook.conformance.check.Strictness.UNCHANGED;
import static dev.cuebook.conformance.check.Strictness.UNKNOWN;

import java.util.List;
import java.util.stream.Stream;

/**
 * An option that a kind of check takes, and what {@code diff} is to make of a change to it. The {@code within} of {@code ends}
 * is a duration that makes the check stricter when it is added, and looser when it grows.
 *
 * @param whenAdded what writing the option does to a check that lacked it
 * @param whenGrown what a greater value does; each {@link ValueType} says what greater means
 */
public record Option(String name, ValueType type, Strictness whenAdded, Strictness whenGrown) {
    public enum ValueType {
        /** Text or a number, of which none counts as greater than another. */
        SCALAR,
        /** Greater if it is longer. */
        DURATION,
        /** Greater with a further condition joined by {@code &&}, or with one less joined by {@code ||}. */
        EXPRESSION,
        /** Fields, values or events, in any order. Greater with a further item. */
        SET,
        /** What fields must have, as in {@code where}. Greater with a further field. */
        CONDITIONS,
        /** A {@link #SET} of fields, or a list of fields for each type, as in {@code per}. */
        GROUP_FIELDS,
        /** Greater if it asks more. */
        SCHEMA,
        /** A schema for each of some fields. Greater if it asks more. */
        SCHEMA_BY_FIELD,
        /** A set for each of some keys. Greater with a further item under the same keys. */
        SET_BY_KEY
    }

    public static final Option FIELDS = new Option("fields", ValueType.SET, STRICTER);
    public static final Option EXCEPT = new Option("except", ValueType.SET, LOOSER);
    public static final Option TOLERANCE = new Option("tolerance", ValueType.DURATION, LOOSER);

    /** The options that every kind takes. A kind that knows their effect declares them again. */
    public static final List<Option> OF_EVERY_KIND = Stream.of(
                    subject(UNKNOWN),
                    per(UNKNOWN),
                    List.of(
                            new Option("message", ValueType.SCALAR, UNCHANGED),
                            new Option("hint", ValueType.SCALAR, UNCHANGED)))
            .flatMap(List::stream)
            .toList();

    /** An option whose absence is its least value, such as an empty list or no time at all. */
    public Option(String name, ValueType type, Strictness whenAddedOrGrown) {
        this(name, type, whenAddedOrGrown, whenAddedOrGrown);
    }

    /** {@code event}, {@code where} and {@code unless}, given what it does to the check if they pick more events. */
    public static List<Option> subject(Strictness moreEvents) {
        Strictness fewerEvents = moreEvents.reversed();
        return List.of(
                new Option("event", ValueType.SET, fewerEvents, moreEvents),
                new Option("where", ValueType.CONDITIONS, fewerEvents),
                new Option("unless", ValueType.CONDITIONS, fewerEvents, moreEvents));
    }

    /** {@code per}, {@code restart} and {@code across}, given what it does to the check if the groups get smaller. */
    public static List<Option> per(Strictness smallerGroups) {
        return List.of(
                new Option("per", ValueType.GROUP_FIELDS, smallerGroups),
                restart(smallerGroups),
                new Option("across", ValueType.SCALAR, smallerGroups.reversed()));
    }

    /** {@code restart} alone, given what it does to the check if the stretches get shorter. */
    public static Option restart(Strictness shorterStretches) {
        return new Option("restart", ValueType.SET, shorterStretches);
    }
}
