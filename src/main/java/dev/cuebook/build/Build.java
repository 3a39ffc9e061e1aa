package dev.cuebook.build;

import dev.cuebook.build.LoadedProject.LoadedPage;
import dev.cuebook.finding.Finding;
import dev.cuebook.project.Progress;
import dev.cuebook.project.Project;
import dev.cuebook.report.Report;
import dev.cuebook.report.SpecSection;
import dev.cuebook.scenario.Suite;
import dev.cuebook.scenario.SuiteResult;
import dev.cuebook.site.PublishOptions;
import dev.cuebook.site.Site;
import dev.cuebook.site.SitePage;
import dev.cuebook.site.search.SearchIndex;
import dev.cuebook.site.view.RequirementViews;
import dev.cuebook.spec.MissingSpec;
import dev.cuebook.spec.Spec;
import dev.cuebook.steps.StepLibraries;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The stages of a build: load the project, run its scenarios, assemble the site, and write it, errors or not. */
public final class Build {
    private Build() {}

    /** What a build made. The specification is null if no page declares one, or the declaration is wrong. */
    public record Result(
            Report report, List<SitePage> pages, @Nullable Spec spec, SuiteResult run) {}

    public static Result run(Project project, Path out, PublishOptions options, Progress progress) {
        OutputFolder output = OutputFolder.claim(out, project);
        SourceSnapshot sources = SourceSnapshot.scan(project, List.of());
        LoadedProject loaded = new ProjectLoader(project, sources).load(options, progress);
        SuiteResult run = runScenarios(loaded, progress);
        Site site = assembleSite(loaded, run);
        Report report = writeAndReport(site, output, () -> report(loaded, site, run), progress);
        return new Result(report, site.pages(), loaded.spec(), run);
    }

    /** Derives {@code features/} and runs it, if there is a specification. */
    static SuiteResult runScenarios(LoadedProject loaded, Progress progress) {
        Spec spec = loaded.spec();
        return spec == null
                ? SuiteResult.NONE
                : Suite.run(spec, StepLibraries.of(spec), featuresFolder(loaded), progress);
    }

    static Site assembleSite(LoadedProject loaded, SuiteResult run) {
        List<SitePage> pages = Stream.concat(
                        loaded.pages().values().stream().map(LoadedPage::forSite), loaded.schemas().pages().stream())
                .toList();
        Path derived = featuresFolder(loaded);
        Stream<Path> otherContent = loaded.sources().content().stream()
                .filter(file ->
                        !loaded.pages().containsKey(file) && (loaded.spec() == null || !file.startsWith(derived)));
        List<Path> assets = Stream.concat(otherContent, loaded.schemas().library().files().stream())
                .toList();
        return new Site(loaded.config(), pages, assets, loaded.spec(), run);
    }

    /** Checks the site's links, and gathers the findings of every stage. */
    static Report report(LoadedProject loaded, Site site, SuiteResult run) {
        List<Finding> findings = Stream.of(
                        loaded.sources().findings(),
                        loaded.schemas().findings(),
                        loaded.loadedSpec().findings(),
                        MissingSpec.in(loaded.pages().values().stream()
                                .map(LoadedPage::forSpec)
                                .toList()),
                        run.findings(),
                        linkFindings(loaded, site))
                .flatMap(List::stream)
                .toList();
        Spec spec = loaded.spec();
        Map<String, Long> counts = new LinkedHashMap<>();
        counts.put("pages", (long) site.pageCount());
        counts.put("requirements", spec == null ? 0L : spec.requirements().size());
        counts.put("scenarios", (long) run.scenarios().size());
        var report = new Report(counts, loaded.config().settings().apply(findings));
        return spec == null ? report : report.with(new SpecSection(spec));
    }

    /** A mistake in the front matter leaves the site without its conformance page. The links to that page are not to blame. */
    private static List<Finding> linkFindings(LoadedProject loaded, Site site) {
        boolean unreadable =
                loaded.spec() == null && !loaded.loadedSpec().findings().isEmpty();
        return site.findings().stream()
                .filter(finding -> !(unreadable && finding.message().contains("no " + RequirementViews.CONFORMANCE)))
                .toList();
    }

    private static Path featuresFolder(LoadedProject loaded) {
        return loaded.project().root().resolve("features");
    }

    /** The report is made while the files are written, as one of the jobs. */
    private static Report writeAndReport(Site site, OutputFolder output, Supplier<Report> reporter, Progress progress) {
        List<String> names = new ArrayList<>(site.files().keySet());
        names.addAll(site.copies().keySet());
        var report = new AtomicReference<Report>();
        // The two jobs that cannot be shared out go first, so that the pages fill the other cores meanwhile.
        List<Runnable> jobs =
                new ArrayList<>(List.of(() -> site.search().write(output::write), () -> report.set(reporter.get())));
        site.files().forEach((name, file) -> jobs.add(() -> output.write(name, file.get())));
        site.copies().forEach((name, source) -> jobs.add(() -> output.copy(name, source)));
        output.begin(names, SearchIndex.FOLDER);
        Parallel.run(jobs.size(), "Writing the site", progress, i -> jobs.get(i).run());
        output.finish();
        return Objects.requireNonNull(report.get());
    }
}
