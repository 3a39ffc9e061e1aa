package dev.cuebook.published;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.markdown.IncludedText;
import dev.cuebook.markdown.Page;
import dev.cuebook.markdown.PageParser;
import dev.cuebook.markdown.PageReader;
import dev.cuebook.markdown.ParsedPage;
import dev.cuebook.markdown.UnshownText;
import dev.cuebook.project.Project;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.document.Keywords;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.spec.Spec;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Gathers what a specification is read from, and nothing else of its project. */
public final class SpecPacker {
    private final Spec spec;
    private final Project project;
    private final SortedMap<String, String> files = new TreeMap<>();
    private final SortedMap<String, String> pagePaths = new TreeMap<>();

    private SpecPacker(Spec spec) {
        this.spec = spec;
        this.project = spec.project();
    }

    /** Takes the path in the site of each published page, by its name in the project. */
    public static SpecFile pack(Spec spec, Map<String, String> pathsInSite) {
        var packer = new SpecPacker(spec);
        String digest = packer.addSchemas(packer.addPages(pathsInSite));
        return new SpecFile(digest, packer.pagePaths, packer.files);
    }

    private List<Page> addPages(Map<String, String> pathsInSite) {
        var parser = new PageParser(project);
        Set<Path> candidates = candidatePages();
        List<Page> pages = new ArrayList<>();
        Map<Path, BitSet> carried = new HashMap<>();
        for (Path file : candidates) {
            ParsedPage parsed = parser.parse(file);
            Page page = PageReader.read(parsed);
            String pathInSite = pathsInSite.get(page.file());
            if (Spec.optsOut(page) || (pathInSite == null && !mayDecideAVerdict(page))) {
                continue;
            }
            pages.add(page);
            carried.computeIfAbsent(file, any -> new BitSet())
                    .set(0, project.read(file).length());
            if (pathInSite != null) {
                pagePaths.put(page.file(), pathInSite);
            }
            for (IncludedText text : parsed.includedTexts()) {
                carried.computeIfAbsent(text.file(), any -> new BitSet()).set(text.start(), text.end());
            }
        }
        carried.forEach((file, characters) -> {
            String name = project.name(file);
            String text = project.read(file);
            if (candidates.contains(file)) {
                // Without the "spec: false" in its front matter, it would become a page of the specification.
                characters.set(0, UnshownText.endOfFrontMatter(text));
            }
            String part = UnshownText.only(characters, text);
            files.put(name, PageParser.isPage(file) ? UnshownText.remove(name, part, "spec") : part);
        });
        return pages;
    }

    /** A page elsewhere that declares a second specification comes too, so that the site is refused as the folder is. */
    private Set<Path> candidatePages() {
        Set<Path> pages = new TreeSet<>(project.files(project.content().resolve(spec.folder())));
        spec.findings().stream()
                .filter(finding -> finding.rule().equals(BuiltInRule.INVALID_SPEC.id()))
                .map(finding -> project.root().resolve(finding.location().file()))
                .filter(file -> project.files(project.content()).contains(file))
                .forEach(pages::add);
        pages.removeIf(file -> !PageParser.isPage(file));
        return pages;
    }

    /** Not so a sidebar, or a page that the site leaves out, unless it has some part of a specification. */
    private static boolean mayDecideAVerdict(Page page) {
        return page.frontMatter().get("spec").isPresent()
                || !page.fences().isEmpty()
                || page.textBlocks().stream().anyMatch(block -> block.id() != null)
                || page.findings().stream().anyMatch(finding -> finding.rule().equals(BuiltInRule.FRONT_MATTER.id()));
    }

    /**
     * Reads the specification once more, as a reader of the site will: the build's library also knows the schemas of other
     * pages, and the preview's those of earlier edits.
     *
     * @return its digest; empty if a mistake prevents one
     */
    private String addSchemas(List<Page> pages) {
        SchemaLibrary library = SchemaLibrary.load(project);
        // The site publishes each of these, and a reference may name any by its $id.
        library.files().forEach(this::addWhole);
        try {
            Optional<Spec> read = Spec.read(project, pages, library);
            read.ifPresent(found -> addSchemasUsedBy(found.protocol()));
            return read.map(SpecFile::digestOf).orElse("");
        } catch (InvalidInputException reportedByTheBuild) {
            return "";
        }
    }

    private void addSchemasUsedBy(Protocol protocol) {
        SchemaLibrary library = protocol.library();
        Deque<SchemaNode> waiting = new ArrayDeque<>(library.referringFragments());
        Stream.concat(Stream.ofNullable(protocol.envelope()), protocol.schemas().values().stream())
                .forEach(schema -> waiting.add(schema.root()));
        Set<String> seen = new HashSet<>();
        Set<Path> used = new HashSet<>(library.filesOfNamedSchemas());
        while (!waiting.isEmpty()) {
            SchemaNode schema = waiting.remove();
            if (seen.add(schema.address())) {
                used.add(schema.file());
                waiting.addAll(Keywords.subschemasOf(schema));
                Keywords.REFERENCES.forEach(
                        keyword -> target(schema, keyword, library).ifPresent(waiting::add));
            }
        }
        // A fragment is written in a page, and its file does not exist.
        used.stream().filter(project::holds).forEach(this::addWhole);
    }

    private static Optional<SchemaNode> target(SchemaNode schema, String keyword, SchemaLibrary library) {
        try {
            return library.refs().follow(schema, keyword);
        } catch (InvalidInputException reportedWhereItIsUsed) {
            return Optional.empty();
        }
    }

    private void addWhole(Path file) {
        files.put(project.name(file), project.read(file));
    }
}
