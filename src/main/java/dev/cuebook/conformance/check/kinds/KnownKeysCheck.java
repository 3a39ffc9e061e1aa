package dev.cuebook.conformance.check.kinds;

import static dev.cuebook.conformance.check.Strictness.STRICTER;

import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.CheckKind;
import dev.cuebook.conformance.check.CheckOptions;
import dev.cuebook.conformance.check.EventCheck;
import dev.cuebook.conformance.check.Option;
import dev.cuebook.finding.Limit;
import dev.cuebook.protocol.DefinedField;
import dev.cuebook.protocol.EventType;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.schema.fastpath.ValueDependencies;
import dev.cuebook.text.Json;
import dev.cuebook.text.Suggestions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** {@code known-keys}: a schema defines every key of an event. Where a schema names no keys at all, any will do. */
final class KnownKeysCheck implements EventCheck {
    static final CheckKind KIND = new CheckKind("known-keys", KnownKeysCheck::new)
            .with(Option.subject(STRICTER))
            .with(Option.EXCEPT);

    private static final Pattern BETWEEN_WORDS = Pattern.compile("[_-]|(?<=[a-z])(?=[A-Z])");

    private final KeyTree except;
    private final Map<String, DefinedField> wholeByType = new HashMap<>();

    /** What is defined for each type at each pointer. */
    private final KeyCache<Optional<DefinedField>> defined = new KeyCache<>();
    /** Looking for the nearest known name takes a while. */
    private final KeyCache<CheckFailure> worded = new KeyCache<>();

    private KnownKeysCheck(CheckOptions options) {
        except = KeyTree.exceptions(options);
        Protocol protocol = options.protocol();
        for (EventType type : options.subject().types()) {
            wholeByType.put(type.name(), protocol.wholeEvent(List.of(type)));
        }
        if (wholeByType.values().stream().allMatch(whole -> whole.keys().isEmpty())) {
            throw options.invalid("the schemas name no keys, so this check could never fail");
        }
    }

    @Override
    public List<CheckFailure> check(ValidatedEvent event) {
        List<CheckFailure> failures = new ArrayList<>();
        DefinedField whole = wholeByType.get(event.type().name());
        if (whole != null) {
            findUnknown(event.type().name(), event.json(), "", whole, except, failures);
        }
        return failures;
    }

    private void findUnknown(
            String type,
            JsonNode value,
            String pointer,
            DefinedField field,
            KeyTree except,
            List<CheckFailure> failures) {
        for (String key : FieldPath.keysOf(value)) {
            if (except.endsAt(key) || failures.size() >= Limit.FAILURES.max()) {
                continue;
            }
            JsonNode inner = value.isArray() ? value.path(Integer.parseInt(key)) : value.path(key);
            String below = Json.child(pointer, key);
            Optional<DefinedField> child = defined.get(type + below, unused -> field.child(key));
            if (child.isEmpty() && value.isObject() && !field.keys().isEmpty()) {
                failures.add(worded.get(type + below, unused -> failure(below, key, field.keys())));
            } else if (child.isPresent()
                    && inner.isContainer()
                    && !child.get().subschemas().isEmpty()) {
                findUnknown(type, inner, below, child.get(), except.under(key), failures);
            }
        }
    }

    private static CheckFailure failure(String pointer, String key, List<String> known) {
        String advice = Suggestions.nearest(key, known)
                .or(() -> withSameFirstWord(key, known))
                .map(name -> "did you mean " + name + "?")
                .orElse("");
        return CheckFailure.at(pointer, "is not defined", advice).oncePerCapture();
    }

    /** A key that was renamed often keeps its first word. */
    private static Optional<String> withSameFirstWord(String key, List<String> known) {
        String word = firstWord(key);
        List<String> alike = known.stream()
                .filter(name -> name.startsWith(word) && firstWord(name).equals(word))
                .toList();
        return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }

    private static String firstWord(String key) {
        return BETWEEN_WORDS.split(key, 2)[0];
    }

    @Override
    public void declareDependencies(JsonNode sample, ValueDependencies dependencies) {}
}
