package dev.cuebook.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.ExceptionText;
import dev.cuebook.text.Suggestions;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IFactory;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code cuebook} command: picks the subcommand, and turns every failure into a message and exit status 2. */
@Command(
        name = "cuebook",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        subcommands = {
            BuildCommand.class,
            ServeCommand.class,
            CheckCommand.class,
            CollectCommand.class,
            TestCommand.class,
            ExploreCommand.class,
            DriverCommand.class,
            SimulateCommand.class,
            ExplainCommand.class,
            DiffCommand.class,
            InitCommand.class,
            AdoptCommand.class,
            CompletionCommand.class,
            HelpCommand.class,
        },
        versionProvider = Main.JarVersion.class,
        description = "Builds Markdown and JSON Schemas into a site, and runs the specification in them.",
        footer = {
            "",
            "Examples:",
            "  cuebook build docs            build a folder of Markdown into _site",
            "  cuebook check events.jsonl    judge what a player sent",
            "  cuebook explain ID            show a requirement",
            "  cuebook diff main             say what changed, and whom it breaks",
            "  cuebook help check            show a command's options and examples",
            "",
            "Exit status: 0 no errors, 1 the input has errors, 2 the job could not be done."
        })
public final class Main {
    private static final int NOT_DONE = 2;

    @Option(
            names = "--stack-trace",
            scope = ScopeType.INHERIT,
            description = "Print the stack trace of whatever stops the job, for a bug report.")
    private boolean stackTrace;

    private Main() {}

    public static void main(String[] args) {
        var output = new StandardOutput();
        Terminal terminal = Terminal.ofProcess(output);
        int status = run(terminal, args);
        terminal.out().flush();
        Optional<IOException> loss = output.loss();
        System.exit(
                loss.isEmpty()
                        ? status
                        : fail(
                                terminal,
                                ExceptionText.MESSAGE_ONLY.of(
                                        CannotRunException.cannot("write", "standard output", loss.get()))));
    }

    /** Runs one command line and returns its exit status. */
    public static int run(Terminal terminal, String... args) {
        var line = new CommandLine(new Main(), commandsOn(terminal));
        line.setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
        line.setColorScheme(CommandLine.Help.defaultColorScheme(terminal.colour() ? Ansi.ON : Ansi.OFF));
        line.setOut(new PrintWriter(new OutputStreamWriter(terminal.out(), UTF_8), true));
        line.setErr(new PrintWriter(new OutputStreamWriter(terminal.err(), UTF_8), true));
        line.setParameterExceptionHandler((failure, all) -> fail(terminal, usageError(failure)));
        line.setExecutionExceptionHandler((failure, command, parsed) ->
                fail(terminal, exceptionText(command.getCommandSpec()).of(failure)));
        if (args.length == 0) {
            line.usage(terminal.err(), Ansi.OFF);
            return NOT_DONE;
        }
        try {
            return line.execute(args);
        } catch (OutOfMemoryError | StackOverflowError failure) {
            return fail(terminal, exceptionText(line.getCommandSpec()).of(failure));
        }
    }

    /** Hands the terminal to each command's constructor. */
    private static IFactory commandsOn(Terminal terminal) {
        return new IFactory() {
            @Override
            public <T> T create(Class<T> type) throws Exception {
                return Callable.class.isAssignableFrom(type) && type != HelpCommand.class
                        ? type.getDeclaredConstructor(Terminal.class).newInstance(terminal)
                        : CommandLine.defaultFactory().create(type);
            }
        };
    }

    private static String usageError(ParameterException failure) {
        CommandLine command = failure.getCommandLine();
        String problem = String.valueOf(failure.getMessage());
        if (failure instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0).replaceFirst("(?s)^(-[^=]*)=.*", "$1");
            if (word.startsWith("-")) {
                problem = "unknown option " + word
                        + Suggestions.hint(
                                word, command.getCommandSpec().optionsMap().keySet());
            } else if (command.getParent() == null) {
                problem = unknownCommand(word, command);
            } else {
                problem = "unexpected argument " + word;
            }
        }
        // What picocli says to "cuebook help biuld".
        if (problem.startsWith("Unknown subcommand '")) {
            problem = unknownCommand(problem.split("'", -1)[1], command);
        }
        ArgSpec argument = failure.getArgSpec();
        if (argument != null && argument.type().isEnum() && failure.getValue() != null) {
            List<String> values = Stream.of(argument.type().getEnumConstants())
                    .map(value -> value.toString().toLowerCase(Locale.ROOT))
                    .toList();
            problem = "unknown " + argument.paramLabel().toLowerCase(Locale.ROOT) + " " + failure.getValue()
                    + " (one of " + String.join(", ", values) + ")" + Suggestions.hint(failure.getValue(), values);
        }
        return problem + "\nSee '" + command.getCommandSpec().qualifiedName() + " --help'.";
    }

    private static String unknownCommand(String word, CommandLine top) {
        return "unknown command " + word
                + Suggestions.hint(word, top.getSubcommands().keySet());
    }

    static ExceptionText exceptionText(CommandSpec command) {
        return ((Main) command.root().userObject()).stackTrace
                ? ExceptionText.WITH_STACK_TRACE
                : ExceptionText.MESSAGE_ONLY;
    }

    private static int fail(Terminal terminal, String message) {
        terminal.err().println("cuebook: " + message);
        return NOT_DONE;
    }

    static final class JarVersion implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "cuebook "
                        + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
