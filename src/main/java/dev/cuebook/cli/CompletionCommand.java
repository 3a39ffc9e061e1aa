package dev.cuebook.cli;

import dev.cuebook.report.Format;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code cuebook completion}. */
@Command(
        name = "completion",
        description = "Prints a script that completes commands and options in Bash and Zsh.",
        footer = {"", "Example:", "  source <(cuebook completion)"})
final class CompletionCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Spec
    private CommandSpec command;

    CompletionCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        // Formats are taken in any case, and documented in lower case.
        String formats = Stream.of(Format.values())
                .map(format -> '"' + format.name() + '"')
                .collect(Collectors.joining(" "));
        String script = AutoComplete.bash("cuebook", command.root().commandLine());
        terminal.out().print(script.replace(formats, formats.toLowerCase(Locale.ROOT)));
        return 0;
    }
}
