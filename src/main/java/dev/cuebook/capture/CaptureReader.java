package dev.cuebook.capture;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Progress;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the records of files, folders and zips, recognising each file's {@link CaptureFormat} and encoding by its content. */
public final class CaptureReader {
    private final EventRecognizer recognizer;
    private final Consumer<RawRecord> records;
    private final Progress progress;
    private final List<SkippedFile> skipped = new ArrayList<>();
    private final List<Finding> notes = new ArrayList<>();
    private @Nullable Location firstStored;
    private long filesWithRecords;
    private long done;
    private long total;

    private CaptureReader(EventRecognizer recognizer, Consumer<RawRecord> records, Progress progress) {
        this.recognizer = recognizer;
        this.records = records;
        this.progress = progress;
    }

    /** Hands over every record; the name {@code -} stands for standard input. */
    public static CaptureSummary read(
            List<String> names,
            InputStream standardInput,
            EventRecognizer recognizer,
            Consumer<RawRecord> records,
            Progress progress) {
        var reader = new CaptureReader(recognizer, records, progress);
        Map<String, FileOrigin> files = new LinkedHashMap<>();
        for (String name : names) {
            if (!name.equals("-") && Files.isDirectory(path(name))) {
                filesIn(path(name)).forEach(file -> files.putIfAbsent(file.toString(), FileOrigin.FOUND));
            } else {
                files.put(name, FileOrigin.NAMED);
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
        return new CaptureSummary(reader.skipped, reader.notes, reader.firstStored);
    }

    /** Hands over the records of a file that a collector saved. */
    static void readSaved(String name, InputStream in, EventRecognizer recognizer, Consumer<RawRecord> records)
            throws IOException {
        new CaptureReader(recognizer, records, Progress.NONE).readFile(name, in, FileOrigin.SAVED_BY_COLLECTOR);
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

    private void readFile(String name, InputStream in, FileOrigin origin) throws IOException {
        var budget = new ReadingBudget(name);
        readContent(name, new Counted(in, budget), origin, budget, 0);
    }

    /** @param depth how many zips it is in */
    private void readContent(String name, InputStream in, FileOrigin origin, ReadingBudget budget, int depth)
            throws IOException {
        long before = filesWithRecords;
        var found = new FoundRecords(recognizer, budget, origin, records);
        try {
            var input = new DecodedInput(in, budget);
            Optional<InputStream> zip = input.zip();
            if (zip.isPresent()) {
                budget.unpack(depth + 1);
                ZipEntries.forEach(
                        name,
                        zip.get(),
                        budget,
                        (entry, content) -> readContent(entry, content, FileOrigin.FOUND, budget, depth + 1));
            } else {
                readRecords(name, input, found);
            }
        } catch (CannotRunException cannotRun) {
            boolean gaveRecords = found.gaveRecord() || filesWithRecords > before;
            if (origin != FileOrigin.FOUND || gaveRecords || (depth > 0 && budget.isExceeded())) {
                throw cannotRun;
            }
            skipped.add(new SkippedFile(name, cannotRun.getMessage()));
        } finally {
            filesWithRecords += found.gaveRecord() ? 1 : 0;
        }
    }

    private void readRecords(String name, DecodedInput input, FoundRecords found) throws IOException {
        var window = new ByteWindow(name, input);
        String head = window.head();
        CaptureFormat.ALL.stream()
                .filter(format -> format.recognizes(head))
                .findFirst()
                .orElseThrow()
                .read(window, found);
        if (input.cutShort()) {
            found.addBreak(window.location(), "the file breaks off here");
        }
        found.finish().ifPresent(notes::add);
        if (!found.gaveRecord()) {
            skipped.add(new SkippedFile(name, null));
            return;
        }
        input.guess()
                .ifPresent(guess -> notes.add(BuiltInRule.GUESSED_ENCODING.at(new Location(name, 1), guess.message())));
        firstStored = firstStored == null ? found.firstStored().orElse(null) : firstStored;
    }

    private final class Counted extends FilterInputStream {
        private final ReadingBudget budget;

        Counted(InputStream file, ReadingBudget budget) {
            super(file);
            this.budget = budget;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int read = super.read(into, offset, length);
            budget.read(Math.max(read, 0));
            done += Math.max(read, 0);
            progress.at(total > 0 ? "Reading events" : "Bytes of events read", done, total);
            return read;
        }
    }
}
