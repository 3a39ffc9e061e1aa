package dev.cuebook.spec;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Level;
import dev.cuebook.markdown.Page;
import dev.cuebook.markdown.PageParser;
import dev.cuebook.markdown.PageReader;
import dev.cuebook.project.Project;
import dev.cuebook.schema.SchemaLibrary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads a specification for the commands that build no site, parsing only its own pages. */
final class SpecLoader {
    private static final Pattern DECLARES = Pattern.compile("(?m)^[\"']?spec[\"']? *:");
    private static final Pattern EVENTS = Pattern.compile("events");

    /** With one of these mistakes a check would be missing, and a capture could pass that should not. */
    private static final Set<String> DISABLING =
            Set.of(BuiltInRule.INVALID_CHECK.id(), BuiltInRule.INVALID_SPEC.id(), BuiltInRule.REPEATED_ID.id());

    private SpecLoader() {}

    static Spec load(@Nullable Path folder) {
        if (folder != null) {
            return readOrRefuseNearMiss(Project.open(folder))
                    .orElseThrow(() -> new CannotRunException(
                            folder + " has no specification: no page's front matter has the key spec"));
        }
        return Project.around(Path.of(""))
                .flatMap(SpecLoader::readOrRefuseNearMiss)
                .orElseGet(Spec::bundled);
    }

    /** A project that misspells {@code spec} must not be judged by the bundled specification in place of its own. */
    private static Optional<Spec> readOrRefuseNearMiss(Project project) {
        Optional<Spec> spec = read(project);
        if (spec.isEmpty()) {
            var parser = new PageParser(project);
            refuse(project.files(project.content()).stream()
                    .filter(file -> PageParser.isPage(file) && hasInFrontMatter(project.read(file), EVENTS))
                    .flatMap(file -> MissingSpec.nearMiss(PageReader.read(parser.parse(file))).stream())
                    .map(finding -> finding.withLevel(Level.ERROR)));
        }
        return spec;
    }

    static List<Page> pagesOf(Project project) {
        List<Path> files = project.files(project.content()).stream()
                .filter(PageParser::isPage)
                .toList();
        Map<Path, String> texts = textsOfSpecPages(project, files);
        var parser = new PageParser(project);
        return files.parallelStream()
                .filter(texts::containsKey)
                .map(file -> PageReader.read(parser.parse(file, Objects.requireNonNull(texts.get(file)))))
                .toList();
    }

    /**
     * Reads each page once, a folder before those within it, and keeps those in or below a folder that declares a
     * specification.
     */
    private static Map<Path, String> textsOfSpecPages(Project project, List<Path> files) {
        Map<Path, String> kept = new HashMap<>();
        List<Path> specFolders = new ArrayList<>();
        files.stream()
                .collect(Collectors.groupingBy(Path::getParent, TreeMap::new, Collectors.toList()))
                .forEach((folder, pages) -> {
                    Map<Path, String> texts = pages.stream().collect(Collectors.toMap(page -> page, project::read));
                    if (texts.values().stream().anyMatch(text -> hasInFrontMatter(text, DECLARES))) {
                        specFolders.add(folder);
                    }
                    if (specFolders.stream().anyMatch(folder::startsWith)) {
                        kept.putAll(texts);
                    }
                });
        return kept;
    }

    static Optional<Spec> read(Project project) {
        List<Page> pages = pagesOf(project);
        if (pages.isEmpty()) {
            return Optional.empty();
        }
        refuse(pages.stream()
                .flatMap(page -> page.findings().stream())
                .filter(finding -> finding.rule().equals(BuiltInRule.FRONT_MATTER.id())));
        SchemaLibrary schemas = SchemaLibrary.load(project);
        try {
            Optional<Spec> spec = Spec.read(project, pages, schemas);
            refuse(spec.stream()
                    .flatMap(found -> found.findings().stream())
                    .filter(finding -> DISABLING.contains(finding.rule())));
            return spec;
        } catch (InvalidInputException invalid) {
            throw cannotRun(
                    Stream.concat(invalid.toFindings(BuiltInRule.INVALID_SPEC).stream(), schemas.findings().stream())
                            .toList());
        }
    }

    private static boolean hasInFrontMatter(String page, Pattern key) {
        int end = page.startsWith("---") ? page.indexOf("\n---") : -1;
        return end > 0 && key.matcher(page).region(0, end).find();
    }

    private static void refuse(Stream<Finding> findings) {
        List<Finding> errors =
                findings.filter(finding -> finding.level() == Level.ERROR).toList();
        if (!errors.isEmpty()) {
            throw cannotRun(errors);
        }
    }

    private static CannotRunException cannotRun(List<Finding> mistakes) {
        return new CannotRunException(mistakes.stream()
                .map(finding -> "\n" + finding.location() + ": " + finding.message())
                .distinct()
                .collect(Collectors.joining("", "the specification has mistakes; mend them first", "")));
    }
}
