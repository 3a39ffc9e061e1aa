package dev.cuebook.conformance;

import dev.cuebook.conformance.analysis.SelectorEvaluator;
import dev.cuebook.conformance.check.Check;
import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.CheckOptions;
import dev.cuebook.conformance.check.KeyTree;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.schema.Schema;
import dev.cuebook.text.BoundedPattern;
import dev.cuebook.text.Json;
import dev.cuebook.text.Suggestions;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The kinds of check that look at every key of an event. */
public final class KeyKinds {
    private static final int KEYS_REMEMBERED = 10_000;

    /** A place in an event. Its pointer is spelt out only for a fault. */
    private record Trail(@Nullable Trail parent, String key) {
        String pointer() {
            return Json.child(parent == null ? "" : parent.pointer(), key);
        }
    }

    private KeyKinds() {}

    public static Check keys(CheckOptions options) {
        BoundedPattern pattern =
                pattern(options.allow("pattern", "except").yaml().require("pattern"));
        Map<String, Boolean> answers = new ConcurrentHashMap<>();
        var walk = new Walk(
                (key, value) -> !remembered(answers, key, pattern::foundIn),
                (pointer, value) -> CheckFailure.at(pointer, "is not named like " + pattern, ""));
        KeyTree except = options.exceptions();
        return ValueKinds.onEach(options, reading -> walk.over(reading.json(), null, except, new ArrayList<>()))
                .restingOnNoValue();
    }

    private static BoundedPattern pattern(Yaml written) {
        try {
            return new BoundedPattern(written.text());
        } catch (PatternSyntaxException e) {
            throw written.invalid("invalid pattern: " + e.getDescription());
        }
    }

    /** Events repeat their keys, so each is worked out once. */
    private static <T> T remembered(Map<String, T> answers, String key, Function<String, T> answer) {
        T known = answers.get(key);
        if (known != null) {
            return known;
        }
        return answers.size() < KEYS_REMEMBERED && key.length() < 200
                ? answers.computeIfAbsent(key, answer)
                : answer.apply(key);
    }

    public static Check noValues(CheckOptions options) {
        List<JsonNode> values = options.allow("values", "except").yaml().require("values").items().stream()
                .map(Json::of)
                .toList();
        Set<String> texts = values.stream()
                .filter(JsonNode::isString)
                .map(JsonNode::stringValue)
                .collect(Collectors.toSet());
        Set<String> others = values.stream()
                .filter(value -> !value.isString())
                .map(JsonNode::toString)
                .collect(Collectors.toSet());
        int longest = texts.stream().mapToInt(String::length).max().orElse(-1);
        Predicate<JsonNode> banned = value -> value.isString()
                ? value.stringValue().length() <= longest && texts.contains(value.stringValue())
                : !others.isEmpty() && value.isValueNode() && others.contains(value.asString("null"));
        var walk = new Walk(
                (key, value) -> banned.test(value),
                (pointer, value) -> CheckFailure.at(pointer, "is " + Json.show(value), "leave the key out instead"));
        KeyTree except = options.exceptions();
        return ValueKinds.onEach(options, reading -> {
                    List<CheckFailure> faults = walk.over(reading.json(), null, except, new ArrayList<>());
                    faults.removeIf(fault -> reading.rejected(String.valueOf(fault.pointer())));
                    return faults;
                })
                .restingOn((sample, dependencies) -> eachScalar(sample, "", (pointer, value) -> {
                    if (banned.test(value)) {
                        dependencies.dependOn(pointer);
                    } else {
                        dependencies.dependOnTest(pointer, banned.negate());
                    }
                }));
    }

    private static void eachScalar(JsonNode node, String pointer, BiConsumer<String, JsonNode> action) {
        if (!node.isContainer()) {
            action.accept(pointer, node);
        }
        node.properties()
                .forEach(member -> eachScalar(member.getValue(), Json.child(pointer, member.getKey()), action));
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            eachScalar(node.get(i), pointer + "/" + i, action);
        }
    }

    private record Walk(BiPredicate<String, JsonNode> wrong, BiFunction<String, JsonNode, CheckFailure> wording) {
        List<CheckFailure> over(JsonNode node, @Nullable Trail at, KeyTree except, List<CheckFailure> faults) {
            if (node.isArray()) {
                for (int i = 0; i < node.size(); i++) {
                    over(node.get(i), new Trail(at, String.valueOf(i)), KeyTree.NONE, faults);
                }
                return faults;
            }
            for (var member : node.properties()) {
                KeyTree exempt = except.isLeaf() ? null : except.below().get(member.getKey());
                JsonNode value = member.getValue();
                if (exempt != null && exempt.isLeaf()) {
                    continue;
                }
                if (wrong.test(member.getKey(), value) && !SelectorEvaluator.enough(faults)) {
                    faults.add(wording.apply(new Trail(at, member.getKey()).pointer(), value));
                }
                if (value.isContainer()) {
                    over(value, new Trail(at, member.getKey()), exempt == null ? KeyTree.NONE : exempt, faults);
                }
            }
            return faults;
        }
    }

    public static Check knownKeys(CheckOptions options) {
        KeyTree except = options.allow("except").exceptions();
        Protocol protocol = options.protocol();
        Map<String, KeyTree> known = new HashMap<>();
        protocol.schemas()
                .forEach((type, schema) -> known.put(
                        type,
                        KeyTree.ofFields(Stream.concat(Stream.of(schema), Stream.ofNullable(protocol.envelope()))
                                .map(Schema::fields)
                                .toList())));
        Map<String, CheckFailure> worded = new ConcurrentHashMap<>();
        return ValueKinds.onEach(options, reading -> {
                    List<CheckFailure> faults = new ArrayList<>();
                    unknown(
                            reading.json(),
                            null,
                            known.getOrDefault(reading.type(), KeyTree.NONE),
                            except,
                            (trail, around) -> {
                                if (!SelectorEvaluator.enough(faults)) {
                                    faults.add(remembered(
                                            worded,
                                            reading.type() + trail.pointer(),
                                            unused -> CheckFailure.at(
                                                            trail.pointer(),
                                                            "is not defined",
                                                            Suggestions.nearest(
                                                                            trail.key(),
                                                                            around.below()
                                                                                    .keySet())
                                                                    .map(name -> "did you mean " + name + "?")
                                                                    .orElse(""))
                                                    .weighing(CheckFailure.Weight.ONCE_PER_CAPTURE)));
                                }
                            });
                    return faults;
                })
                .restingOnNoValue();
    }

    /** Where a schema names no keys at all, any key will do. */
    private static void unknown(
            JsonNode object, @Nullable Trail at, KeyTree known, KeyTree except, BiConsumer<Trail, KeyTree> found) {
        if (known.isLeaf()) {
            return;
        }
        for (var member : object.properties()) {
            KeyTree below = known.below().get(member.getKey());
            if (below != null && (below.isLeaf() || !member.getValue().isObject())) {
                continue;
            }
            KeyTree exempt = except.below().get(member.getKey());
            if (exempt != null && exempt.isLeaf()) {
                continue;
            }
            var trail = new Trail(at, member.getKey());
            if (below == null) {
                found.accept(trail, known);
            } else {
                unknown(member.getValue(), trail, below, exempt == null ? KeyTree.NONE : exempt, found);
            }
        }
    }
}
