package dev.cuebook.project;

import dev.cuebook.finding.CannotRunException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** The {@code git} program, run in a folder without a shell. */
public record Git(Path folder) {

    /** What git printed and, if it failed, what it said of the problem. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Answer(boolean ok, byte[] bytes, String problem) {
        /** Git has no exit status for this, only its message, which is why it is run in English. */
        public boolean failedOutsideRepository() {
            return problem.contains("not a git repository");
        }

        public String text() {
            return new String(bytes, StandardCharsets.UTF_8).strip();
        }
    }

    public Answer ask(String... arguments) {
        return askWith("", arguments);
    }

    public Answer askWith(String input, String... arguments) {
        var builder = new ProcessBuilder(
                        Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
                .directory(folder.toFile());
        builder.environment().put("LANGUAGE", "en");
        // A hook exports these relative to the top of the work tree, which is not where this runs.
        builder.environment().keySet().removeAll(Set.of("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"));
        Process process;
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new CannotRunException("reading an earlier revision takes git; install it, or put it on the PATH", e);
        }
        // Each pipe has a thread of its own, since git stops when any one of them is full.
        new Thread(() -> feed(process, input)).start();
        CompletableFuture<String> problem = CompletableFuture.supplyAsync(
                () -> new String(drain(process.getErrorStream()), StandardCharsets.UTF_8),
                task -> new Thread(task).start());
        byte[] output = drain(process.getInputStream());
        return new Answer(
                process.onExit().join().exitValue() == 0, output, problem.join().strip());
    }

    private static void feed(Process process, String input) {
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            // Git has ended early; its exit status and message say why.
        }
    }

    private static byte[] drain(InputStream stream) {
        try (stream) {
            return stream.readAllBytes();
        } catch (IOException e) {
            throw CannotRunException.cannot("read", "the answer of git", e);
        }
    }
}
