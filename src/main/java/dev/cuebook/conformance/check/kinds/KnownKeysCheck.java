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
    private final Map<String, KnownOfType> byType = new HashMap<>();

    /** A field together with the keys that are defined within it. */
    private record KnownField(DefinedField defined, List<String> keys) {
        KnownField(DefinedField defined) {
            this(defined, defined.keys());
        }
    }

    /** What has been found out about one type of event, by pointer. Asking the schemas and finding a near name take a while. */
    private record KnownOfType(
            KnownField whole, KeyCache<Optional<KnownField>> fields, KeyCache<CheckFailure> failures) {}

    private KnownKeysCheck(CheckOptions options) {
        except = KeyTree.exceptions(options);
        Protocol protocol = options.protocol();
        for (EventType type : options.subject().types()) {
            var whole = new KnownField(protocol.sentEvent(List.of(type)));
            byType.put(type.name(), new KnownOfType(whole, new KeyCache<>(), new KeyCache<>()));
        }
        if (byType.values().stream().allMatch(type -> type.whole.keys().isEmpty())) {
            throw options.invalid("the schemas name no keys, so this check could never fail");
        }
    }

    @Override
    public List<CheckFailure> check(ValidatedEvent event) {
        List<CheckFailure> failures = new ArrayList<>();
        KnownOfType type = byType.get(event.type().name());
        if (type != null) {
            findUnknown(type, event.sent(), "", type.whole, except, failures);
        }
        return failures;
    }

    private void findUnknown(
            KnownOfType type,
            JsonNode value,
            String pointer,
            KnownField field,
            KeyTree except,
            List<CheckFailure> failures) {
        for (String key : FieldPath.keysOf(value)) {
            if (except.endsAt(key) || failures.size() >= Limit.FAILURES.max()) {
                continue;
            }
            JsonNode inner = value.isArray() ? value.path(Integer.parseInt(key)) : value.path(key);
            String below = Json.child(pointer, key);
            Optional<KnownField> child =
                    type.fields.get(below, unused -> field.defined.child(key).map(KnownField::new));
            if (child.isEmpty() && value.isObject() && !field.keys().isEmpty()) {
                failures.add(type.failures.get(below, unused -> failure(below, key, field.keys())));
            } else if (child.isPresent()
                    && inner.isContainer()
                    && !child.get().defined.subschemas().isEmpty()) {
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
    public void declareDependencies(ValidatedEvent sample, ValueDependencies dependencies) {}
}
