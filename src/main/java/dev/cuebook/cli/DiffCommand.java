package dev.cuebook.cli;

import dev.cuebook.diff.Changes;
import dev.cuebook.project.Project;
import dev.cuebook.project.Settings;
import dev.cuebook.report.ChangesSection;
import dev.cuebook.report.Report;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code cuebook diff}. */
@Command(
        name = "diff",
        description = "Says what changed in the specification since a git revision, and whom it breaks.",
        footer = {
            "",
            "Examples:",
            "  cuebook diff HEAD                        what is not committed yet",
            "  cuebook diff main... --format markdown   this branch, for a comment",
            "  cuebook diff v1.0 docs --strict          fail on a break with no new version"
        })
final class DiffCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            index = "0",
            paramLabel = "REV",
            description = "A commit, branch or tag; REV... is where HEAD branched from it.")
    private String revision;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "DIR",
            description = "The project (default: the current one).")
    private @Nullable Path folder;

    @Mixin
    private ReportOptions reporting;

    DiffCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Path here = Path.of(".");
        Project project =
                folder != null ? Project.open(folder) : Project.around(here).orElseGet(() -> Project.open(here));
        Report report = new ChangesSection(
                        Changes.since(revision, project), place -> ReportOptions.fromWorkingDirectory(project, place))
                .report();
        reporting.refuseToOverwrite(new OverwriteGuard(project));
        return reporting.print(report.withFindings(Settings.read(project).apply(report.findings())), terminal, project);
    }
}
