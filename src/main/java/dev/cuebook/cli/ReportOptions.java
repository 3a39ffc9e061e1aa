package dev.cuebook.cli;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import dev.cuebook.project.AtomicFile;
import dev.cuebook.project.Project;
import dev.cuebook.report.Format;
import dev.cuebook.report.Report;
import dev.cuebook.report.TextReport;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reports. */
final class ReportOptions {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text (default), json, junit, github, html or markdown.")
    private Format format = Format.TEXT;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Write the report to a file, and print the text one.")
    private @Nullable Path file;

    @Option(names = "--strict", description = "Let warnings fail too.")
    private boolean strict;

    boolean strict() {
        return strict;
    }

    boolean showsTimelines() {
        return format == Format.HTML;
    }

    /** Whether standard output is for people, and so has room for more than the report. */
    boolean printsText() {
        return file != null || format == Format.TEXT;
    }

    void refuseToOverwrite(OverwriteGuard guard) {
        guard.output("--report", file);
    }

    int print(Report report, Terminal terminal, Project project) {
        return print(fromWorkingDirectory(project, report), terminal);
    }

    /** The report with its findings in order, each once, and their files named from the working directory. */
    static Report fromWorkingDirectory(Project project, Report report) {
        return report.withFindings(report.findings().stream()
                .sorted(Finding.ORDER)
                .distinct()
                .map(finding -> finding.at(fromWorkingDirectory(project, finding.location())))
                .toList());
    }

    /** Names a project's file from the working directory, so that editors and annotations find it. */
    static Location fromWorkingDirectory(Project project, Location location) {
        Path here = Path.of("").toAbsolutePath();
        if (!project.root().getFileSystem().equals(here.getFileSystem())) {
            return location;
        }
        Path root = project.root().startsWith(here) ? here.relativize(project.root()) : project.root();
        return new Location(root.resolve(location.file()).toString(), location.line());
    }

    /** Prints before it writes, so that a long run's verdict outlives a file that cannot be written. */
    int print(Report report, Terminal terminal) {
        PrintStream out = !printsText() && format == Format.GITHUB ? terminal.workflowCommands() : terminal.out();
        out.print(printsText() ? TextReport.of(report, terminal.colour()) : format.render(report, strict));
        if (file != null) {
            write(file, format.render(report, strict));
        }
        return report.fails(strict) ? 1 : 0;
    }

    static void write(Path file, String text) {
        try {
            AtomicFile.write(file, text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw CannotRunException.cannot("write", file, e);
        }
    }
}
