package dev.cuebook.cli;

import dev.cuebook.build.Build;
import dev.cuebook.diff.Changes;
import dev.cuebook.diff.Checkout;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.project.Project;
import dev.cuebook.project.Settings;
import dev.cuebook.report.Review;
import dev.cuebook.report.RunSection;
import dev.cuebook.report.StaleResult;
import dev.cuebook.site.PublishOptions;
import dev.cuebook.site.SitePage;
import dev.cuebook.spec.Spec;
import dev.cuebook.steps.StepLibraries;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

    @Option(
            names = "--review",
            paramLabel = "FILE",
            description = "With --changes-since, write a pull request's comment to a file, in Markdown.")
    private @Nullable Path reviewFile;

    @Mixin
    private ReportOptions reporting;

    BuildCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (reviewFile != null && since == null) {
            throw new CannotRunException("--review needs a revision to compare with; add --changes-since REV");
        }
        Project project;
        Changes changes;
        Build.Result built;
        List<StaleResult> stale;
        try {
            project = Project.open(folder.path());
            if (!url.isEmpty() && !Settings.isAddress(url)) {
                throw new CannotRunException(
                        "--url is a whole address, such as https://docs.example/orders/, not " + url);
            }
            try (Checkout past = since == null ? null : Checkout.of(since, project)) {
                changes = past == null ? null : Changes.forPreview(past, project);
                built = Build.run(project, out, new PublishOptions(preview, url, changes), terminal.progress());
                Spec spec = built.spec();
                stale = reviewFile == null || past == null || spec == null ? List.of() : StaleResult.after(past, spec);
            }
        } catch (CannotRunException | InvalidInputException failure) {
            // A file that is there may be one of the sources, and which those are is not known yet.
            if (reviewFile != null && (!Files.exists(reviewFile) || Review.isIn(reviewFile))) {
                ReportOptions.write(reviewFile, Review.ofFailure(String.valueOf(failure.getMessage())));
            }
            throw failure;
        }
        return report(project, built, changes, stale);
    }

    private int report(Project project, Build.Result built, @Nullable Changes changes, List<StaleResult> stale) {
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
        reporting.refuseToOverwrite(new OverwriteGuard(project).siteSources().output("--review", reviewFile));
        int status = reporting.print(built.report(), terminal, project);
        if (reviewFile != null && changes != null) {
            ReportOptions.write(
                    reviewFile, review(project, built, changes, stale).markdown());
        }
        return status;
    }

    private Review review(Project project, Build.Result built, Changes changes, List<StaleResult> stale) {
        String top = url.isEmpty() ? "./" : url.replaceFirst("/*$", "/");
        Map<String, Review.Link> pages = new HashMap<>();
        for (SitePage page : built.pages()) {
            String href =
                    (top + SitePaths.encode(page.output())).replace("(", "%28").replace(")", "%29");
            pages.put(page.html().path(), new Review.Link(page.html().title(), href));
        }
        Spec spec = built.spec();
        return new Review(
                ReportOptions.fromWorkingDirectory(project, built.report()),
                reporting.strict(),
                spec == null ? null : new RunSection(spec, StepLibraries.of(spec), built.run()),
                changes,
                stale,
                pages);
    }
}
