package dev.cuebook.build;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.markdown.Page;
import dev.cuebook.markdown.PageParser;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.project.Progress;
import dev.cuebook.project.Project;
import dev.cuebook.project.Settings;
import dev.cuebook.report.Report;
import dev.cuebook.scenario.Suite;
import dev.cuebook.scenario.SuiteResult;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.site.PublishOptions;
import dev.cuebook.site.Site;
import dev.cuebook.site.SiteConfig;
import dev.cuebook.site.SitePage;
import dev.cuebook.site.reference.FieldTables;
import dev.cuebook.site.reference.SchemaPage;
import dev.cuebook.spec.Spec;
import dev.cuebook.video.VideoSteps;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A project as it was read. Given an earlier reading, only what depends on a changed file is read again. */
final class LoadedProject {
    final SourceSnapshot sources;
    final @Nullable Spec spec;
    final Map<Path, SitePage> pages = new LinkedHashMap<>();

    private final Project project;
    private final SiteConfig setup;
    private final Reference reference;

    private final List<Page> specPages;
    private final List<Finding> specFindings;

    /** The schemas, and what is made of them. */
    private record Reference(SchemaLibrary schemas, FieldTables tables, List<SitePage> pages, List<Finding> findings) {
        static Reference read(Project project, SiteConfig setup, List<Path> content) {
            SchemaLibrary schemas = SchemaLibrary.load(project);
            List<Finding> findings = new ArrayList<>();
            List<SitePage> pages = SchemaPage.all(project, schemas, setup.theme(), content, findings).stream()
                    .map(setup::leaf)
                    .toList();
            return new Reference(schemas, new FieldTables(project, schemas, setup.theme()), pages, findings);
        }
    }

    static LoadedProject of(Project project, SourceSnapshot sources, PublishOptions publication, Progress progress) {
        return new LoadedProject(project, sources, new SiteConfig(project, publication), null, Set.of(), progress);
    }

    LoadedProject after(SourceSnapshot now) {
        Set<Path> changed = now.changedSince(sources.stamps());
        boolean same = changed.stream()
                .noneMatch(file -> file.startsWith(project.templates())
                        || file.equals(project.root().resolve(Settings.FILE))
                        || file.equals(project.content().resolve("index.html"))
                        // The home page that docsify's settings name may come or go.
                        || (setup.isDocsify()
                                && pages.containsKey(file) != now.stamps().containsKey(file)
                                && PageParser.isPage(file)));
        return new LoadedProject(
                project,
                now,
                same ? setup : new SiteConfig(project, PublishOptions.PLAIN),
                this,
                changed,
                Progress.NONE);
    }

    private boolean maybeSchema(Path file) {
        return file.toString().endsWith(".json")
                && !file.startsWith(project.root().resolve("results"));
    }

    @SuppressWarnings("ReferenceEquality")
    private LoadedProject(
            Project project,
            SourceSnapshot sources,
            SiteConfig setup,
            @Nullable LoadedProject earlier,
            Set<Path> changed,
            Progress progress) {
        this.project = project;
        this.sources = sources;
        this.setup = setup;
        List<Path> files = sources.content().stream().filter(PageParser::isPage).toList();
        if (files.isEmpty()) {
            throw new CannotRunException(project.content()
                    + " has no Markdown pages; name a folder that does, or start one with 'cuebook init'");
        }
        boolean sameSchemas =
                earlier != null && earlier.setup == setup && changed.stream().noneMatch(this::maybeSchema);
        reference =
                earlier != null && sameSchemas ? earlier.reference : Reference.read(project, setup, sources.content());
        Set<Path> stale = new HashSet<>(changed);
        if (!sameSchemas) {
            stale.add(project.schemas());
        }
        Map<Path, SitePage> known = earlier == null || !setup.agreesWith(earlier.setup) ? Map.of() : earlier.pages;
        var parser = new PageParser(project, reference.tables::html);
        var leaves = new SitePage[files.size()];
        Parallel.run(leaves.length, "Reading pages", progress, i -> {
            SitePage old = known.get(files.get(i));
            boolean holds = old != null
                    && !stale.contains(files.get(i))
                    && Collections.disjoint(stale, old.page().reads());
            leaves[i] = old != null && holds ? old : setup.leaf(parser.parse(files.get(i)));
        });
        for (int i = 0; i < leaves.length; i++) {
            pages.put(files.get(i), leaves[i]);
        }
        included().forEach(sources::watch);

        specPages = specPages(Stream.of(leaves).map(SitePage::page).toList());
        if (earlier != null && sameSchemas && specPages.equals(earlier.specPages)) {
            spec = earlier.spec;
            specFindings = earlier.specFindings;
        } else {
            specFindings = new ArrayList<>();
            spec = readSpec(project, specPages, reference.schemas, specFindings);
        }
    }

    /** Those that declare a specification or lie in its folder. */
    private static List<Page> specPages(List<Page> pages) {
        List<String> folders = pages.stream()
                .filter(page -> page.frontMatter().get("spec").isPresent())
                .map(page -> SitePaths.folderOf(page.path()))
                .distinct()
                .toList();
        return folders.isEmpty()
                ? List.of()
                : pages.stream()
                        .filter(page -> folders.stream().anyMatch(page.path()::startsWith))
                        .toList();
    }

    private static @Nullable Spec readSpec(
            Project project, List<Page> pages, SchemaLibrary schemas, List<Finding> findings) {
        try {
            Optional<Spec> spec = Spec.read(project, pages, schemas);
            spec.ifPresent(found -> findings.addAll(found.findings()));
            return spec.orElse(null);
        } catch (InvalidInputException invalid) {
            findings.add(invalid.toFinding(BuiltInRule.INVALID_SPEC));
            return null;
        }
    }

    /** The files that pages include, or would if they existed. */
    List<Path> included() {
        List<Path> files = new ArrayList<>();
        pages.values().forEach(leaf -> files.addAll(leaf.page().reads()));
        files.removeIf(project.schemas()::equals);
        return files;
    }

    /** Derives {@code features/} and runs it, if there is a specification. */
    SuiteResult run(Progress progress) {
        return spec == null
                ? SuiteResult.NONE
                : Suite.run(spec, new VideoSteps(), project.root().resolve("features"), progress);
    }

    Site site(SuiteResult run) {
        List<SitePage> leaves = new ArrayList<>(pages.values());
        leaves.addAll(reference.pages);
        Path derived = project.root().resolve("features");
        List<Path> assets = Stream.concat(
                        sources.content().stream()
                                .filter(file ->
                                        !pages.containsKey(file) && (spec == null || !file.startsWith(derived))),
                        reference.schemas.files().stream())
                .toList();
        return new Site(setup, leaves, assets, spec, run);
    }

    Report report(Site site, SuiteResult run) {
        List<Finding> findings = Stream.of(
                        sources.findings(), reference.findings, specFindings, run.findings(), site.findings())
                .flatMap(List::stream)
                .toList();
        Map<String, Long> counts = new LinkedHashMap<>();
        counts.put("pages", (long) site.pageCount());
        counts.put("requirements", spec == null ? 0L : spec.requirements().size());
        counts.put("scenarios", (long) run.scenarios().size());
        return new Report(counts, setup.settings().apply(findings));
    }
}
