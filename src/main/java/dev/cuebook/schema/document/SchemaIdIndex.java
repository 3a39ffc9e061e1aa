package dev.cuebook.schema.document;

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

    /** Keywords whose values are schemas by name, where a key is no keyword. */
    private static final Set<String> NAMED = Set.of("properties", "patternProperties", "$defs", "definitions");

    private record Resource(String id, SchemaNode subschema) {}

    private final Map<String, SchemaNode> byId = new ConcurrentHashMap<>();
    private final Map<Path, List<Resource>> byFile = new ConcurrentHashMap<>();

    void add(SchemaNode file) {
        byFile.put(file.file(), new ArrayList<>(List.of(new Resource("", file))));
        visit(file, subschema -> {
            String written = Json.text(subschema.json().path("$id"));
            if (hasId(subschema.json())) {
                var resource =
                        new Resource(resolved(around(subschema).id(), written.replaceFirst("#$", "")), subschema);
                Objects.requireNonNull(byFile.get(file.file())).add(resource);
                byId.put(resource.id(), subschema);
            }
        });
    }

    /** Whether it has an address of its own. An {@code $id} that begins with {@code #} is draft 7's way to write an anchor. */
    static boolean hasId(JsonNode schema) {
        return schema.path("$id").isString() && !schema.get("$id").stringValue().startsWith("#");
    }

    /** Visits a schema, then those within it. */
    static void visit(SchemaNode subschema, Consumer<SchemaNode> visitor) {
        if (subschema.json().isArray()) {
            subschema.children().forEach(item -> visit(item, visitor));
        } else if (subschema.json().isObject()) {
            visitor.accept(subschema);
            for (String key : subschema.json().propertyNames()) {
                SchemaNode value = subschema.at(key);
                if (NAMED.contains(key)) {
                    value.children().forEach(named -> visit(named, visitor));
                } else if (!DATA.contains(key)) {
                    visit(value, visitor);
                }
            }
        }
    }

    /** What the address in a subschema's {@code $ref} names, if an {@code $id} says so; no address is the resource around it. */
    Optional<SchemaNode> find(SchemaNode from, String address) {
        Resource around = around(from);
        return address.isEmpty()
                ? Optional.of(around.subschema())
                : Optional.ofNullable(byId.get(resolved(around.id(), address)))
                        .or(() -> Optional.ofNullable(byId.get(address)));
    }

    private Resource around(SchemaNode subschema) {
        return byFile.getOrDefault(subschema.file(), List.of()).stream()
                .filter(resource -> resource.subschema().contains(subschema))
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
