package dev.cuebook.conformance.check;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * A kind of check: its name in a specification, its options, and how to set it up.
 *
 * <p>To add a kind, write a class that implements {@link EventCheck} or {@link SessionCheck}, give it a constant {@code KIND},
 * and list that in {@code CheckKinds}:
 *
 * <pre>{@code new CheckKind("absent", AbsentCheck::new).with(Option.subject(STRICTER)).with(Option.FIELDS)}</pre>
 *
 * <p>The constructor reads all that it needs from {@link CheckOptions}, which thereby learns what to keep of each event. It
 * refuses options with which the check could never fail. After that the object must not change, since several threads use it
 * at once. A kind knows no protocol: types, fields and numbers come from the options.
 *
 * @param options by name; a check with any other is refused
 */
public record CheckKind(String name, Function<CheckOptions, CheckLogic> setUp, Map<String, Option> options) {
    /** A kind with only the options that every kind takes. */
    public CheckKind(String name, Function<CheckOptions, CheckLogic> setUp) {
        this(name, setUp, withMore(Map.of(), Option.OF_EVERY_KIND));
    }

    /** The same kind with one more option, which replaces any of that name. */
    public CheckKind with(Option option) {
        return with(List.of(option));
    }

    public CheckKind with(List<Option> more) {
        return new CheckKind(name, setUp, withMore(options, more));
    }

    private static Map<String, Option> withMore(Map<String, Option> options, List<Option> more) {
        Map<String, Option> all = new TreeMap<>(options);
        more.forEach(option -> all.put(option.name(), option));
        return Collections.unmodifiableMap(all);
    }
}
