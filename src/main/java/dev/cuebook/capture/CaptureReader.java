package dev.cuebook.capture;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.project.Progress;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads the records of files and folders, recognising each file's {@link CaptureFormat} and encoding by its content. */
public final class CaptureReader {
    /** For {@link UnconfirmedRecords}: one event anywhere in a file confirms all its records. */
    private static final String WHOLE_FILE = "file";

    /** A folder also holds notes and screenshots, so a file that was found in one counts only if it has an event. */
    private enum Origin {
        NAMED,
        FOUND_IN_FOLDER
    }

    private final EventRecognizer recognizer;
    private final Consumer<RawRecord> records;
    private final Progress progress;
    private final List<SkippedFile> skipped = new ArrayList<>();
    private long done;
    private long total;

    private CaptureReader(EventRecognizer recognizer, Consumer<RawRecord> records, Progress progress) {
        this.recognizer = recognizer;
        this.records = records;
        this.progress = progress;
    }

    /**
     * Hands over every record; the name {@code -} stands for standard input.
     *
     * @return the files that gave no events
     */
    public static List<SkippedFile> read(
            List<String> names,
            InputStream standardInput,
            EventRecognizer recognizer,
            Consumer<RawRecord> records,
            Progress progress) {
        var reader = new CaptureReader(recognizer, records, progress);
        Map<String, Origin> files = new LinkedHashMap<>();
        for (String name : names) {
            if (!name.equals("-") && Files.isDirectory(path(name))) {
                filesIn(path(name)).forEach(file -> files.putIfAbsent(file.toString(), Origin.FOUND_IN_FOLDER));
            } else {
                files.put(name, Origin.NAMED);
            }
        }
        reader.total = files.containsKey("-")
                ? 0
                : files.keySet().stream()
                        .mapToLong(name -> path(name).toFile().length())
                        .sum();
        files.forEach((name, origin) -> {
            try (InputStream in = name.equals("-") ? standardInput : Files.newInputStream(path(name))) {
                reader.readFile(name, in, origin);
            } catch (IOException e) {
                throw CannotRunException.cannot("read", name, e);
            }
        });
        return reader.skipped;
    }

    /** Whether a line of JSON Lines would be read back as exactly one record, itself. */
    static boolean readsBack(byte[] line, EventRecognizer recognizer) {
        List<RawRecord> read = new ArrayList<>();
        read(List.of("-"), new ByteArrayInputStream(line), recognizer, read::add, Progress.NONE);
        return read.size() == 1 && Arrays.equals(read.get(0).bytes(), line);
    }

    public static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new CannotRunException("cannot read " + name + ": " + e.getReason(), e);
        }
    }

    private static List<Path> filesIn(Path folder) {
        try (Stream<Path> listed = Files.list(folder)) {
            return listed.sorted()
                    .filter(path -> !String.valueOf(path.getFileName()).startsWith("."))
                    .flatMap(path -> Files.isRegularFile(path)
                            ? Stream.of(path)
                            : Files.isDirectory(path) && !Files.isSymbolicLink(path)
                                    ? filesIn(path).stream()
                                    : Stream.empty())
                    .toList();
        } catch (IOException e) {
            throw CannotRunException.cannot("read", folder, e);
        }
    }

    private void readFile(String name, InputStream in, Origin origin) throws IOException {
        var unconfirmed = new UnconfirmedRecords(records);
        Consumer<RawRecord> sink = record -> {
            if (unconfirmed.confirmed(WHOLE_FILE)) {
                records.accept(record);
            } else if (origin == Origin.NAMED || recognizer.isEvent(record.text())) {
                unconfirmed.addAndConfirm(WHOLE_FILE, record);
            } else {
                unconfirmed.addIfConfirmed(WHOLE_FILE, record);
            }
        };
        String problem = null;
        try {
            readRecords(name, new DecodedInput(name, in, this::reportProgress), sink);
        } catch (CannotRunException cannotRun) {
            if (origin == Origin.NAMED || unconfirmed.confirmed(WHOLE_FILE)) {
                throw cannotRun;
            }
            problem = cannotRun.getMessage();
        }
        unconfirmed.releaseConfirmed();
        if (!unconfirmed.confirmed(WHOLE_FILE)) {
            skipped.add(new SkippedFile(name, problem));
        }
    }

    private void reportProgress(long bytesRead) {
        done += bytesRead;
        progress.at(total > 0 ? "Reading events" : "Bytes of events read", done, total);
    }

    private void readRecords(String name, DecodedInput input, Consumer<RawRecord> sink) throws IOException {
        var window = new ByteWindow(name, input);
        String head = window.head();
        CaptureFormat format = CaptureFormat.ALL.stream()
                .filter(each -> each.recognizes(head, recognizer))
                .findFirst()
                .orElseThrow();
        if (format.read(window, recognizer, sink) == CaptureFormat.Ending.CUT_SHORT || input.cutShort()) {
            sink.accept(RawRecord.missing(
                    window.location(), "the file breaks off here, and events may be missing; save it again", null));
        }
    }
}
