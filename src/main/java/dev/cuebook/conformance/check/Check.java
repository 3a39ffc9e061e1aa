package dev.cuebook.conformance.check;

import dev.cuebook.conformance.KeyKinds;
import dev.cuebook.conformance.OrderKinds;
import dev.cuebook.conformance.Session;
import dev.cuebook.conformance.TotalKinds;
import dev.cuebook.conformance.ValueKinds;
import dev.cuebook.finding.Message;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.schema.fastpath.ValueDependencies;
import dev.cuebook.text.Suggestions;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One check of a requirement: what it notes of each event, and how it then judges a session. */
public final class Check {
    /** What a check's result means to the other checks. */
    public enum Role {
        /** Its subjects end a session. */
        ENDING,
        /** It faults each of its subjects after the first, which then asks for no answer of its own. */
        UNIQUE,
        /** It reports malformed records, so that Cuebook's own rule need not. */
        FORM,
        /** It reports what a type's schema rejects. */
        FIT,
        /** Its faults count only at a certain place in a session, so none can be held against a stray event. */
        PLACED,
        NONE
    }

    private static final Map<String, Function<CheckOptions, Check>> KINDS = Map.ofEntries(
            Map.entry("well-formed", ValueKinds::wellFormed),
            Map.entry("fits-schema", ValueKinds::fitsSchema),
            Map.entry("matches", ValueKinds::matches),
            Map.entry("absent", ValueKinds::absent),
            Map.entry("keys", KeyKinds::keys),
            Map.entry("no-values", KeyKinds::noValues),
            Map.entry("known-keys", KeyKinds::knownKeys),
            Map.entry("first", OrderKinds::first),
            Map.entry("at-most-once", OrderKinds::atMostOnce),
            Map.entry("ends", OrderKinds::ends),
            Map.entry("nothing-after", OrderKinds::nothingAfter),
            Map.entry("follows", OrderKinds::follows),
            Map.entry("every", OrderKinds::every),
            Map.entry("never-decreases", TotalKinds::neverDecreases),
            Map.entry("within-elapsed", TotalKinds::withinElapsed));

    /** The events that it is about. */
    public final Selector subject;

    /** Judges a session, after all events have been read and dropped. */
    public final Consumer<Session> judge;

    /** Two more sets of events that the judge can ask for. */
    public Selector anchor = Selector.NONE;

    public Selector other = Selector.NONE;

    /** Looks at each subject as it is read; the judge decides which of these faults count. */
    public @Nullable Function<ValidatedEvent, List<CheckFailure>> test;

    /** Says what the test's result on a sample rests on. Unless a kind knows better, that is every value. */
    public BiConsumer<JsonNode, ValueDependencies> guard = (sample, dependencies) -> dependencies.dependOn("");

    /** The fields whose numbers the judge needs. */
    public List<FieldPath> numbers = List.of();

    public Role role = Role.NONE;
    public Optional<Message> message = Optional.empty();

    public Check(Selector subject, Consumer<Session> judge) {
        this.subject = subject;
        this.judge = judge;
    }

    public Check marking(Selector anchor, Selector other) {
        this.anchor = anchor;
        this.other = other;
        return this;
    }

    public Check testing(Function<ValidatedEvent, List<CheckFailure>> test) {
        this.test = test;
        return this;
    }

    public Check restingOn(BiConsumer<JsonNode, ValueDependencies> guard) {
        this.guard = guard;
        return this;
    }

    /** For a test that looks only at keys, or at what the schemas found. */
    public Check restingOnNoValue() {
        return restingOn((sample, dependencies) -> {});
    }

    public Check following(List<FieldPath> numbers) {
        this.numbers = numbers;
        return this;
    }

    public Check as(Role role) {
        this.role = role;
        return this;
    }

    /** The checks of a block, or a {@link Mistake} at the line that is wrong. */
    public static List<Check> read(Yaml block, Protocol protocol) {
        List<Check> checks = new ArrayList<>();
        block.items()
                .forEach(item -> item.entries().forEach((kind, options) -> {
                    Function<CheckOptions, Check> reader = KINDS.get(kind);
                    if (reader == null) {
                        throw options.invalid("unknown kind of check " + kind
                                + Suggestions.nearest(kind, KINDS.keySet())
                                        .map(meant -> "; did you mean " + meant + "?")
                                        .orElse("; the kinds are " + String.join(", ", new TreeSet<>(KINDS.keySet()))));
                    }
                    Check check = reader.apply(new CheckOptions(options, protocol));
                    check.message = options.get("message")
                            .map(Yaml::text)
                            .map(text -> (text + "; ").split("; ", 2))
                            .map(parts -> new Message(parts[0], parts[1].replaceFirst("; $", "")));
                    checks.add(check);
                }));
        if (checks.isEmpty()) {
            throw block.invalid("this block holds no check; write one, such as 'first: {event: ...}'");
        }
        return checks;
    }
}
