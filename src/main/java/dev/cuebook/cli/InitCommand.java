package dev.cuebook.cli;

import dev.cuebook.build.Starter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        description = "Starts a new project that builds. Overwrites nothing.",
        footer = {"", "Example:", "  cuebook init orders && cuebook build orders"})
final class InitCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "DIR", description = "The project's folder, which is made if need be.")
    private Path folder;

    InitCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Starter.write(folder)
                .forEach((name, written) ->
                        terminal.out().println((written ? "wrote " : "kept  ") + folder.resolve(name)));
        terminal.out().println("Next, run 'cuebook build' in " + folder);
        return 0;
    }
}
