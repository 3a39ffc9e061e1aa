package dev.cuebook.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cuebook.source.Progress;
import dev.cuebook.source.Refusal;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code cuebook} command. */
@Command(name = "cuebook", mixinStandardHelpOptions = true, scope = CommandLine.ScopeType.INHERIT)
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(run(new Terminal(System.in, System.out, System.err, false, Progress.NONE), args));
    }

    /** Runs one command line and returns its exit status. */
    public static int run(Terminal terminal, String... args) {
        CommandLine line = new CommandLine(new Main());
        for (String name : List.of(
                "build", "serve", "check", "collect", "test", "simulate", "explain", "diff", "init", "driver")) {
            String type = "dev.cuebook.cli." + Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Command";
            try {
                line.addSubcommand(Class.forName(type)
                        .getDeclaredConstructor(Terminal.class)
                        .newInstance(terminal));
            } catch (ClassNotFoundException e) {
                continue;
            } catch (ReflectiveOperationException e) {
                throw new LinkageError(type, e);
            }
        }
        line.setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
        line.setOut(new PrintWriter(new OutputStreamWriter(terminal.out(), UTF_8), true));
        line.setErr(new PrintWriter(new OutputStreamWriter(terminal.err(), UTF_8), true));
        line.setExecutionExceptionHandler((failure, command, parsed) -> {
            if (!(failure instanceof Refusal)) {
                throw failure;
            }
            terminal.err().println("cuebook: " + failure.getMessage());
            return 2;
        });
        return line.execute(args);
    }
}
