package dev.cuebook.finding;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** Words any exception for the user, whether the input or Cuebook itself is to blame. */
public enum ExceptionText {
    MESSAGE_ONLY,
    /** For a bug report. */
    WITH_STACK_TRACE;

    public String of(Throwable exception) {
        if (this == MESSAGE_ONLY) {
            return message(exception);
        }
        var trace = new StringWriter();
        exception.printStackTrace(new PrintWriter(trace));
        return message(exception) + "\n" + trace.toString().stripTrailing();
    }

    private static String message(Throwable exception) {
        for (Throwable cause = exception; cause != null; cause = cause.getCause()) {
            if (cause instanceof CannotRunException
                    || cause instanceof InvalidInputException
                    || cause instanceof UncheckedIOException) {
                return String.valueOf(cause.getMessage());
            }
            if (cause instanceof OutOfMemoryError) {
                return "out of memory; give Java more, as with CUEBOOK_JAVA_OPTS=-Xmx4g";
            }
        }
        return "internal error: " + exception + "; please report it, with the input and what --stack-trace prints";
    }
}
