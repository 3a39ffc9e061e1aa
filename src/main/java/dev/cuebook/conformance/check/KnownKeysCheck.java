package dev.cuebook.conformance.check;

import dev.cuebook.finding.Limit;
import dev.cuebook.protocol.EventType;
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
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** {@code known-keys}: a schema defines every key of an event. Where a schema names no keys at all, any will do. */
final class KnownKeysCheck implements EventCheck {
    private final KeyTree except;
    private final Map<String, KeyTree> knownByType = new HashMap<>();
    /** Looking for the nearest known name takes a while. */
    private final KeyCache<CheckFailure> worded = new KeyCache<>();

    KnownKeysCheck(CheckOptions options) {
        options.allow("except");
        except = options.exceptions();
        Protocol protocol = options.protocol();
        for (EventType type : options.subject().types()) {
            knownByType.put(
                    type.name(),
                    KeyTree.ofFields(protocol.wholeEvent(List.of(type)).definitions()));
        }
        if (knownByType.values().stream().allMatch(KeyTree::isLeaf)) {
            throw options.invalid("the schemas name no keys, so this check could never fail");
        }
    }

    @Override
    public List<CheckFailure> check(ValidatedEvent event) {
        List<CheckFailure> failures = new ArrayList<>();
        KeyTree known = knownByType.getOrDefault(event.type().name(), KeyTree.NONE);
        findUnknown(event.json(), "", known, except, (pointer, key, siblings) -> {
            if (failures.size() < Limit.FAILURES.max()) {
                failures.add(worded.get(event.type().name() + pointer, unused -> failure(pointer, key, siblings)));
            }
        });
        return failures;
    }

    private interface UnknownKeys {
        void add(String pointer, String key, Set<String> knownSiblings);
    }

    private static void findUnknown(JsonNode object, String pointer, KeyTree known, KeyTree except, UnknownKeys found) {
        if (known.isLeaf()) {
            return;
        }
        for (int i = 0; object.isArray() && i < object.size(); i++) {
            String index = String.valueOf(i);
            if (!except.endsAt(index)) {
                findUnknown(object.get(i), pointer + "/" + i, known.under(index), except.under(index), found);
            }
        }
        for (var member : object.properties()) {
            String key = member.getKey();
            KeyTree below = known.below().get(key);
            if (except.endsAt(key)) {
                continue;
            }
            if (below == null) {
                found.add(Json.child(pointer, key), key, known.below().keySet());
            } else if (member.getValue().isContainer()) {
                findUnknown(member.getValue(), Json.child(pointer, key), below, except.under(key), found);
            }
        }
    }

    private static CheckFailure failure(String pointer, String key, Set<String> known) {
        String advice = Suggestions.nearest(key, known)
                .or(() -> withSameFirstWord(key, known))
                .map(name -> "did you mean " + name + "?")
                .orElse("");
        return CheckFailure.at(pointer, "is not defined", advice).oncePerCapture();
    }

    /** A key that was renamed often keeps its first word. */
    private static Optional<String> withSameFirstWord(String key, Set<String> known) {
        List<String> alike = known.stream()
                .filter(name -> firstWord(name).equals(firstWord(key)))
                .toList();
        return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }

    private static String firstWord(String key) {
        return key.split("[_-]|(?<=[a-z])(?=[A-Z])", 2)[0];
    }

    @Override
    public void declareDependencies(JsonNode sample, ValueDependencies dependencies) {}
}
