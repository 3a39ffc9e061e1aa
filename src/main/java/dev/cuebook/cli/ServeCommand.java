package dev.cuebook.cli;

import dev.cuebook.http.HttpServer;
import dev.cuebook.project.Project;
import dev.cuebook.server.preview.Preview;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code cuebook serve}. */
@Command(
        name = "serve",
        description = "Keeps the site up to date in a browser.",
        footer = {"", "Examples:", "  cuebook serve docs --port 4000", "  cuebook serve --base /repo/pr-preview/pr-7/"})
final class ServeCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private FolderParameter folder;

    @Option(names = "--port", paramLabel = "N", description = "The port; 0 takes a free one (default: 3000).")
    private int port = 3000;

    @Option(names = "--host", paramLabel = "H", description = "The address to listen on (default: loopback).")
    private String host = HttpServer.LOOPBACK;

    @Option(names = "--base", paramLabel = "PATH", description = "The path to serve the site under (default: /).")
    private String base = "/";

    @Spec
    private CommandSpec command;

    ServeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws InterruptedException {
        try (var preview = new Preview(
                Project.open(folder.path()),
                host,
                port,
                base,
                terminal.progress(),
                Main.exceptionText(command),
                terminal.err()::print)) {
            terminal.out().println("Serving " + preview.url());
            preview.join();
        }
        return 0;
    }
}
