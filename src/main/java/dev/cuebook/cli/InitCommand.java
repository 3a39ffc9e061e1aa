package dev.cuebook.cli;

import dev.cuebook.starter.Starter;
import dev.cuebook.starter.ToolRepository;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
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
            "  cuebook init . --workflow     publish the pages that are already here"
        })
final class InitCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "DIR", description = "The project's folder, which is made if need be.")
    private Path folder;

    @Option(names = "--workflow", description = "Write only the GitHub workflow.")
    private boolean workflowOnly;

    @Option(
            names = "--from",
            paramLabel = "REPOSITORY",
            description =
                    "Where the workflow takes Cuebook from, as owner/name or owner/name@tag (default: where this one was cloned from).")
    private @Nullable String from;

    InitCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        var starter = new Starter(
                folder,
                from != null
                        ? ToolRepository.parse(from)
                        : ToolRepository.ofThisProgram().orElse(null));
        PrintStream out = terminal.out();
        List<String> written = new ArrayList<>();
        for (String name : workflowOnly ? List.of(Starter.WORKFLOW) : Starter.FILES) {
            if (starter.write(name)) {
                written.add(name);
            }
            out.println((written.contains(name) ? "wrote " : "kept  ")
                    + folder.resolve(name).normalize());
        }
        out.println("\nNext, in that folder, run 'cuebook serve' to see the site"
                + (workflowOnly ? "." : " and 'cuebook check events.jsonl' to judge a recording."));
        if (written.contains(Starter.WORKFLOW)) {
            if (starter.origin() == null) {
                out.println("To publish, set CUEBOOK in site.yml to the owner/name of Cuebook's repository on GitHub.");
            }
            starter.enclosingRepository()
                    .ifPresent(top ->
                            out.println("GitHub runs only the workflows at a repository's top: to publish from " + top
                                    + ", move site.yml to its .github/workflows and set PROJECT to this folder."));
        }
        return 0;
    }
}
