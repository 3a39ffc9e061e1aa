package dev.cuebook.cli;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.report.Report;
import dev.cuebook.spec.BundledPlayerWriter;
import dev.cuebook.spec.Spec;
import dev.cuebook.starter.BundledDriver;
import dev.cuebook.starter.ExistingRepository;
import dev.cuebook.starter.Starter;
import dev.cuebook.starter.ToolRepository;
import dev.cuebook.steps.StepLibraries;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cuebook init}. */
@Command(
        name = "init",
        description = "Starts a new project that builds. Overwrites nothing.",
        footer = {
            "",
            "Examples:",
            "  cuebook init orders && cuebook build orders",
            "  cuebook init . --workflow     publish the pages that are already here",
            "  cuebook init . --driver web   write a driver for a web player",
            "  cuebook init . --player       make the bundled reference player this project's own"
        })
final class InitCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "DIR", description = "The project's folder, which is made if need be.")
    private Path folder;

    @Option(names = "--workflow", description = "Write only the GitHub workflow, and have git ignore _site/.")
    private boolean workflowOnly;

    @Option(
            names = "--player",
            description =
                    "Write only the bundled reference player and its faults, into a specification that uses them.")
    private boolean playerOnly;

    @Option(
            names = "--driver",
            paramLabel = "DRIVER",
            description = "Write only a driver, into drivers/: web for a web player, or steps for declared steps.")
    private @Nullable BundledDriver driver;

    @Option(
            names = "--from",
            paramLabel = "REPOSITORY",
            description =
                    "Where the workflow takes Cuebook from, as owner/name or owner/name@tag (default: this one's repository and version).")
    private @Nullable String from;

    InitCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (Stream.of(workflowOnly, playerOnly, driver != null)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new CannotRunException(
                    "--driver, --player and --workflow each write only their part; run them one after the other");
        }
        if (driver != null) {
            return writeDriver(driver);
        }
        if (playerOnly) {
            return writePlayer();
        }
        var repository = new ExistingRepository(folder);
        List<String> sites = workflowOnly ? repository.siteFolders() : List.of(".");
        String site = sites.get(0);
        var starter = new Starter(folder, ToolRepository.ofThisProgram(from), site);
        PrintStream out = terminal.out();
        List<String> written = new ArrayList<>();
        for (String name : workflowOnly ? List.of(Starter.WORKFLOW) : Starter.FILES) {
            if (starter.write(name)) {
                written.add(name);
            }
            tell(name, written.contains(name));
        }
        try {
            if (workflowOnly && repository.ignoreSite()) {
                out.println("added _site/ to " + folder.resolve(".gitignore").normalize());
            }
        } catch (CannotRunException failure) {
            out.println(failure.getMessage() + "; have git ignore _site/ yourself");
        }
        out.println("\nNext, in that folder, run 'cuebook serve" + (site.equals(".") ? "" : " " + site)
                + "' to see the site"
                + (workflowOnly ? "." : " and 'cuebook check events.jsonl' to judge a recording."));
        if (written.contains(Starter.WORKFLOW)) {
            if (workflowOnly) {
                out.println("The workflow builds " + (site.equals(".") ? "the whole folder" : site)
                        + "; for another folder"
                        + (sites.size() > 1 ? ", such as " + sites.get(1) : "") + ", set PROJECT in site.yml.");
            }
            if (starter.origin().repository().isEmpty()) {
                out.println("To publish, set CUEBOOK in site.yml to the owner/name of Cuebook's repository on GitHub.");
            }
            starter.enclosingRepository()
                    .ifPresent(top ->
                            out.println("GitHub runs only the workflows at a repository's top: to publish from " + top
                                    + ", move site.yml to its .github/workflows and set PROJECT to this folder."));
        }
        for (Path other : repository.otherPublishers()) {
            out.println(other.normalize() + " also seems to write to gh-pages, where each deploy would replace the"
                    + " other's site; keep only one of the two.");
        }
        return 0;
    }

    private void tell(String name, boolean written) {
        terminal.out()
                .println((written ? "wrote " : "kept  ") + folder.resolve(name).normalize());
    }

    private int writeDriver(BundledDriver chosen) {
        chosen.files().forEach((name, text) -> tell(name, Starter.writeNew(folder.resolve(name), text)));
        terminal.out().println("\n" + chosen.nextSteps());
        return 0;
    }

    private int writePlayer() {
        Spec spec = Spec.load(folder);
        StepLibraries.of(spec).requireSimulator(spec);
        BundledPlayerWriter.Written written = BundledPlayerWriter.write(spec);
        terminal.out()
                .println("wrote "
                        + folder.resolve(spec.project().root().relativize(written.page()))
                                .normalize());
        terminal.out().println("added " + Report.amount(written.faults(), "faults") + ", each under its requirement");
        return 0;
    }
}
