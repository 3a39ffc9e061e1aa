package dev.cuebook.schema.document;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Project;
import dev.cuebook.text.Json;
import dev.cuebook.text.Yaml;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Reads and keeps the JSON of a project's schema files, and of the fragments that are written in its pages. A
 * {@code $ref} names a file of the project, by path or by {@code $id}; nothing is fetched. Safe to share among threads.
 */
public final class SchemaFiles implements RefResolver {
    /** What the address of every file begins with. No such host can exist. */
    private static final String BASE = "https://project.invalid/";

    /** A file, or a fragment of a page. */
    private record Document(
            JsonNode root,
            SchemaText text,
            boolean isFragment,
            @Nullable ApiDocument api) {}

    private final Project project;
    private final Map<Path, Document> documents = new ConcurrentHashMap<>();
    private final Map<Yaml, SchemaNode> fragments = new HashMap<>();
    private final Map<String, Optional<SchemaNode>> targets = new ConcurrentHashMap<>();
    private final Set<Path> partsOfOpenApi30 = ConcurrentHashMap.newKeySet();
    private final Set<Path> filesOnTheWay = ConcurrentHashMap.newKeySet();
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
     * @throws InvalidInputException if the file is not JSON, or not the YAML that its name says
     */
    public SchemaNode at(Path file, String pointer) {
        JsonNode root = document(file).root();
        return new SchemaNode(file, pointer, isAnchor(pointer) ? Json.MAPPER.missingNode() : root.at(pointer));
    }

    /** Keeps a fragment as if it were a file beside its page. */
    public synchronized SchemaNode addFragment(Yaml fragment) {
        if (fragments.containsKey(fragment)) {
            return fragments.get(fragment);
        }
        Path file = project.root()
                .resolve(fragment.location().file() + " fragment " + fragments.size())
                .normalize();
        var text = new SchemaText.InYaml(fragment);
        var root = new SchemaNode(file, "", text.toJson());
        fragments.put(fragment, root);
        ids.add(root, addressOf(file), Json.text(root.json().path("$schema")), List.of(root));
        documents.put(file, new Document(root.json(), text, true, null));
        return root;
    }

    /** The OpenAPI or AsyncAPI document that a file is, if it is one. */
    public Optional<ApiDocument> apiDocument(Path file) {
        return Optional.ofNullable(document(file).api());
    }

    /**
     * The schema that an author means by a place: the payload of an AsyncAPI message, and else the place itself.
     *
     * @throws InvalidInputException if that is no schema, and so would accept any value
     */
    public SchemaNode schemaMeantBy(SchemaNode place) {
        SchemaNode meant = place;
        Set<String> seen = new HashSet<>();
        while (seen.add(meant.address())) {
            filesOnTheWay.add(meant.file());
            meant = insideMessage(meant).orElse(meant);
        }
        return requireSchema(meant, () -> locate(place));
    }

    /** The files that {@link #schemaMeantBy} has passed through. Some may hold only a reference to a message. */
    public Set<Path> filesOnTheWay() {
        return Set.copyOf(filesOnTheWay);
    }

    /** One step from a message towards its schema. Empty if the place is no message, and no wrapper of a payload. */
    private Optional<SchemaNode> insideMessage(SchemaNode place) {
        ApiDocument api = document(place.file()).api();
        if (api != null && !api.isMessage(place)) {
            return Optional.empty();
        }
        if (api != null && place.json().path("$ref").isString()) {
            return Optional.of(resolve(place.at("$ref")));
        }
        if (api == null && Keywords.isSurelySchema(place)) {
            return Optional.empty();
        }
        SchemaNode inside = place.at(ApiDocument.isWrapper(place) ? "schema" : "payload");
        if (inside.json().isMissingNode()) {
            return Optional.empty();
        }
        if (ApiDocument.hasOtherFormat(place)) {
            throw notJsonSchema(place, locate(place));
        }
        return Optional.of(inside);
    }

    /** A validator would take any other object for a schema with unknown keywords, and accept every value. */
    private SchemaNode requireSchema(SchemaNode place, Supplier<Location> named) {
        ApiDocument api = document(place.file()).api();
        if (api != null) {
            ApiDocument.Part part = api.around(place)
                    .orElseThrow(() -> new InvalidInputException(
                            named.get(),
                            nameOf(place) + " is " + (place.pointer().isEmpty() ? "a whole " : "no schema of its ")
                                    + api.format() + " document; name one of its schemas"
                                    + schemasOf(api).stream()
                                            .min(Comparator.comparing(schema -> !place.contains(schema)))
                                            .map(schema -> ", such as #" + schema.pointer())
                                            .orElse("")));
            if (part.language() == ApiDocument.Language.OTHER) {
                throw notJsonSchema(place, named.get());
            }
            if (part.schema().pointer().equals(place.pointer())) {
                return place;
            }
        }
        Optional<SchemaNode> held = Keywords.schemaHeldBy(place);
        if (held.isPresent()) {
            throw new InvalidInputException(
                    named.get(),
                    nameOf(place) + " is no schema, but only holds some; name one of them, such as #"
                            + held.get().pointer());
        }
        return place;
    }

