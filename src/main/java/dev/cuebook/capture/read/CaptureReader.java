package dev.cuebook.capture.read;

import dev.cuebook.capture.EventRecognizer;
import dev.cuebook.capture.RawRecord;
import dev.cuebook.capture.channel.ChannelSummary;
import dev.cuebook.capture.channel.Expectation;
import dev.cuebook.capture.channel.FileChannels;
import dev.cuebook.capture.unpack.ReadingBudget;
import dev.cuebook.capture.unpack.Unpacker;
import dev.cuebook.capture.unpack.WatchedStream;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.project.CaptureFiles;
import dev.cuebook.project.Progress;
import dev.cuebook.text.EncodingGuess;
import dev.cuebook.text.Utf8Input;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the records of files, folders and zips.
 *
 * @param expectation for every file; with {@link Expectation#ANYTHING}, a file's name may say more
 */
public record CaptureReader(EventRecognizer recognizer, Expectation expectation, Consumer<RawRecord> records) {
    private static final Pattern JSON_NAME = Pattern.compile("(?i)\\.(jsonl?|ndjson)(\\.\\d+)?(\\.gz)?$");
    private static final Pattern LOG_OR_TABLE_NAME =
            Pattern.compile("(?i)\\.(log|logcat|txt|out|jsonl|ndjson|csv|tsv|har)(\\.\\d+)?(\\.gz)?$");

    /**
     * What there is to say about a file, beside its records.
     *
     * @param channels where its records were found, and what was passed over there; none if it has no events
     * @param guess the encoding that it was taken to have, if the user should know
     */
    public record FileSummary(String name, List<ChannelSummary> channels, Optional<EncodingGuess> guess) {}

    /** Hands over every record; the name {@code -} stands for standard input. */
    public List<FileSummary> read(List<String> names, InputStream standardInput, Progress progress) {
        List<String> files = names.stream()
                .flatMap(name -> !name.equals("-") && Files.isDirectory(CaptureFiles.path(name))
                        ? CaptureFiles.in(Path.of(name)).map(Path::toString)
                        : Stream.of(name))
                .distinct()
                .toList();
        long total = files.contains("-")
                ? 0
                : files.stream().mapToLong(name -> new File(name).length()).sum();
        Set<String> named = Set.copyOf(names);
        List<FileSummary> summaries = new ArrayList<>();
        var done = new AtomicLong();
        for (String name : files) {
            var budget = new ReadingBudget(name);
            var unpacker = new Unpacker(
                    budget,
                    (part, content, cut) -> summaries.add(read(part, named.contains(part), content, cut, budget)));
            try (InputStream in = name.equals("-") ? standardInput : Files.newInputStream(Path.of(name))) {
                unpacker.unpack(name, new WatchedStream(in, (bytes, offset, length) -> {
                    budget.read(length);
                    progress.at(total > 0 ? "Reading events" : "Bytes of events read", done.addAndGet(length), total);
                }));
            } catch (IOException e) {
                throw CannotRunException.cannot("read", name, e);
            } catch (UncheckedIOException e) {
                throw CannotRunException.cannot("read", name, Objects.requireNonNull(e.getCause()));
            }
        }
        return summaries;
    }

    /** @param isNamed whether the user named the file, and not only its folder or zip */
    private FileSummary read(
            String name, boolean isNamed, InputStream content, BooleanSupplier wasCutShort, ReadingBudget budget)
            throws IOException {
        boolean isJson =
                expectation == Expectation.ANYTHING && JSON_NAME.matcher(name).find();
        var file = new FileChannels(name, recognizer, isJson ? Expectation.JSON : expectation, records);
        var lostForms = new LostForms(
                recognizer, file, !isNamed && !LOG_OR_TABLE_NAME.matcher(name).find());
        var input = new Utf8Input(content);
        var window = new ByteWindow(name, input);
        new TopLevel(window, new FileContext(recognizer, file, budget, lostForms, new LineJoiner())).read();
        if (wasCutShort.getAsBoolean() && !file.gaveRecord()) {
            throw new CannotRunException(name + " is gzipped, and breaks off before any event; save it again");
        } else if (wasCutShort.getAsBoolean()) {
            file.addBreak(window.location(), "the file breaks off here");
        } else if (!file.gaveRecord() && expectation != Expectation.RECORDS) {
            lostForms.refuseIfAny();
        }
        return new FileSummary(name, file.finish(), input.guess());
    }
}
