package dev.cuebook.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cuebook.source.Mistake;
import dev.cuebook.source.Nearest;
import dev.cuebook.source.Refusal;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code cuebook} command: picks the subcommand, and turns every failure into a message and exit status 2. */
@Command(
        name = "cuebook",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        description = "Builds Markdown and JSON Schemas into a site, and runs the specification in them.",
        footer = {
            "",
            "Examples:",
            "  cuebook build docs            build a folder of Markdown into _site",
            "  cuebook check events.jsonl    judge what a player sent",
            "  cuebook explain start-first   show a requirement",
            "",
            "Exit status: 0 no errors, 1 the input has errors, 2 the job could not be done."
        })
public final class Main {
    private static final int NOT_DONE = 2;
    private static final List<String> COMMANDS =
            List.of("build", "serve", "check", "test", "simulate", "explain", "init");

    private Main() {}

    public static void main(String[] args) {
        Terminal terminal = Terminal.ofProcess();
        int status = run(terminal, args);
        terminal.out().flush();
        System.exit(status);
    }

    /** Runs one command line and returns its exit status. */
    public static int run(Terminal terminal, String... args) {
        CommandLine line = new CommandLine(new Main());
        // Reading a command's annotations takes time, so only the one that is asked for is loaded.
        boolean named = args.length > 0 && COMMANDS.contains(args[0]);
        for (String name : named ? List.of(args[0]) : COMMANDS) {
            CommandLine command = new CommandLine(command(name, terminal));
            command.getCommandSpec().mixinStandardHelpOptions(true).versionProvider(new Version());
            line.addSubcommand(command);
        }
        if (!named) {
            line.addSubcommand("completion", new AutoComplete.GenerateCompletion());
        }
        line.setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
        line.setColorScheme(CommandLine.Help.defaultColorScheme(terminal.colour() ? Ansi.ON : Ansi.OFF));
        line.setOut(new PrintWriter(new OutputStreamWriter(terminal.out(), UTF_8), true));
        line.setErr(new PrintWriter(new OutputStreamWriter(terminal.err(), UTF_8), true));
        line.setParameterExceptionHandler((failure, all) -> refuse(terminal, misuse(failure)));
        line.setExecutionExceptionHandler((failure, command, parsed) -> refuse(terminal, explain(failure)));
        if (args.length == 0) {
            line.usage(line.getErr());
            return NOT_DONE;
        }
        try {
            return line.execute(args);
        } catch (OutOfMemoryError | StackOverflowError failure) {
            return refuse(terminal, explain(failure));
        }
    }

    private static Object command(String name, Terminal terminal) {
        return switch (name) {
            case "build" -> new BuildCommand(terminal);
            case "serve" -> new ServeCommand(terminal);
            case "check" -> new CheckCommand(terminal);
            case "test" -> new TestCommand(terminal);
            case "simulate" -> new SimulateCommand(terminal);
            case "explain" -> new ExplainCommand(terminal);
            default -> new InitCommand(terminal);
        };
    }

    private static String misuse(ParameterException failure) {
        CommandLine command = failure.getCommandLine();
        String problem = failure.getMessage();
        if (failure instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            if (word.startsWith("-")) {
                problem = "unknown option " + word
                        + Nearest.hint(
                                word, command.getCommandSpec().optionsMap().keySet());
            } else if (command.getParent() == null) {
                problem = "unknown command " + word + Nearest.hint(word, COMMANDS);
            }
        }
        return problem + "\nSee '" + command.getCommandSpec().qualifiedName() + " --help'.";
    }

    private static String explain(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Refusal || cause instanceof Mistake || cause instanceof UncheckedIOException) {
                return String.valueOf(cause.getMessage());
            }
            if (cause instanceof OutOfMemoryError) {
                return "out of memory; give Java more, as with CUEBOOK_JAVA_OPTS=-Xmx4g";
            }
        }
        StackTraceElement[] stack = failure.getStackTrace();
        return "internal error, please report it with the input: " + failure
                + (stack.length > 0 ? " in " + stack[0] : "");
    }

    private static int refuse(Terminal terminal, String message) {
        terminal.err().println("cuebook: " + message);
        return NOT_DONE;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "cuebook "
                        + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
