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
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.databind.JsonNode;

/** The schemas that have an address of their own: whole files, and the subschemas with an {@code $id}. */
final class SchemaIdIndex {
    /** @param dialect the {@code $schema} that holds there; empty if there is none */
    record Resource(String id, String dialect, SchemaNode subschema) {}

    private final Map<String, SchemaNode> byId = new ConcurrentHashMap<>();
    private final Map<Path, List<Resource>> byFile = new ConcurrentHashMap<>();

    /**
     * @param dialect that of the file
     * @param schemas the file itself, or the schemas that it holds
     */
    void add(SchemaNode file, String address, String dialect, List<SchemaNode> schemas) {
        var whole = new Resource(address, dialect, file);
        List<Resource> resources = new ArrayList<>(List.of(whole));
        schemas.forEach(schema -> collect(schema, whole, resources));
        byFile.put(file.file(), resources);
        // JSON that was generated from YAML has the same ids, and is the one that they name.
        boolean givesWay = SchemaText.isYaml(file.file());
        resources.forEach(
                resource -> byId.merge(resource.id(), resource.subschema(), (first, next) -> givesWay ? first : next));
    }

    private static void collect(SchemaNode subschema, Resource around, List<Resource> resources) {
        JsonNode json = subschema.json();
        String dialect = json.path("$schema").isString() ? Json.text(json.path("$schema")) : around.dialect();
        Draft draft = Draft.named(dialect).orElse(Draft.V2020);
        JsonNode id = json.path(draft.idKeyword());
        // Before 2019-09, an id that begins with # is an anchor, and one beside a $ref is ignored.
        boolean ignored = draft.isBefore(Draft.V2019)
                && json.has("$ref")
                && !subschema.pointer().isEmpty();
        Resource inner = around;
        if (id.isString() && !id.stringValue().startsWith("#") && !ignored) {
            inner = new Resource(resolved(around.id(), id.stringValue().split("#", -1)[0]), dialect, subschema);
            resources.add(inner);
        }
        for (SchemaNode within : Keywords.possibleSubschemasOf(subschema)) {
            collect(within, inner, resources);
        }
    }

    /** An address as it is meant at a place. */
    String absolute(SchemaNode from, String address) {
        return resolved(around(from).id(), address);
    }

    /** What an address names within the same file; no address is the resource around the place. */
    Optional<SchemaNode> findInFile(SchemaNode from, String address) {
        if (address.isEmpty()) {
            return Optional.of(around(from).subschema());
        }
        String id = absolute(from, address);
        return resourcesBeside(from).stream()
                .filter(resource -> resource.id().equals(id))
                .map(Resource::subschema)
                .findFirst();
    }

    Optional<SchemaNode> find(String id) {
        return Optional.ofNullable(byId.get(id));
    }

    /** A relative {@code $id} can also be named from another folder, just as it is written. */
    Optional<SchemaNode> findAsWritten(String id) {
        return byFile.keySet().stream()
                .sorted()
                .flatMap(file -> Objects.requireNonNull(byFile.get(file)).stream())
                .map(Resource::subschema)
                .filter(subschema -> id.equals(Json.text(subschema.json().path("$id"))))
                .findFirst();
    }

    /** The innermost one that holds a place. */
    Resource around(SchemaNode place) {
        List<Resource> resources = resourcesBeside(place);
        int index = resources.size() - 1;
        while (!resources.get(index).subschema().contains(place)) {
            index--;
        }
        return resources.get(index);
    }

    private List<Resource> resourcesBeside(SchemaNode place) {
        return Objects.requireNonNull(byFile.get(place.file()));
    }

    private static String resolved(String base, String address) {
        try {
            return new URI(base).resolve(new URI(address)).toString();
        } catch (URISyntaxException e) {
            return address;
        }
    }
}
