package dev.cuebook.build;

import dev.cuebook.markdown.PageParser;
import dev.cuebook.project.Progress;
import dev.cuebook.project.Project;
import dev.cuebook.report.Report;
import dev.cuebook.scenario.SuiteResult;
import dev.cuebook.site.PublishOptions;
import dev.cuebook.site.Site;
import dev.cuebook.site.search.SearchIndex;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

/** Reads a project, runs its specification if it has one, and writes its site, whatever is found. */
public final class Build {
    private Build() {}

    public static Report run(Project project, Path out, PublishOptions publication, Progress progress) {
        PageParser.warmUp();
        OutputFolder output = OutputFolder.claim(out, project);
        LoadedProject reading =
                LoadedProject.of(project, SourceSnapshot.scan(project, List.of()), publication, progress);
        SuiteResult run = reading.run(progress);
        Site site = reading.site(run);

        List<String> names = new ArrayList<>(site.files().keySet());
        names.addAll(site.copies().keySet());
        var report = new AtomicReference<Report>();
        // The two jobs that cannot be shared out go first, so that the pages fill the other cores meanwhile.
        List<Runnable> jobs = new ArrayList<>(
                List.of(() -> site.search().write(output::write), () -> report.set(reading.report(site, run))));
        site.files().forEach((name, file) -> jobs.add(() -> output.write(name, file.get())));
        site.copies().forEach((name, source) -> jobs.add(() -> output.copy(name, source)));
        output.begin(names, SearchIndex.FOLDER);
        Parallel.run(jobs.size(), "Writing the site", progress, i -> jobs.get(i).run());
        output.finish();
        return Objects.requireNonNull(report.get());
    }
}
