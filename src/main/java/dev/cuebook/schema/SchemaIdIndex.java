package dev.cuebook.schema;

import dev.cuebook.text.Json;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;

/** The schemas that have an {@code $id}, whole files and embedded ones, by the address that it gives them. */
final class SchemaIdIndex {
    /** Keywords whose values are data, where a {@code $ref} or an {@code $id} means nothing. */
    private static final Set<String> DATA = Set.of("examples", "const", "enum", "default");

    private static final Set<String> NAMED = Set.of("properties", "patternProperties", "$defs", "definitions");

    private record Resource(String id, SchemaNode part) {}

    private final Map<String, SchemaNode> byId = new ConcurrentHashMap<>();
    private final Map<Path, List<Resource>> byFile = new ConcurrentHashMap<>();

    void add(SchemaNode file) {
        byFile.put(file.file(), new ArrayList<>(List.of(new Resource("", file))));
        visit(file, part -> {
            String written = Json.text(part.node().path("$id"));
            if (names(part.node())) {
                var resource = new Resource(resolved(around(part).id(), written.replaceFirst("#$", "")), part);
                Objects.requireNonNull(byFile.get(file.file())).add(resource);
                byId.put(resource.id(), part);
            }
        });
    }

    /** Draft 7 also writes anchors as {@code $id}. */
    static boolean names(JsonNode schema) {
        return schema.path("$id").isString() && !schema.get("$id").stringValue().startsWith("#");
    }

    /** Visits a schema, then those within it. */
    static void visit(SchemaNode part, Consumer<SchemaNode> visitor) {
        if (part.node().isArray()) {
            part.children().forEach(item -> visit(item, visitor));
        } else if (part.node().isObject()) {
            visitor.accept(part);
            for (String key : part.node().propertyNames()) {
                SchemaNode value = part.at(key);
                if (NAMED.contains(key)) {
                    value.children().forEach(named -> visit(named, visitor));
                } else if (!DATA.contains(key)) {
                    visit(value, visitor);
                }
            }
        }
    }

    /** What the address in a part's {@code $ref} names, if an {@code $id} says so; no address is the resource around it. */
    Optional<SchemaNode> named(SchemaNode from, String address) {
        Resource around = around(from);
        return address.isEmpty()
                ? Optional.of(around.part())
                : Optional.ofNullable(byId.get(resolved(around.id(), address)))
                        .or(() -> Optional.ofNullable(byId.get(address)));
    }

    private Resource around(SchemaNode part) {
        return byFile.getOrDefault(part.file(), List.of()).stream()
                .filter(resource ->
                        (part.pointer() + "/").startsWith(resource.part().pointer() + "/"))
                .reduce((outer, inner) -> inner)
                .orElseThrow();
    }

    private static String resolved(String base, String address) {
        try {
            return new URI(base).resolve(new URI(address)).toString();
        } catch (URISyntaxException e) {
            return address;
        }
    }
}
