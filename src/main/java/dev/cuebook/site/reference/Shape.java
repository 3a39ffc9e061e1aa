package dev.cuebook.site.reference;

import dev.cuebook.schema.RefResolver;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.SchemaNode;
import dev.cuebook.text.Json;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * All that always holds of one value: some parts of schemas, with those that they take in by {@code $ref} and
 * {@code allOf}.
 *
 * @param references the targets of the references that were written at the value itself
 */
record Shape(List<SchemaNode> parts, List<SchemaNode> references) {
    /** Before 2019-09, validators ignore what stands beside a {@code $ref}; its words still serve a reader. */
    private static final List<String> ANNOTATIONS =
            List.of("title", "description", "examples", "default", "deprecated");

    static Shape of(List<SchemaNode> written, SchemaLibrary schemas) {
        Map<String, SchemaNode> parts = new LinkedHashMap<>();
        List<SchemaNode> references = new ArrayList<>();
        Deque<Step> steps = new ArrayDeque<>();
        written.forEach(part -> steps.add(new Step(part, true)));
        while (!steps.isEmpty()) {
            Step step = steps.pop();
            if (step.part.node().isMissingNode() || parts.containsKey(step.part.address())) {
                continue;
            }
            List<SchemaNode> targets = RefResolver.from(step.part, schemas);
            SchemaNode part = targets.isEmpty() ? step.part : asValidated(step.part, schemas);
            parts.put(part.address(), part);
            if (step.direct) {
                references.addAll(targets);
            }
            List<Step> next = new ArrayList<>();
            targets.forEach(target -> next.add(new Step(target, false)));
            part.at("allOf").children().forEach(each -> next.add(new Step(each, step.direct)));
            Collections.reverse(next);
            next.forEach(steps::push);
        }
        return new Shape(List.copyOf(parts.values()), references);
    }

    private record Step(SchemaNode part, boolean direct) {}

    private static SchemaNode asValidated(SchemaNode part, SchemaLibrary schemas) {
        boolean old = Json.text(schemas.root(part.file(), "/$schema").node()).contains("/draft-0");
        return old && part.node() instanceof ObjectNode node
                ? new SchemaNode(part.file(), part.pointer(), node.deepCopy().retain(ANNOTATIONS))
                : part;
    }

    /** Every value given to a keyword, the nearest first. */
    List<SchemaNode> all(String keyword) {
        return parts.stream()
                .filter(part -> part.node().has(keyword))
                .map(part -> part.at(keyword))
                .toList();
    }

    Stream<JsonNode> values(String keyword) {
        return all(keyword).stream().map(SchemaNode::node);
    }

    String first(String keyword) {
        return values(keyword).findFirst().map(Json::text).orElse("");
    }

    boolean says(String keyword, boolean value) {
        return values(keyword).anyMatch(node -> node.isBoolean() && node.booleanValue() == value);
    }

    /** Whether no value at all will do. */
    boolean forbidden() {
        return parts.stream()
                .anyMatch(part -> part.node().isBoolean() && !part.node().booleanValue());
    }

    /** The schemas under each key of a keyword such as {@code properties}. */
    Map<String, List<SchemaNode>> named(String keyword) {
        return SchemaNode.byName(all(keyword));
    }

    List<String> required() {
        return values("required")
                .flatMap(JsonNode::valueStream)
                .map(Json::text)
                .distinct()
                .toList();
    }

    /** The types that every part allows; empty if none is named. */
    List<String> types() {
        List<List<String>> lists = values("type")
                .map(type -> listed(type).stream().map(Json::text).toList())
                .toList();
        return lists.stream()
                .flatMap(List::stream)
                .distinct()
                .filter(type -> lists.stream()
                        .allMatch(list -> list.contains(type) || (type.equals("integer") && list.contains("number"))))
                .toList();
    }

    /** The values that every {@code enum} and {@code const} allows, if there is one. */
    Optional<List<JsonNode>> allowed() {
        return Stream.concat(values("const").map(List::of), values("enum").map(Shape::listed))
                .reduce((some, others) -> some.stream().filter(others::contains).toList());
    }

    static List<JsonNode> listed(JsonNode node) {
        return node.isArray() ? node.valueStream().toList() : List.of(node);
    }
}
