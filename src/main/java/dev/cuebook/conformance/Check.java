package dev.cuebook.conformance;

import dev.cuebook.source.Nearest;
import dev.cuebook.source.Yaml;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;

/** One check of a requirement: what it remembers of each event, and how it then judges a session. */
public final class Check {
    private static final Map<String, Function<Options, Check>> KINDS = Map.ofEntries(
            Map.entry("well-formed", ValueKinds::wellFormed),
            Map.entry("fits-schema", ValueKinds::fitsSchema),
            Map.entry("keys", ValueKinds::keys),
            Map.entry("no-values", ValueKinds::noValues),
            Map.entry("known-keys", ValueKinds::knownKeys),
            Map.entry("matches", ValueKinds::matches),
            Map.entry("absent", ValueKinds::absent),
            Map.entry("first", OrderKinds::first),
            Map.entry("at-most-once", OrderKinds::atMostOnce),
            Map.entry("ends", OrderKinds::ends),
            Map.entry("nothing-after", OrderKinds::nothingAfter),
            Map.entry("follows", OrderKinds::follows),
            Map.entry("every", OrderKinds::every),
            Map.entry("never-decreases", TotalKinds::neverDecreases),
            Map.entry("within-elapsed", TotalKinds::withinElapsed));

    final Function<Reading, Event.Memo> remember;
    final Consumer<Session> judge;
    final String kind;
    final Optional<String> message;

    Check(Function<Reading, Event.Memo> remember, Consumer<Session> judge) {
        this(remember, judge, "", Optional.empty());
    }

    private Check(
            Function<Reading, Event.Memo> remember, Consumer<Session> judge, String kind, Optional<String> message) {
        this.remember = remember;
        this.judge = judge;
        this.kind = kind;
        this.message = message;
    }

    /** The checks of a block, or a {@link Mistake} at the line that is wrong. */
    public static List<Check> read(Yaml block, Protocol protocol) {
        List<Check> checks = new ArrayList<>();
        block.items()
                .forEach(item -> item.entries().forEach((kind, options) -> {
                    Function<Options, Check> reader = KINDS.get(kind);
                    if (reader == null) {
                        throw options.mistake("unknown kind of check " + kind
                                + Nearest.of(kind, KINDS.keySet())
                                        .map(meant -> "; did you mean " + meant + "?")
                                        .orElse("; the kinds are " + String.join(", ", new TreeSet<>(KINDS.keySet()))));
                    }
                    Check check = reader.apply(new Options(options, protocol));
                    checks.add(new Check(
                            check.remember,
                            check.judge,
                            kind,
                            options.get("message").map(Yaml::text)));
                }));
        if (checks.isEmpty()) {
            throw block.mistake("this block holds no check; write one, such as 'first: {event: ...}'");
        }
        return checks;
    }
}