    private InvalidInputException notJsonSchema(SchemaNode place, Location named) {
        return new InvalidInputException(
                named, nameOf(place) + " has a schemaFormat that is not JSON Schema, so no event can be judged by it");
    }

    private String nameOf(SchemaNode place) {
        return project.name(place.file()) + (place.pointer().isEmpty() ? "" : "#" + place.pointer());
    }

    private List<SchemaNode> schemasWithin(SchemaNode place) {
        ApiDocument api = document(place.file()).api();
        return api != null && place.pointer().isEmpty() ? schemasOf(api) : Keywords.possibleSubschemasOf(place);
    }

    private static List<SchemaNode> schemasOf(ApiDocument api) {
        return api.parts().stream().map(ApiDocument.Part::schema).toList();
    }

    /**
     * An OpenAPI 3.0 document may be split into files that do not say what they are. This reads those that it refers to by
     * path, at any depth, with the keywords of OpenAPI 3.0 too. It must come before anything else reads them.
     */
    public void readPartsOf(Path file) {
        Document document = document(file);
        if (!partsOfOpenApi30.contains(file)
                && (document.api() == null || !document.api().isOpenApi30())) {
            return;
        }
        for (JsonNode reference : document.root().findValues("$ref")) {
            fileIn(file.resolveSibling(""), Json.text(reference).split("#", -1)[0])
                    .filter(part -> !documents.containsKey(part) && partsOfOpenApi30.add(part))
                    .ifPresent(part -> {
                        try {
                            readPartsOf(part);
                        } catch (InvalidInputException reportedWhereItIsUsed) {
                            partsOfOpenApi30.remove(part);
                        }
                    });
        }
    }

    public boolean isInFragment(SchemaNode place) {
        return document(place.file()).isFragment();
    }

    public Location locate(SchemaNode place) {
        return document(place.file()).text().locate(place.pointer());
    }

    /** A dialect whose meta-schema is in the project counts as the draft in which that is written. */
    @Override
    public Draft draftOf(SchemaNode subschema) {
        SchemaIdIndex.Resource resource = ids.around(subschema);
        String dialect = resource.dialect();
        Set<String> seen = new HashSet<>();
        while (seen.add(dialect)) {
            Optional<Draft> draft = Draft.named(dialect);
            if (draft.isPresent()) {
                return draft.get();
            }
            dialect = resource(subschema, dialect.split("#", -1)[0])
                    .map(metaSchema -> ids.around(metaSchema).dialect())
                    .orElse(dialect);
        }
        throw new InvalidInputException(
                locate(resource.subschema().at("$schema")),
                "$schema " + resource.dialect() + " is no draft from 4 to 2020-12, and nothing is fetched; put that"
                        + " meta-schema in schemas/, or name the draft that it extends, such as " + Draft.V7.address());
    }

    @Override
    public Optional<SchemaNode> follow(SchemaNode from, String keyword) {
        JsonNode reference = from.json().path(keyword);
        return reference.isString()
                ? targets.computeIfAbsent(from.address() + "/" + keyword, key -> target(from.at(keyword)))
                : Optional.empty();
    }

    private Optional<SchemaNode> target(SchemaNode reference) {
        return Draft.isMetaSchema(Json.text(reference.json()).split("#", -1)[0])
                ? Optional.empty()
                : Optional.of(requireSchema(resolve(reference), () -> locate(reference)));
    }

    /** The place that a reference names, whether or not that is a schema. */
    private SchemaNode resolve(SchemaNode reference) {
        String[] address = (Json.text(reference.json()) + "#").split("#", -1);
        String fragment = percentDecoded(address[1]);
        return resource(reference, address[0])
                .flatMap(resource -> isAnchor(fragment)
                        ? findAnchor(resource, resource, fragment)
                        : Optional.of(at(resource.file(), resource.pointer() + fragment)))
                .filter(target -> !target.json().isMissingNode())
                .orElseThrow(
                        () -> new InvalidInputException(
                                locate(reference),
                                reference.key() + " " + Json.text(reference.json())
                                        + " leads to nothing in the project, and nothing is fetched; name a schema file by its relative path"));
    }

    private Optional<SchemaNode> findAnchor(SchemaNode resource, SchemaNode within, String name) {
        if (!ids.around(within).subschema().pointer().equals(resource.pointer())) {
            return Optional.empty();
        }
        JsonNode node = within.json();
        if (name.equals(Json.text(node.path("$anchor")))
                || name.equals(Json.text(node.path("$dynamicAnchor")))
                || Json.text(node.path(draftOf(within).idKeyword())).endsWith("#" + name)) {
            return Optional.of(within);
        }
        return schemasWithin(within).stream()
                .flatMap(child -> findAnchor(resource, child, name).stream())
                .findFirst();
    }

