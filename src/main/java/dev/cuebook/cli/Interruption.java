package dev.cuebook.cli;

import java.util.concurrent.CompletableFuture;
import java.util.function.ToIntFunction;

/**
 * Lets a command that drives a player finish after Ctrl+C. The signal stops the drivers, and with them the work. The
 * process then waits for the command, and ends with the status that it returns.
 */
final class Interruption {
    private static final int NOT_DONE = 2;

    private final CompletableFuture<Integer> status = new CompletableFuture<>();

    /** After a signal the JVM has chosen its own exit status, which only halting can replace. */
    private final Thread hook = new Thread(() -> Runtime.getRuntime().halt(status.join()));

    private Interruption() {}

    static int awaiting(ToIntFunction<Interruption> command) {
        var interruption = new Interruption();
        Runtime.getRuntime().addShutdownHook(interruption.hook);
        try {
            interruption.status.complete(command.applyAsInt(interruption));
        } finally {
            interruption.status.complete(NOT_DONE);
            interruption.hasCome();
        }
        return interruption.status.join();
    }

    /** Whether Ctrl+C was pressed. Asked once the work is over; after that, a signal ends the process as usual. */
    boolean hasCome() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
            return false;
        } catch (IllegalStateException shuttingDown) {
            return true;
        }
    }
}
