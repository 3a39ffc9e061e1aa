package dev.cuebook.capture.read;

import dev.cuebook.capture.EventRecognizer;
import dev.cuebook.capture.RawRecord;
import dev.cuebook.capture.channel.ChannelSummary;
import dev.cuebook.capture.channel.FileChannels;
import dev.cuebook.capture.channel.FileChannels.Expectation;
import dev.cuebook.capture.unpack.DecodedInput;
import dev.cuebook.capture.unpack.ReadingBudget;
import dev.cuebook.capture.unpack.WatchedStream;
import dev.cuebook.capture.unpack.ZipEntries;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Progress;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the records of files, folders and zips. A part that cannot be read ends the run, wherever it is. */
public final class CaptureReader {
    private static final Pattern JSON_NAME = Pattern.compile("(?i)\\.(jsonl?|ndjson)(\\.\\d+)?(\\.gz)?$");
    private static final Pattern LOG_OR_TABLE_NAME =
            Pattern.compile("(?i)\\.(log|logcat|txt|out|jsonl|ndjson|csv|tsv)(\\.\\d+)?(\\.gz)?$");

    private final EventRecognizer recognizer;
    private final Expectation expectation;
    private final Consumer<RawRecord> records;
    private final Progress progress;
    private final List<ChannelSummary> channels = new ArrayList<>();
    private final List<Finding> notes = new ArrayList<>();
    private @Nullable Location firstStored;
    private long done;
    private long total;

    /** @param expectation for every file; with {@link Expectation#ANYTHING}, a file's name may say more */
    public CaptureReader(
            EventRecognizer recognizer, Expectation expectation, Consumer<RawRecord> records, Progress progress) {
        this.recognizer = recognizer;
        this.expectation = expectation;
        this.records = records;
        this.progress = progress;
    }

    /** Hands over every record; the name {@code -} stands for standard input. */
    public CaptureSummary read(List<String> names, InputStream standardInput) {
        List<String> files = names.stream()
                .flatMap(name -> !name.equals("-") && Files.isDirectory(path(name))
                        ? filesIn(path(name)).stream().map(Path::toString)
                        : Stream.of(name))
                .distinct()
                .toList();
        total = files.contains("-")
                ? 0
                : files.stream().mapToLong(name -> path(name).toFile().length()).sum();
        Set<String> named = Set.copyOf(names);
        for (String name : files) {
            try (InputStream in = name.equals("-") ? standardInput : Files.newInputStream(path(name))) {
                var budget = new ReadingBudget(name);
                readFile(name, counted(in, budget), named.contains(name), budget, 0);
            } catch (IOException e) {
                throw CannotRunException.cannot("read", name, e);
            }
        }
        return new CaptureSummary(channels, notes, firstStored);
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

    /**
     * @param isNamed whether the user named it, and not only its folder or zip
     * @param depth how many zips it is in
     */
    private void readFile(String name, InputStream in, boolean isNamed, ReadingBudget budget, int depth)
            throws IOException {
        try {
            var input = new DecodedInput(name, in, budget);
            Optional<InputStream> zip = input.zip();
            if (zip.isPresent()) {
                ZipEntries.forEach(
                        name,
                        zip.get(),
                        budget,
                        depth + 1,
                        (entry, content) -> readFile(entry, content, false, budget, depth + 1));
            } else if (input.isMedia()) {
                noteSkipped(name);
            } else {
                readRecords(name, input, isNamed, budget);
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private void readRecords(String name, DecodedInput input, boolean isNamed, ReadingBudget budget) {
        boolean isJson =
                expectation == Expectation.ANYTHING && JSON_NAME.matcher(name).find();
        var file = new FileChannels(name, recognizer, isJson ? Expectation.JSON : expectation, records);
        var lostForms = new LostForms(
                recognizer, file, !isNamed && !LOG_OR_TABLE_NAME.matcher(name).find());
        var window = new ByteWindow(name, input);
        new TopLevel(window, new Reading(recognizer, file, budget, lostForms)).read();
        if (input.cutShort() && !file.gaveRecord()) {
            throw new CannotRunException(name + " is gzipped, and breaks off before any event; save it again");
        } else if (input.cutShort()) {
            file.addBreak(window.location(), "the file breaks off here");
        }
        if (!file.gaveRecord()
                && expectation != Expectation.RECORDS
                && lostForms.refusal().isPresent()) {
            throw lostForms.refusal().get();
        }
        file.finish();
        if (!file.gaveRecord()) {
            noteSkipped(name);
            return;
        }
        channels.addAll(file.summaries());
        notes.addAll(file.notes());
        input.guess()
                .ifPresent(guess -> notes.add(BuiltInRule.GUESSED_ENCODING.at(new Location(name, 1), guess.message())));
        firstStored = firstStored == null ? file.firstStored().orElse(null) : firstStored;
    }

    private void noteSkipped(String name) {
        notes.add(BuiltInRule.SKIPPED_FILE.at(new Location(name, 1), "this file was passed over: it holds no events"));
    }

    private InputStream counted(InputStream file, ReadingBudget budget) {
        return new WatchedStream(file, (bytes, offset, length) -> {
            budget.read(length);
            done += length;
            progress.at(total > 0 ? "Reading events" : "Bytes of events read", done, total);
        });
    }
}
