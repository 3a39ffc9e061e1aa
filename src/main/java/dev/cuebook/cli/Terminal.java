package dev.cuebook.cli;

import dev.cuebook.source.Progress;
import java.io.InputStream;
import java.io.PrintStream;

/**
 * A command's standard streams.
 *
 * @param colour whether standard output may carry ANSI colours
 * @param progress shown on standard error, on a terminal, once work has taken a second
 */
public record Terminal(InputStream in, PrintStream out, PrintStream err, boolean colour, Progress progress) {}
