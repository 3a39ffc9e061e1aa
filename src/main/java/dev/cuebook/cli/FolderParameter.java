package dev.cuebook.cli;

import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** The {@code DIR} of the commands that work on a user's own pages. */
final class FolderParameter {
    @Parameters(
            arity = "0..1",
            paramLabel = "DIR",
            description = "A project or a folder of Markdown (default: the working directory).")
    private Path path = Path.of(".");

    Path path() {
        return path;
    }
}
