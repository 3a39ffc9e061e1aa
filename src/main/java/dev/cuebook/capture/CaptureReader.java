package dev.cuebook.capture;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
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

/** Reads the records of files and folders, recognising each file's form and encoding by its content. */
public final class CaptureReader {
    private static final String FOLDER = "folder";

    private final EventRecognizer recognizer;
    private final Consumer<RawRecord> entries;
    private final Progress progress;
    private final List<Finding> skipped = new ArrayList<>();
    private long done;
    private long total;

    private CaptureReader(EventRecognizer recognizer, Consumer<RawRecord> entries, Progress progress) {
        this.recognizer = recognizer;
        this.entries = entries;
        this.progress = progress;
    }

    /**
     * Hands over every record; the name {@code -} stands for standard input.
     *
     * @return a note for each file that held no events, unless it was the only one
     */
    public static List<Finding> read(
            List<String> names,
            InputStream standardInput,
            EventRecognizer recognizer,
            Consumer<RawRecord> entries,
            Progress progress) {
        var capture = new CaptureReader(recognizer, entries, progress);
        Map<String, Boolean> files = new LinkedHashMap<>();
        for (String name : names) {
            if (!name.equals("-") && Files.isDirectory(path(name))) {
                filesIn(path(name)).forEach(file -> files.putIfAbsent(file.toString(), true));
            } else {
                files.put(name, false);
            }
        }
        capture.total = files.containsKey("-")
                ? 0
                : files.keySet().stream()
                        .mapToLong(name -> path(name).toFile().length())
                        .sum();
        files.forEach((name, inFolder) -> {
            try (InputStream in = name.equals("-") ? standardInput : Files.newInputStream(path(name))) {
                capture.file(name, in, inFolder);
            } catch (IOException e) {
                throw CannotRunException.cannot("read", name, e);
            }
        });
        return capture.skipped;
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

    /** A folder also holds notes and screenshots, so there a file counts only if it has an event. */
    private void file(String name, InputStream in, boolean inFolder) throws IOException {
        var unconfirmed = new UnconfirmedRecords(entries);
        Consumer<RawRecord> sink = record -> {
            if (unconfirmed.confirmed(FOLDER)) {
                entries.accept(record);
            } else if (!inFolder || recognizer.isEvent(record.text())) {
                unconfirmed.addAndConfirm(FOLDER, record);
            } else {
                unconfirmed.addIfConfirmed(FOLDER, record);
            }
        };
        String cause = "it holds no events";
        try {
            records(
                    name,
                    new DecodedInput(
                            name,
                            in,
                            read -> progress.at(
                                    total > 0 ? "Reading events" : "Bytes of events read", done += read, total)),
                    sink);
        } catch (CannotRunException cannotRun) {
            if (!inFolder || unconfirmed.confirmed(FOLDER) || cannotRun.getCause() != null) {
                throw cannotRun;
            }
            cause = String.valueOf(cannotRun.getMessage());
        }
        unconfirmed.releaseConfirmed();
        if (!unconfirmed.confirmed(FOLDER)) {
            skipped.add(BuiltInRule.SKIPPED_FILE.at(new Location(name, 1), "this file was passed over: " + cause));
        }
    }

    private void records(String name, DecodedInput bytes, Consumer<RawRecord> sink) {
        var window = new ByteWindow(name, bytes);
        CaptureFormat wrapping = CaptureFormat.of(window, recognizer);
        var document = new LenientJsonWalker(window);
        boolean whole = true;
        switch (wrapping) {
            case NONE -> new JsonSequenceReader(window, recognizer, sink).read();
            case HAR -> {
                var har = new HarReader(window, document, recognizer, sink);
                whole = document.walk(har);
                har.finish();
            }
            case SEARCH_EXPORT ->
                whole = document.walk(path -> {
                    boolean hit = path.endsWith("/_source")
                            && window.get(window.at) == '{'
                            && !path.contains("/aggregations/");
                    if (hit) {
                        sink.accept(document.object());
                    }
                    return hit;
                });
        }
        if (!whole || bytes.cutShort()) {
            sink.accept(RawRecord.missing(
                    window.location(), "the file breaks off here, and events may be missing; save it again", null));
        }
    }
}
