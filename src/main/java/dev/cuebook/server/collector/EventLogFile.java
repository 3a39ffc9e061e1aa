package dev.cuebook.server.collector;

import dev.cuebook.capture.EventRecognizer;
import dev.cuebook.capture.PostedBody;
import dev.cuebook.capture.RawRecord;
import dev.cuebook.capture.channel.Expectation;
import dev.cuebook.capture.read.CaptureReader;
import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Progress;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.protocol.StoredEventRestorer;
import dev.cuebook.text.TextDecoder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the records that a collector receives, and appends each to a file as one line of JSON Lines. Each line is
 * flushed before {@link #append} returns, so it outlives the process.
 */
final class EventLogFile implements AutoCloseable {
    /** How a pretty-printed object, an array, a log or an event stream begins, and no line of a collector does. */
    private static final Pattern OTHER_FORM =
            Pattern.compile("\\{$|\\[\\s*+([{\\]]|$)|\\[?\\d{2,4}[-/:.]\\d\\d[-/:. ]\\d\\d"
                    + "|[VDIWEF]/\\S|-{9} beginning|\\[(?!object )[A-Za-z][\\w .:-]*+]|(data|event|id|retry):");

    private final String name;
    private final EventRecognizer recognizer;
    private final StoredEventRestorer stored;
    private final @Nullable RandomAccessFile file;
    private long size;
    private int lines;

    /**
     * @param path null to number the bodies without saving them
     * @param earlier takes the records that the file already has
     */
    EventLogFile(@Nullable Path path, Protocol protocol, Consumer<RawRecord> earlier) {
        this.name = path == null ? "received" : path.toString();
        this.recognizer = protocol.recognizer();
        this.stored = new StoredEventRestorer(protocol);
        try {
            this.file = path == null ? null : open(path, earlier);
        } catch (IOException e) {
            throw CannotRunException.cannot("save to", name, e);
        }
    }

    private RandomAccessFile open(Path path, Consumer<RawRecord> earlier) throws IOException {
        if (Files.isRegularFile(path)) {
            verifyJsonLines(path);
            new CaptureReader(recognizer, Expectation.RECORDS, earlier)
                    .read(List.of(name), InputStream.nullInputStream(), Progress.NONE);
        } else if (!Files.exists(path)) {
            Path folder = path.toAbsolutePath().getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Files.createFile(path);
        } else {
            throw new CannotRunException("cannot save to " + name + ": it is not a file");
        }
        var opened = new RandomAccessFile(path.toFile(), "rw");
        if (!tryLock(opened)) {
            opened.close();
            throw new CannotRunException("another collector is saving to " + name + "; stop it, or name another file");
        }
        byte[] block = new byte[1 << 16];
        byte last = '\n';
        for (int read = opened.read(block); read > 0; read = opened.read(block)) {
            for (int i = 0; i < read; i++) {
                lines += block[i] == '\n' ? 1 : 0;
            }
            last = block[read - 1];
        }
        // A line that was cut short must not run into the next.
        if (last != '\n') {
            opened.write('\n');
            lines++;
        }
        size = opened.length();
        return opened;
    }

    /** The lock lies beyond any content, since Windows lets nobody else read what is locked. */
    private static boolean tryLock(RandomAccessFile file) throws IOException {
        try {
            return file.getChannel().tryLock(Long.MAX_VALUE - 1, 1, false) != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    private void verifyJsonLines(Path path) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            byte[] head = in.readNBytes(SavedLine.LONGEST + 8);
            String first = TextDecoder.decode(head)
                    .strip()
                    .lines()
                    .findFirst()
                    .orElse("")
                    .strip();
            boolean isPacked = first.startsWith("PK\3") || (head.length > 0 && head[0] == 0x1f);
            if (isPacked
                    || !TextDecoder.charsetOf(head, head.length).equals(StandardCharsets.UTF_8)
                    || !isSavedLine(first)) {
                throw new CannotRunException(
                        name + " is not plain JSON Lines, so adding to it would spoil it; name another file");
            }
        }
    }

    /** Whether a collector may have written a line: it does not begin a log, an array or a wrapper of events. */
    private boolean isSavedLine(String line) {
        byte[] bytes = line.getBytes(StandardCharsets.UTF_8);
        if (line.startsWith("\"") || JsonValue.of(bytes).has(RawRecord.QUOTING_KEY)) {
            return true;
        }
        if (bytes.length > Limit.EVENT_SIZE.max() || OTHER_FORM.matcher(line).lookingAt()) {
            return false;
        }
        List<RawRecord> read = new ArrayList<>();
        new CaptureReader(recognizer, Expectation.RECORDS, read::add)
                .read(List.of("-"), new ByteArrayInputStream(bytes), Progress.NONE);
        return read.stream().allMatch(record -> record.text().equals(line));
    }

    /** Returns the records that reading the file will give for a body: one, or one for each item of a batch. */
    List<RawRecord> append(byte[] body) {
        var posted =
                RawRecord.of(new Location(name, 1), TextDecoder.decode(body).strip());
        var text = new ByteArrayOutputStream(body.length + 1);
        List<RawRecord> saved = new ArrayList<>(1);
        for (RawRecord record : new PostedBody(posted, recognizer).records()) {
            SavedLine line = SavedLine.of(record, recognizer, stored);
            saved.add(line.record());
            text.writeBytes(line.line());
            text.write('\n');
        }
        List<RawRecord> records = new ArrayList<>(saved.size());
        synchronized (this) {
            if (file != null) {
                write(file, text.toByteArray());
            }
            for (RawRecord record : saved) {
                records.add(new RawRecord(new Location(name, ++lines), record.bytes()).withProblem(record.problem()));
            }
        }
        return records;
    }

    private void write(RandomAccessFile to, byte[] line) {
        try {
            try {
                to.write(line);
                size += line.length;
            } catch (IOException e) {
                to.setLength(size);
                throw e;
            }
        } catch (IOException e) {
            throw CannotRunException.cannot("save to", name, e);
        }
    }

    @Override
    public synchronized void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw CannotRunException.cannot("save to", name, e);
        }
    }
}
