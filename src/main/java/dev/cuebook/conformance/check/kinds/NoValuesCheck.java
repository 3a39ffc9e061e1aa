package dev.cuebook.conformance.check.kinds;

import static dev.cuebook.conformance.check.Strictness.STRICTER;

import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.CheckKind;
import dev.cuebook.conformance.check.CheckOptions;
import dev.cuebook.conformance.check.EventCheck;
import dev.cuebook.conformance.check.Option;
import dev.cuebook.conformance.check.Option.ValueType;
import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.schema.fastpath.ValueDependencies;
import dev.cuebook.text.CanonicalJson;
import dev.cuebook.text.Json;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** {@code no-values}: no key of an event has one of some values. */
final class NoValuesCheck implements EventCheck {
    static final CheckKind KIND = new CheckKind("no-values", NoValuesCheck::new)
            .with(Option.subject(STRICTER))
            .with(new Option("values", ValueType.SET, STRICTER))
            .with(Option.EXCEPT);

    private final Set<String> strings = new HashSet<>();

    /** The other values by their {@link CanonicalJson canonical text}, so that -1.0 is -1. */
    private final Set<String> others = new HashSet<>();

    private final int longestString;
    private final KeySearch banned;

    private NoValuesCheck(CheckOptions options) {

        for (Yaml written : options.require("values").items()) {
            JsonNode value = Json.of(written);
            if (value.isContainer()) {
                throw written.invalid(
                        "no-values takes strings, numbers, booleans and null; for anything else use matches");
            }
            if (value.isString()) {
                strings.add(value.stringValue());
            } else {
                others.add(CanonicalJson.of(value));
            }
        }
        if (strings.isEmpty() && others.isEmpty()) {
            throw options.require("values").invalid("name at least one value");
        }

        longestString = strings.stream().mapToInt(String::length).max().orElse(0);
        banned = new KeySearch(KeyTree.exceptions(options), (key, value) -> isBanned(value));
    }

    private boolean isBanned(JsonNode value) {
        return value.isString()
                ? value.stringValue().length() <= longestString && strings.contains(value.stringValue())
                : !others.isEmpty() && value.isValueNode() && others.contains(CanonicalJson.of(value));
    }

    @Override
    public List<CheckFailure> check(ValidatedEvent event) {
        List<CheckFailure> failures = new ArrayList<>();
        for (KeySearch.Member member : banned.in(event.sent())) {
            if (!event.rejected(member.pointer())) {
                failures.add(CheckFailure.at(
                        member.pointer(), "is " + Json.show(member.value()), "leave the key out instead"));
            }
        }
        return failures;
    }

    @Override
    public void declareDependencies(ValidatedEvent sample, ValueDependencies dependencies) {
        declareDependencies(sample.sent(), "", dependencies);
    }

    private void declareDependencies(JsonNode node, String pointer, ValueDependencies dependencies) {
        if (isBanned(node)) {
            dependencies.dependOn(pointer);
        } else if (!node.isContainer()) {
            dependencies.dependOnTest(pointer, value -> !isBanned(value));
        }
        for (var member : node.properties()) {
            declareDependencies(member.getValue(), Json.child(pointer, member.getKey()), dependencies);
        }
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            declareDependencies(node.get(i), pointer + "/" + i, dependencies);
        }
    }
}
