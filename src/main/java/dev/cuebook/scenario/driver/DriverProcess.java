package dev.cuebook.scenario.driver;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Limit;
import dev.cuebook.text.Excerpt;
import dev.cuebook.text.TextDecoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process that answers each line of input with a line of output. Neither it nor anything that it started outlives this object, or Cuebook. */
final class DriverProcess implements DriverChannel {
    private static final int LINES_KEPT = 12;
    private static final int LONGEST_LINE = Limit.DRIVER_ANSWER.max();
    private static final long GRACE_MILLIS = 2_000;
    /** Gives the driver a process group of its own, by which even an orphan that was never noted can be found. */
    private static final Optional<String> SETSID = Stream.of("/usr/bin/setsid", "/bin/setsid")
            .filter(file -> Files.isExecutable(Path.of(file)))
            .findFirst();

    private final String command;
    private final Process process;
    private final Thread errorReader;
    private final Thread atExit = new Thread(this::stop);
    /** The lines of output. An empty Optional marks the end. */
    private final BlockingQueue<Optional<String>> lines = new ArrayBlockingQueue<>(1);

    private final Thread lineReader;
    private final Deque<String> lastErrors = new ArrayDeque<>();
    private final Set<ProcessHandle> descendants = ConcurrentHashMap.newKeySet();
    private volatile boolean stopped;

    DriverProcess(String command, int worker) {
        this.command = command;
        boolean windows = System.getProperty("os.name").startsWith("Windows");
        List<String> words = new ArrayList<>(SETSID.stream().toList());
        words.addAll(windows ? List.of("cmd", "/c", command) : List.of("sh", "-c", command));
        var builder = new ProcessBuilder(words);
        builder.environment().put("CUEBOOK_WORKER", String.valueOf(worker));
        // The hook comes first and waits for the start, so that no signal can slip in between the two.
        synchronized (this) {
            Runtime.getRuntime().addShutdownHook(atExit);
            try {
                process = builder.start();
            } catch (IOException e) {
                stopped = true;
                throw CannotRunException.cannot("start", command, e);
            }
            lineReader = startReader(process.getInputStream(), lines::put);
            errorReader = startReader(process.getErrorStream(), line -> line.ifPresent(this::remember));
        }
    }

    @Override
    public String exchange(String line, String what, Duration timeout) {
        try {
            OutputStream in = process.getOutputStream();
            in.write((line + "\n").getBytes(StandardCharsets.UTF_8));
            in.flush();
        } catch (IOException e) {
            // It has gone, and what it printed last says more than a broken pipe does.
        }
        try {
            long deadline = System.nanoTime() + timeout.toNanos();
            for (boolean alive = true; alive; ) {
                // A child that inherited the output keeps it open after the driver's death.
                alive = process.isAlive();
                Optional<String> answer = lines.poll(250, TimeUnit.MILLISECONDS);
                if (answer != null && answer.isPresent()) {
                    if (answer.get().getBytes(StandardCharsets.UTF_8).length >= LONGEST_LINE) {
                        throw error("printed " + answer.get().substring(0, 40) + "…, a line "
                                + Limit.DRIVER_ANSWER.problem() + "; hand over fewer events in one answer");
                    }
                    return answer.get();
                } else if (answer != null) {
                    break;
                } else if (System.nanoTime() - deadline > 0) {
                    throw error("did not answer " + what + " within " + timeout.toSeconds()
                            + " s; it must flush after each line, and --driver-timeout allows a slow one more time");
                }
                noteDescendants();
            }
            boolean ended = process.waitFor(GRACE_MILLIS, TimeUnit.MILLISECONDS);
            errorReader.join(GRACE_MILLIS / 4);
            throw error((ended ? "ended with status " + process.exitValue() : "closed its output")
                    + " before it answered " + what);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CannotRunException("interrupted", e);
        }
    }

    @Override
    public CannotRunException error(String problem) {
        if (stopped) {
            return new CannotRunException("interrupted");
        }
        synchronized (lastErrors) {
            return new CannotRunException("the driver `" + command + "` " + printable(problem)
                    + (lastErrors.isEmpty()
                            ? ""
                            : "\nIts last lines on standard error:\n  " + String.join("\n  ", lastErrors)));
        }
    }

    /** Once the driver has died its children can no longer be traced, so they are noted while it lives. */
    @Override
    public void noteDescendants() {
        descendants.removeIf(child -> !child.isAlive());
        Stream.concat(
                        Stream.of(process.toHandle()),
                        descendants.stream()
                                .filter(child -> child.parent()
                                        .filter(descendants::contains)
                                        .isEmpty()))
                .flatMap(ProcessHandle::descendants)
                .toList()
                .forEach(descendants::add);
    }

    @Override
    public void close() {
        stop();
        try {
            Runtime.getRuntime().removeShutdownHook(atExit);
        } catch (IllegalStateException e) {
            // Cuebook is exiting, and the hook finds nothing left to do.
        }
    }

    /** Closes its input, then sends a signal to terminate, then kills it. */
    private synchronized void stop() {
        if (stopped) {
            return;
        }
        stopped = true;
        noteDescendants();
        // Closing blocks for as long as a write does, which is for ever if the driver has stopped reading.
        daemon(() -> {
            try {
                process.getOutputStream().close();
            } catch (IOException e) {
                // It has gone already.
            }
        });
        boolean interrupted = Thread.interrupted();
        awaitEnd();
        noteDescendants();
        process.toHandle().destroy();
        descendants.forEach(ProcessHandle::destroy);
        awaitEnd();
        process.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        killGroup();
        awaitEnd();
        lineReader.interrupt();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void killGroup() {
        try {
            if (SETSID.isPresent()) {
                new ProcessBuilder("sh", "-c", "kill -s KILL -- -" + process.pid())
                        .start()
                        .onExit()
                        .join();
            }
        } catch (IOException e) {
            // Every process that was noted has been ended already.
        }
    }

    private void awaitEnd() {
        try {
            process.waitFor(GRACE_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void remember(String line) {
        synchronized (lastErrors) {
            lastErrors.add(printable(line));
            if (lastErrors.size() > LINES_KEPT) {
                lastErrors.remove();
            }
        }
    }

    private static String printable(String text) {
        return Excerpt.of(text, 400).replaceAll("\\p{Cc}", " ");
    }

    private interface Sink {
        void accept(Optional<String> line) throws InterruptedException;
    }

    /** Cuts a line that never ends into pieces, so that memory stays bounded. */
    private static Thread startReader(InputStream stream, Sink sink) {
        return daemon(() -> {
            var line = new ByteArrayOutputStream();
            try (stream) {
                for (int next = 0; next >= 0; ) {
                    next = stream.read();
                    if (next >= 0 && next != '\n' && line.size() < LONGEST_LINE) {
                        line.write(next);
                        continue;
                    }
                    String text = TextDecoder.decode(line.toByteArray()).strip();
                    line.reset();
                    if (!text.isEmpty()) {
                        sink.accept(Optional.of(text));
                    }
                }
                sink.accept(Optional.empty());
            } catch (IOException | InterruptedException e) {
                // The driver is being stopped.
            }
        });
    }

    private static Thread daemon(Runnable work) {
        var thread = new Thread(work, "driver");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
