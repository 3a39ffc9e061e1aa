package dev.cuebook.cli;

import dev.cuebook.build.Build;
import dev.cuebook.report.Report;
import dev.cuebook.source.Project;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "build",
        description = "Runs the specification and writes the site.",
        footer = {"", "Example:", "  cuebook build docs --out public"})
final class BuildCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            arity = "0..1",
            paramLabel = "DIR",
            description = "A project or a folder of Markdown (default: the working directory).")
    private Path folder = Path.of(".");

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the site goes (default: _site in the working directory).")
    private Path out = Path.of("_site");

    @Option(
            names = "--preview",
            paramLabel = "LABEL",
            description = "Mark the site as a preview, which search engines pass over.")
    private @Nullable String preview;

    @Mixin
    private ReportOptions reporting;

    BuildCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Project project = Project.open(folder);
        Report report = Build.run(project, out, preview, terminal.progress());
        terminal.err().println("Wrote " + out.resolve("index.html"));
        return reporting.emit(report, terminal, project);
    }
}
