package dev.cuebook.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cuebook.project.Progress;
import dev.cuebook.scenario.driver.DriverChannel;
import java.io.Console;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.Map;

/**
 * A command's standard streams.
 *
 * @param workflowCommands standard output for what GitHub Actions is meant to obey; under it, the other two are defused
 * @param colour whether standard output may carry ANSI colours
 * @param progress shown on standard error, on a terminal, once work has taken a second
 * @param drivers starts the command of {@code --player}
 */
public record Terminal(
        InputStream in,
        PrintStream out,
        PrintStream err,
        PrintStream workflowCommands,
        boolean colour,
        Progress progress,
        DriverChannel.Launcher drivers) {

    public Terminal(InputStream in, PrintStream out, PrintStream err, boolean colour, Progress progress) {
        this(in, out, err, out, colour, progress, DriverChannel.Launcher.PROCESSES);
    }

    @SuppressWarnings("SystemConsoleNull") // see isTerminal
    static Terminal ofProcess(StandardOutput output) {
        Console console = System.console();
        boolean interactive = console != null && isTerminal(console);
        // A Windows console reads its own code page, and the old one shows escape codes as they are.
        boolean windows = File.separatorChar == '\\';
        Charset charset = windows && console != null && interactive ? console.charset() : UTF_8;
        var errors = new FileOutputStream(FileDescriptor.err);
        var out = new PrintStream(output, true, charset);
        var err = new PrintStream(errors, true, charset);
        if ("true".equals(System.getenv("GITHUB_ACTIONS"))) {
            var defusedOut = new PrintStream(new DefusedOutput(output), true, charset);
            var defusedErr = new PrintStream(new DefusedOutput(errors), true, charset);
            // Libraries and dying threads print there.
            System.setErr(defusedErr);
            return new Terminal(
                    System.in, defusedOut, defusedErr, out, false, Progress.NONE, DriverChannel.Launcher.PROCESSES);
        }
        if (!interactive || "dumb".equals(System.getenv("TERM")) || (windows && System.getenv("WT_SESSION") == null)) {
            return new Terminal(System.in, out, err, false, Progress.NONE);
        }
        var line = new ProgressLine(err);
        return new Terminal(
                System.in,
                line.clearedBefore(out, charset),
                line.clearedBefore(err, charset),
                wantsColour(System.getenv()),
                line);
    }

    /** By the convention of NO_COLOR, an empty value counts as none. */
    static boolean wantsColour(Map<String, String> environment) {
        return environment.getOrDefault("NO_COLOR", "").isEmpty();
    }

    /** Java 17 has a console only on a terminal; later versions may have one anyway, and a method that tells. */
    private static boolean isTerminal(Console console) {
        try {
            return Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }
}
