package dev.cuebook.schema.document;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Project;
import dev.cuebook.text.Json;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Reads and keeps the JSON of a project's schema files. A {@code $ref} names a file of the project, by path or by
 * {@code $id}; nothing is fetched. Safe to share among threads.
 */
public final class SchemaFiles implements RefResolver {
    private record Document(String text, JsonNode root) {}

    private final Project project;
    private final Map<Path, Document> documents = new ConcurrentHashMap<>();
    private final Map<String, Location> locations = new ConcurrentHashMap<>();
    private final SchemaIdIndex ids = new SchemaIdIndex();

    public SchemaFiles(Project project) {
        this.project = project;
    }

    public boolean exists(Path file) {
        return documents.containsKey(file) || (Files.isRegularFile(file) && project.holds(file));
    }

    /**
     * What stands at a pointer in a file; its JSON is a missing node where nothing does. A file is read when it is first
     * asked for, and only then are its {@code $id}s known.
     *
     * @throws InvalidInputException if the file is not JSON
     */
    public SchemaNode at(Path file, String pointer) {
        JsonNode root = document(file).root();
        return new SchemaNode(
                file, pointer, RefResolver.isAnchor(pointer) ? Json.MAPPER.missingNode() : root.at(pointer));
    }

    public Location locate(SchemaNode place) {
        return locations.computeIfAbsent(
                place.address(),
                key -> new Location(
                        project.name(place.file()),
                        Json.lineOf(place.pointer(), document(place.file()).text())));
    }

    @Override
    public String draftOf(SchemaNode subschema) {
        return Json.text(document(subschema.file()).root().path("$schema"));
    }

    @Override
    public Optional<SchemaNode> follow(SchemaNode from, String reference) {
        String[] address = reference.split("#", 2);
        String pointer = address.length > 1 ? percentDecoded(address[1]) : "";
        if (RefResolver.isAnchor(pointer) || isMetaSchema(address[0])) {
            return Optional.empty();
        }
        return Optional.of(
                resource(from, address[0])
                        .map(resource -> at(resource.file(), resource.pointer() + pointer))
                        .filter(target -> !target.json().isMissingNode())
                        .orElseThrow(
                                () -> new InvalidInputException(
                                        locate(from.at("$ref")),
                                        "$ref " + reference
                                                + " leads to nothing in the project, and nothing is fetched; name a schema file by its relative path")));
    }

    /**
     * A file's JSON without its {@code $id}s and with every {@code $ref} made absolute, so that a validator which reads
     * it cannot be led outside the project.
     *
     * @param iriOfFile the address to give a file of the project
     * @param iriOfUnknown the address to give what a reference names and the project lacks
     */
    public String withAbsoluteRefs(Path file, Function<Path, String> iriOfFile, Function<String, String> iriOfUnknown) {
        var copy = new SchemaNode(file, "", document(file).root().deepCopy());
        SchemaIdIndex.visit(copy, subschema -> {
            var object = (ObjectNode) subschema.json();
            if (SchemaIdIndex.hasId(object)) {
                object.remove("$id");
            }
            JsonNode reference = object.path("$ref");
            if (reference.isString() && !isMetaSchema(reference.stringValue())) {
                String[] address = (reference.stringValue() + "#").split("#", -1);
                String fragment = address[1];
                object.put(
                        "$ref",
                        resource(subschema, address[0])
                                .map(target -> iriOfFile.apply(target.file()) + "#"
                                        + (RefResolver.isAnchor(fragment) ? "" : target.pointer()) + fragment)
                                .orElse(iriOfUnknown.apply(address[0])));
            }
        });
        return copy.json().toString();
    }

    /** The schema that a reference names before its {@code #}, by {@code $id} or else by path. */
    private Optional<SchemaNode> resource(SchemaNode from, String address) {
        return ids.find(from, address)
                .or(() -> Optional.of(from.file()
                                .resolveSibling(address.replace("%20", " ").replaceAll("[:\\x00]", "_"))
                                .normalize())
                        .filter(this::exists)
                        .map(file -> at(file, "")));
    }

    private static boolean isMetaSchema(String address) {
        return address.contains("//json-schema.org/");
    }

    /** A plus, and a percent sign that begins no escape, stand for themselves. */
    private static String percentDecoded(String fragment) {
        return URLDecoder.decode(
                fragment.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
    }

    private Document document(Path file) {
        return documents.computeIfAbsent(file, path -> {
            String text = project.read(path);
            JsonNode root = Json.parse(text, new Location(project.name(path), 1));
            ids.add(new SchemaNode(path, "", root));
            return new Document(text, root);
        });
    }
}
