package dev.cuebook.build;

import dev.cuebook.build.LoadedProject.LoadedPage;
import dev.cuebook.build.LoadedProject.LoadedSpec;
import dev.cuebook.build.LoadedProject.Schemas;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.markdown.Page;
import dev.cuebook.markdown.PageParser;
import dev.cuebook.markdown.PageReader;
import dev.cuebook.markdown.ParsedPage;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.markdown.html.PageWriter;
import dev.cuebook.project.Progress;
import dev.cuebook.project.Project;
import dev.cuebook.project.Settings;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.document.SchemaText;
import dev.cuebook.site.PublishOptions;
import dev.cuebook.site.SiteConfig;
import dev.cuebook.site.SitePage;
import dev.cuebook.site.reference.FieldTables;
import dev.cuebook.site.reference.SchemaPage;
import dev.cuebook.spec.Spec;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads a project's settings, schemas, pages and specification: all of them, or only what depends on a changed file.
 */
final class ProjectLoader {
    private final Project project;
    private final SourceSnapshot sources;

    ProjectLoader(Project project, SourceSnapshot sources) {
        this.project = project;
        this.sources = sources;
    }

    LoadedProject load(PublishOptions options, Progress progress) {
        var config = new SiteConfig(project, options);
        List<Path> files = pageFiles();
        Schemas schemas = readSchemas(config);
        Map<Path, LoadedPage> pages = readPages(files, Map.of(), config, schemas, progress);
        return finish(config, schemas, pages, readSpec(specPages(pages), schemas));
    }

    /** The same stages for the live preview. Each keeps its earlier result, the same object, if that still holds. */
    LoadedProject reload(LoadedProject earlier) {
        Set<Path> changed = sources.changedSince(earlier.sources().stamps());
        boolean sameConfig = changed.stream().noneMatch(file -> affectsConfig(file, earlier));
        SiteConfig config = sameConfig ? earlier.config() : new SiteConfig(project, PublishOptions.PLAIN);
        List<Path> files = pageFiles();

        boolean sameSchemas = sameConfig && changed.stream().noneMatch(this::mayBeSchema);
        Schemas schemas = sameSchemas ? earlier.schemas() : readSchemas(config);
        if (!sameSchemas) {
            changed.add(project.schemas());
        }

        Map<Path, LoadedPage> unchanged =
                new HashMap<>(config.placesPagesLike(earlier.config()) ? earlier.pages() : Map.of());
        unchanged
                .entrySet()
                .removeIf(page -> changed.contains(page.getKey())
                        || !Collections.disjoint(changed, page.getValue().dependencies()));
        Map<Path, LoadedPage> pages = readPages(files, unchanged, config, schemas, Progress.NONE);

        List<Page> specPages = specPages(pages);
        boolean sameSpec = sameSchemas && specPages.equals(earlier.loadedSpec().pages());
        return finish(config, schemas, pages, sameSpec ? earlier.loadedSpec() : readSpec(specPages, schemas));
    }

    private boolean affectsConfig(Path file, LoadedProject earlier) {
        boolean pageCameOrWent = PageParser.isPage(file)
                && earlier.pages().containsKey(file) != sources.stamps().containsKey(file);
        return file.startsWith(project.templates())
                || file.equals(project.root().resolve(Settings.FILE))
                || file.equals(project.content().resolve("index.html"))
                // It may be the home page that docsify's settings name.
                || (pageCameOrWent && earlier.config().isDocsify());
    }

    private boolean mayBeSchema(Path file) {
        return (file.toString().endsWith(".json") || SchemaText.isYaml(file) || file.startsWith(project.schemas()))
                && !file.startsWith(project.results());
    }

    private List<Path> pageFiles() {
        List<Path> files = sources.content().stream().filter(PageParser::isPage).toList();
        if (files.isEmpty()) {
            throw new CannotRunException(project.content()
                    + " has no Markdown pages; name a folder that does, or start one with 'cuebook init'");
        }
        return files;
    }

    private Schemas readSchemas(SiteConfig config) {
        SchemaLibrary library = SchemaLibrary.load(project);
        List<Finding> findings = new ArrayList<>();
        List<SitePage> pages = SchemaPage.all(project, library, config.theme(), sources.content(), findings).stream()
                .map(config::sitePage)
                .toList();
        return new Schemas(library, new FieldTables(project, library, config.theme()), pages, findings);
    }

    /**
     * Each page is parsed once, read for the specification and written for the site on one thread, and its tree
     * dropped.
     */
    private Map<Path, LoadedPage> readPages(
            List<Path> files, Map<Path, LoadedPage> unchanged, SiteConfig config, Schemas schemas, Progress progress) {
        var parser = new PageParser(project);
        var writer = new PageWriter(schemas.tables()::html);
        var loaded = new LoadedPage[files.size()];
        Parallel.run(loaded.length, "Reading pages", progress, i -> {
            loaded[i] = unchanged.get(files.get(i));
            if (loaded[i] == null) {
                ParsedPage parsed = parser.parse(files.get(i));
                loaded[i] = new LoadedPage(
                        PageReader.read(parsed), config.sitePage(writer.write(parsed)), parsed.dependencies());
            }
        });
        Map<Path, LoadedPage> pages = new LinkedHashMap<>();
        for (int i = 0; i < loaded.length; i++) {
            pages.put(files.get(i), loaded[i]);
        }
        return pages;
    }

    /** Those that declare a specification or lie in its folder. */
    private static List<Page> specPages(Map<Path, LoadedPage> loaded) {
        List<Page> pages = loaded.values().stream().map(LoadedPage::forSpec).toList();
        List<String> folders = pages.stream()
                .filter(page -> page.frontMatter().get("spec").isPresent())
                .map(page -> SitePaths.folderOf(page.path()))
                .distinct()
                .toList();
        return pages.stream()
                .filter(page -> folders.stream().anyMatch(page.path()::startsWith))
                .toList();
    }

    private LoadedSpec readSpec(List<Page> pages, Schemas schemas) {
        try {
            Spec spec = Spec.read(project, pages, schemas.library()).orElse(null);
            return new LoadedSpec(pages, spec, spec == null ? List.of() : spec.findings());
        } catch (InvalidInputException invalid) {
            return new LoadedSpec(pages, null, invalid.toFindings(BuiltInRule.INVALID_SPEC));
        }
    }

    /** Adds the included files to the watched sources. Which they are is known only once the pages have been read. */
    private LoadedProject finish(SiteConfig config, Schemas schemas, Map<Path, LoadedPage> pages, LoadedSpec spec) {
        var loaded = new LoadedProject(project, sources, config, schemas, pages, spec);
        loaded.included().forEach(sources::watch);
        return loaded;
    }
}
