package dev.cuebook.build;

import dev.cuebook.markdown.Markdown;
import dev.cuebook.markdown.Page;
import dev.cuebook.report.Report;
import dev.cuebook.scenario.Run;
import dev.cuebook.scenario.Suite;
import dev.cuebook.schema.Schemas;
import dev.cuebook.site.SchemaPage;
import dev.cuebook.site.Site;
import dev.cuebook.source.Finding;
import dev.cuebook.source.Mistake;
import dev.cuebook.source.Progress;
import dev.cuebook.source.Project;
import dev.cuebook.source.Refusal;
import dev.cuebook.source.Rule;
import dev.cuebook.source.Settings;
import dev.cuebook.spec.Spec;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a project, runs its specification if it has one, and writes its site, whatever is found. */
public record Build(Site site, Report report) {

    public static Report run(Project project, Path out, @Nullable String preview, Progress progress) {
        var output = new Output(out);
        output.verify(project);
        Build build = of(project, preview, progress);
        output.write(build.site.files(), build.site.copies());
        return build.report;
    }

    /** Does everything but write the site. */
    public static Build of(Project project, @Nullable String preview, Progress progress) {
        Settings settings = Settings.read(project);
        Schemas schemas = Schemas.load(project);
        List<Finding> findings = new ArrayList<>(settings.findings());
        List<Page> reference = new ArrayList<>();
        for (Path file : schemas.files()) {
            try {
                schemas.verify(file);
                schemas.get(file, "").ifPresent(schema -> reference.add(SchemaPage.of(project, file, schema)));
            } catch (Mistake mistake) {
                findings.add(mistake.as(Rule.INVALID_SCHEMA));
            }
        }

        List<Path> sources = sources(project);
        List<Page> pages = sources.parallelStream()
                .filter(Markdown::isPage)
                .map(new Markdown(project)::parse)
                .toList();
        if (pages.isEmpty()) {
            throw new Refusal(project.content()
                    + " has no Markdown pages; name a folder that does, or start one with 'cuebook init'");
        }
        Spec spec = null;
        try {
            spec = Spec.read(project, pages, schemas).orElse(null);
        } catch (Mistake mistake) {
            findings.add(mistake.as(Rule.INVALID_SPEC));
        }
        Run run = Run.NONE;
        if (spec != null) {
            run = Suite.run(spec, project.root().resolve("features"), progress);
            findings.addAll(spec.findings());
            findings.addAll(run.findings());
        }

        var site = new Site(
                project,
                settings,
                Stream.concat(
                                pages.stream(),
                                reference.stream()
                                        .filter(made -> pages.stream()
                                                .noneMatch(page -> page.path().equals(made.path()))))
                        .toList(),
                Stream.concat(sources.stream().filter(file -> !Markdown.isPage(file)), schemas.files().stream())
                        .toList(),
                preview);
        findings.addAll(site.render(schemas, spec, run));

        Map<String, Long> counts = new LinkedHashMap<>();
        counts.put("pages", (long) site.pageCount());
        counts.put("requirements", spec == null ? 0L : spec.requirements().size());
        counts.put("scenarios", (long) run.scenarios().size());
        return new Build(site, new Report(counts, settings.apply(findings)));
    }

    /** The content, less any site that was built into it. */
    private static List<Path> sources(Project project) {
        return project.files(project.content()).stream()
                .filter(file -> Stream.iterate(
                                file.getParent(), folder -> !project.root().equals(folder), Path::getParent)
                        .noneMatch(folder -> Files.exists(folder.resolve(Output.LIST))))
                .toList();
    }
}
