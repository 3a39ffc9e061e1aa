package dev.cuebook.cli;

import dev.cuebook.build.Build;
import dev.cuebook.diff.Changes;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.project.Project;
import dev.cuebook.project.Settings;
import dev.cuebook.report.Report;
import dev.cuebook.site.PublishOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cuebook build}. */
@Command(
        name = "build",
        description = "Runs the specification and writes the site.",
        footer = {
            "",
            "Examples:",
            "  cuebook build docs --out public",
            "  cuebook build --preview 'pull request 7' --changes-since main"
        })
final class BuildCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private FolderParameter folder;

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

    @Option(
            names = "--changes-since",
            paramLabel = "REV",
            description = "Add a \"What changed\" page, and mark the requirements that changed since a git revision.")
    private @Nullable String since;

    @Option(
            names = "--url",
            paramLabel = "ADDRESS",
            description = "The address of the site, where cuebook.yml has none.")
    private String url = "";

    @Mixin
    private ReportOptions reporting;

    BuildCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Project project = Project.open(folder.path());
        if (!url.isEmpty() && !Settings.isAddress(url)) {
            throw new CannotRunException("--url is a whole address, such as https://docs.example/orders/, not " + url);
        }
        var publication = new PublishOptions(preview, url, since == null ? null : Changes.forPreview(since, project));
        Report report = Build.run(project, out, publication, terminal.progress());
        terminal.err().println("Wrote " + out.resolve("index.html"));
        if (url.isEmpty() && Settings.read(project).get("url").isEmpty()) {
            terminal.err().println("For a sitemap and a 404.html that works at any depth, set url in " + Settings.FILE);
        }
        Path root = project.root();
        if (root.endsWith("content")
                && (Files.isDirectory(root.resolveSibling("schemas"))
                        || Files.exists(root.resolveSibling(Settings.FILE)))) {
            terminal.err()
                    .println("The schemas and settings beside " + folder.path() + " were not read; for those, build "
                            + root.getParent());
        }
        // Which files the pages include is known only now.
        reporting.refuseToOverwrite(new OverwriteGuard(project).siteSources());
        return reporting.print(report, terminal, project);
    }
}
