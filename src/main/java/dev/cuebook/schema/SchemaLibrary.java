package dev.cuebook.schema;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Project;
import dev.cuebook.schema.document.Draft;
import dev.cuebook.schema.document.RefResolver;
import dev.cuebook.schema.document.SchemaFiles;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.schema.fastpath.FastValidator;
import dev.cuebook.text.Yaml;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Compiles and keeps a project's schemas. Safe to share among threads. */
public final class SchemaLibrary {
    private static final Pattern DECLARED = Pattern.compile("(?s)\\A[^{\\w]*+\\{.*?\"\\$schema\"\\s*:\\s*\"([^\"]+)\"");

    private final List<Path> paths;
    private final SchemaFiles files;
    private final BiFunction<SchemaNode, RefResolver, FastValidator> fastValidators;
    private final Map<String, Schema> compiled = new ConcurrentHashMap<>();
    private final List<Finding> findings = new ArrayList<>();
    private final Set<SchemaNode> referringFragments = new LinkedHashSet<>();
    private @Nullable NetworkntValidator networknt;

    private SchemaLibrary(Project project, BiFunction<SchemaNode, RefResolver, FastValidator> fastValidators) {
        this.paths = project.files(project.schemas()).stream()
                .filter(file -> file.toString().endsWith(".json") || declaresItself(project, file))
                .toList();
        this.files = new SchemaFiles(project);
        this.fastValidators = fastValidators;
        // All are read now, since a reference may name any of them by its $id.
        for (Path file : paths) {
            try {
                files.at(file, "");
            } catch (InvalidInputException invalid) {
                findings.add(invalid.toFinding(BuiltInRule.INVALID_SCHEMA));
            }
        }
    }

    /** Whether a file is JSON or has no extension, and has a {@code $schema}; outside {@code schemas/}, a known one. */
    public static boolean declaresItself(Project project, Path file) {
        String name = String.valueOf(file.getFileName());
        try {
            if ((!name.endsWith(".json") && name.matches(".*\\.[A-Za-z]\\w*"))
                    || Files.size(file) > Limit.PAGE_SIZE.max()) {
                return false;
            }
            // The file may be no text at all, so it is not decoded. Without its zero bytes, UTF-16 reads as ASCII too.
            String bytes = new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1);
            Matcher declared = DECLARED.matcher(bytes.replace("\0", ""));
            return declared.find()
                    && (file.startsWith(project.schemas())
                            || Draft.named(declared.group(1).replace("\\", "")).isPresent());
        } catch (IOException e) {
            throw CannotRunException.cannot("read", project.name(file), e);
        }
    }

    public static SchemaLibrary load(Project project) {
        return new SchemaLibrary(project, FastValidator::of);
    }

    /** For tests that compare both ways: its schemas only ever ask networknt, and depend on the whole of a value. */
    public static SchemaLibrary loadWithoutFastPath(Project project) {
        return new SchemaLibrary(project, (root, refs) -> FastValidator.alwaysUnsure());
    }

    /** The files in {@code schemas/} that are JSON, or that have no extension and call themselves schemas. */
    public List<Path> files() {
        return paths;
    }

    /** The fragments of pages that refer to a schema, in the order in which they were read. */
    public synchronized List<SchemaNode> referringFragments() {
        return List.copyOf(referringFragments);
    }

    /** One for each of those files that cannot be parsed. */
    public List<Finding> findings() {
        return findings;
    }

    public RefResolver refs() {
        return files;
    }

    /** What stands at a pointer in a file; its JSON is a missing node where nothing does. */
    public SchemaNode at(Path file, String pointer) {
        return files.at(file, pointer);
    }

    public Location locate(SchemaNode place) {
        return files.locate(place);
    }

    /** Throws an {@link InvalidInputException} where a file is not a schema of its draft, or refers to one that is missing. */
    public void verify(Path file) {
        networknt().verify(files.at(file, ""));
        get(file, "").ifPresent(Schema::fullValidator);
    }

    /** A warning for each word in a file that is no keyword, but nearly one. */
    public List<Finding> misspeltKeywords(Path file) {
        return KeywordLint.ofFile(files.at(file, ""), files).stream()
                .map(mistake -> mistake.toFinding(BuiltInRule.UNKNOWN_KEYWORD))
                .toList();
    }

    /** The schema at a pointer in a file, if the project has it; an {@link InvalidInputException} if it is broken. */
    public Optional<Schema> get(Path path, String pointer) {
        return Optional.of(path.normalize())
                .filter(files::exists)
                .map(file -> files.at(file, pointer))
                .filter(root -> !root.json().isMissingNode())
                .map(root -> compiled.computeIfAbsent(root.address(), address -> compile(root)));
    }

    private Schema compile(SchemaNode root) {
        new RefExpansionLimit(files).verify(root);
        Location location = locate(root);
        FastValidator fast = fastValidators.apply(root, files);
        var schema = new Schema(root, files, location, fast, () -> networknt().compile(root));
        if (!fast.knowsEveryKeyword()) {
            // Only networknt can tell whether the schema is sound, and that must be known before any value is judged.
            schema.fullValidator();
            networknt().verifyConstraints();
        }
        return schema;
    }

    /** A fragment that is written in a page; an {@link InvalidInputException} at each line of it that is wrong. */
    public synchronized Schema inline(Yaml fragment) {
        SchemaNode root = files.addFragment(new Yaml.Mapping(fragment.location(), fragment.entries()));
        List<InvalidInputException> mistakes = KeywordLint.ofFragment(root, files);
        if (!mistakes.isEmpty()) {
            throw InvalidInputException.ofAll(mistakes);
        }
        if (root.json().findValue("$ref") != null) {
            referringFragments.add(root);
        }
        new RefExpansionLimit(files).verify(root);
        FastValidator fast = fastValidators.apply(root, files);
        var schema = new Schema(
                root, files, fragment.location(), fast, () -> networknt().compile(root));
        if (!fast.knowsEveryKeyword()) {
            networknt().verify(root);
            schema.fullValidator();
        }
        return schema;
    }

    private synchronized NetworkntValidator networknt() {
        if (networknt == null) {
            networknt = new NetworkntValidator(files);
        }
        return networknt;
    }
}