    /** The address under which a validator asks for a file. */
    public String addressOf(Path file) {
        return BASE
                + URLEncoder.encode(project.name(file), StandardCharsets.UTF_8)
                        .replace("+", "%20")
                        .replace("%2F", "/");
    }

    /** The file that has such an address, if the project holds it. */
    public Optional<Path> fileAt(String address) {
        return address.startsWith(BASE) ? fileIn(project.root(), address.substring(BASE.length())) : Optional.empty();
    }

    /**
     * A copy of a file's JSON for a validator, which resolves the references within a file itself. A reference to another
     * file gets that file's address, and a {@code $schema} that of its draft.
     */
    public JsonNode forValidator(Path file) {
        var copy = new SchemaNode(file, "", document(file).root().deepCopy());
        ApiDocument api = document(file).api();
        if (api == null) {
            rewriteAddresses(copy);
        } else {
            // The document's own keys, such as AsyncAPI's "id", are no keywords.
            var top = (ObjectNode) copy.json();
            top.removeIf(JsonNode::isValueNode);
            top.put("$schema", draftOf(copy).address());
            api.parts().stream()
                    .map(part -> part.schema().withJson(top.at(part.schema().pointer())))
                    .forEach(this::rewriteAddresses);
        }
        return copy.json();
    }

    private void rewriteAddresses(SchemaNode subschema) {
        if (!(subschema.json() instanceof ObjectNode object)) {
            return;
        }
        if (object.path("$schema").isString()) {
            object.put("$schema", draftOf(subschema).address());
        }
        for (String keyword : Keywords.REFERENCES) {
            String[] address = (Json.text(object.path(keyword)) + "#").split("#", -1);
            if (object.path(keyword).isString()
                    && !Draft.isMetaSchema(address[0])
                    && ids.findInFile(subschema, address[0]).isEmpty()) {
                resource(subschema, address[0]).ifPresent(resource -> {
                    // "file#anchor" finds only the anchors of the file's top schema. One under an inner $id becomes a
                    // pointer.
                    String fragment =
                            isAnchor(address[1]) && !resource.pointer().isEmpty()
                                    ? follow(subschema, keyword).orElseThrow().pointer()
                                    : resource.pointer() + address[1];
                    object.put(keyword, addressOf(resource.file()) + (fragment.isEmpty() ? "" : "#" + fragment));
                });
            }
        }
        Keywords.possibleSubschemasOf(subschema).forEach(this::rewriteAddresses);
    }

    /** The schema that a reference names before its {@code #}: by {@code $id}, by path, or as a copy of a remote file. */
    private Optional<SchemaNode> resource(SchemaNode from, String address) {
        return ids.findInFile(from, address).or(() -> {
            String absolute = ids.absolute(from, address);
            List<Path> folders = new ArrayList<>(List.of(from.file().resolveSibling("")));
            if (isInFragment(from)) {
                folders.addAll(List.of(project.root(), project.schemas()));
            }
            return ids.find(absolute)
                    .or(() -> folders.stream()
                            .flatMap(folder -> fileIn(folder, address).stream())
                            .findFirst()
                            .or(() -> fileAt(absolute))
                            .or(() -> fileIn(
                                    project.schemas(), absolute.replaceFirst("^https?://([^/:]+)(:\\d+)?", "$1")))
                            .map(file -> at(file, "")))
                    .or(() -> ids.findAsWritten(address));
        });
    }

    private Optional<Path> fileIn(Path folder, String address) {
        try {
            return Optional.of(folder.resolve(percentDecoded(address)).normalize())
                    .filter(this::exists);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** Whether what follows the {@code #} of a reference is a name, and not a JSON pointer. */
    private static boolean isAnchor(String fragment) {
        return !fragment.isEmpty() && !fragment.startsWith("/");
    }

    /** A plus, and a percent sign that begins no escape, stand for themselves. */
    private static String percentDecoded(String text) {
        return URLDecoder.decode(
                text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
    }

    private Document document(Path file) {
        return documents.computeIfAbsent(file, path -> {
            SchemaText text = SchemaText.of(path, project.read(path), new Location(project.name(path), 1));
            var root = new SchemaNode(path, "", text.toJson());
            String dialect = Json.text(root.json().path("$schema"));
            ApiDocument api = ApiDocument.of(root).orElse(null);
            if (api != null || !dialect.isEmpty()) {
                partsOfOpenApi30.remove(path);
            }
            if (api != null) {
                ApiKeywords.rewrite(api);
                dialect = api.dialect();
            } else if (partsOfOpenApi30.contains(path)) {
                // The file keeps its draft: an event may name it too, and draft 7 would ignore its newer keywords.
                ApiKeywords.rewriteAsOpenApi30(root);
            }
            ids.add(root, addressOf(path), dialect, api == null ? List.of(root) : schemasOf(api));
            return new Document(root.json(), text, false, api);
        });
    }
}
