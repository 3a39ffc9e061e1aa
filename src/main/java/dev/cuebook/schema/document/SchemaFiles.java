package dev.cuebook.schema.document;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Project;
import dev.cuebook.text.EventJson;
import dev.cuebook.text.Json;
import dev.cuebook.text.Yaml;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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

    /** A fragment with no text, or a file with its text. */
    private record Document(JsonNode root, @Nullable Yaml fragment, String text) {}

    private final Project project;
    private final Map<Path, Document> documents = new ConcurrentHashMap<>();
    private final Map<Yaml, SchemaNode> fragments = new HashMap<>();
    private final Map<String, Location> locations = new ConcurrentHashMap<>();
    private final Map<String, Optional<SchemaNode>> targets = new ConcurrentHashMap<>();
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
        var root = new SchemaNode(file, "", Json.of(fragment));
        fragments.put(fragment, root);
        ids.add(root, addressOf(file));
        documents.put(file, new Document(root.json(), fragment, ""));
        return root;
    }

    private static Location locateIn(Yaml fragment, String pointer) {
        Yaml value = fragment;
        for (String key : Json.keys(pointer)) {
            if (value instanceof Yaml.Mapping mapping) {
                value = mapping.get(key).orElse(value);
            } else if (key.matches("\\d{1,9}")
                    && Integer.parseInt(key) < value.items().size()) {
                value = value.items().get(Integer.parseInt(key));
            }
        }
        return value.location();
    }

    public boolean isInFragment(SchemaNode place) {
        return document(place.file()).fragment() != null;
    }

    public Location locate(SchemaNode place) {
        return locations.computeIfAbsent(place.address(), key -> {
            Document document = document(place.file());
            return document.fragment() != null
                    ? locateIn(document.fragment(), place.pointer())
                    : new Location(project.name(place.file()), Json.lineOf(place.pointer(), document.text()));
        });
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
        String[] address = (Json.text(reference.json()) + "#").split("#", -1);
        if (Draft.isMetaSchema(address[0])) {
            return Optional.empty();
        }
        String fragment = percentDecoded(address[1]);
        return Optional.of(
                resource(reference, address[0])
                        .flatMap(resource -> isAnchor(fragment)
                                ? findAnchor(resource, resource, fragment)
                                : Optional.of(at(resource.file(), resource.pointer() + fragment)))
                        .filter(target -> !target.json().isMissingNode())
                        .orElseThrow(
                                () -> new InvalidInputException(
                                        locate(reference),
                                        reference.key() + " " + Json.text(reference.json())
                                                + " leads to nothing in the project, and nothing is fetched; name a schema file by its relative path")));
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
        return Keywords.possibleSubschemasOf(within).stream()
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
        rewriteAddresses(copy);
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
            String text = project.read(path);
            String name = project.name(path);
            JsonNode root = EventJson.parse(text, new Location(name, 1));
            ids.add(new SchemaNode(path, "", root), addressOf(path));
            return new Document(root, null, text);
        });
    }
}
