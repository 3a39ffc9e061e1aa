package dev.cuebook.capture;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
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
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.JsonStringEncoder;

/**
 * Numbers the records that a collector receives, and appends each to a file as one line of JSON Lines. Each line is
 * flushed before {@link #append} returns, so it outlives the process.
 */
public final class EventLogFile implements AutoCloseable {
    /** Around a record that is no plain event. Without them, a reader could take what the player sent for noise. */
    static final String BODY_START = "{\"cuebook_received\":\"";

    static final String BODY_END = "\"}";

    /** Escapes can make a line longer than a reader looks ahead. */
    private static final int LONGEST_LINE = Limit.EVENT_SIZE.max() + (1 << 15);

    private final String name;
    private final EventRecognizer recognizer;
    private final @Nullable RandomAccessFile file;
    private long size;
    private int lines;

    /**
     * @param path null to number the bodies without saving them
     * @param earlier takes the records that the file already has
     */
    public EventLogFile(@Nullable Path path, EventRecognizer recognizer, Consumer<RawRecord> earlier) {
        this.name = path == null ? "received" : path.toString();
        this.recognizer = recognizer;
        try {
            this.file = path == null ? null : open(path, earlier);
        } catch (IOException e) {
            throw CannotRunException.cannot("save to", name, e);
        }
    }

    private RandomAccessFile open(Path path, Consumer<RawRecord> earlier) throws IOException {
        if (Files.isRegularFile(path)) {
            verifyJsonLines(path);
            try (InputStream in = Files.newInputStream(path)) {
                CaptureReader.readSaved(name, in, recognizer, earlier);
            }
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
            byte[] head = in.readNBytes(LONGEST_LINE + 8);
            String first = TextDecoder.decode(head)
                    .strip()
                    .lines()
                    .findFirst()
                    .orElse("")
                    .strip();
            boolean binary = !TextDecoder.charsetOf(head, head.length).equals(StandardCharsets.UTF_8)
                    || (head.length > 0 && head[0] == 0x1f)
                    || DecodedInput.isZip(head);
            if (binary || !isSavedLine(first)) {
                throw new CannotRunException(
                        name + " is not plain JSON Lines, so adding to it would spoil it; name another file");
            }
        }
    }

    /** Whether a collector may have written a line: it does not begin a log, an array or a wrapper of events. */
    private boolean isSavedLine(String line) throws IOException {
        if (line.startsWith(BODY_START) || line.startsWith("\"")) {
            return true;
        }
        if (line.length() > Limit.EVENT_SIZE.max()
                || line.matches("\\{|\\[\\s*+([{\\]].*+)?")
                || LogPrefix.begins(line)) {
            return false;
        }
        List<RawRecord> read = new ArrayList<>();
        CaptureReader.readSaved(
                name, new ByteArrayInputStream(line.getBytes(StandardCharsets.UTF_8)), recognizer, read::add);
        return read.stream().allMatch(record -> record.text().equals(line));
    }

    /** Returns the records that reading the file will give for a body: one, or one for each item of a batch. */
    public List<RawRecord> append(byte[] body) {
        var posted =
                RawRecord.of(new Location(name, 1), TextDecoder.decode(body).strip());
        var text = new ByteArrayOutputStream(body.length + 1);
        List<byte[]> saved = new ArrayList<>(1);
        for (RawRecord record : new PostedBody(posted, recognizer).records()) {
            saved.add(writeLine(record, text));
            text.write('\n');
        }
        List<RawRecord> records = new ArrayList<>(saved.size());
        synchronized (this) {
            if (file != null) {
                write(file, text.toByteArray());
            }
            for (byte[] bytes : saved) {
                records.add(new RawRecord(new Location(name, ++lines), bytes));
            }
        }
        return records;
    }

    /** Returns the bytes that the line will be read back as. */
    private byte[] writeLine(RawRecord record, ByteArrayOutputStream to) {
        String text = record.text();
        if (text.indexOf('\n') >= 0 && !record.isDamaged()) {
            return writeLine(RawRecord.of(record.location(), text.replace('\n', ' ')), to);
        }
        boolean fits = record.bytes().length <= Limit.EVENT_SIZE.max();
        byte[] line = fits && isPlainEvent(record)
                ? record.bytes()
                : (BODY_START + new String(JsonStringEncoder.getInstance().quoteAsCharArray(text)) + BODY_END)
                        .getBytes(StandardCharsets.UTF_8);
        if (!fits || line.length > LONGEST_LINE) {
            return writeLine(RawRecord.of(record.location(), text.substring(0, Limit.EVENT_SIZE.max() / 8)), to);
        }
        to.writeBytes(line);
        return record.bytes();
    }

    private boolean isPlainEvent(RawRecord record) {
        byte[] json = record.bytes();
        if (json.length == 0 || json[0] != '{') {
            return false;
        }
        JsonObjectBounds bounds = JsonObjectBounds.byBrackets(json, 0);
        if (!bounds.closesAt(json.length) || bounds.multiline()) {
            return false;
        }
        return recognizer.isPlainlyEvent(json, 0, bounds)
                || (recognizer.likeness(json).isNeverWrapper()
                        && !record.isDamaged()
                        && !record.bytesAsText().startsWith(BODY_START)
                        && recognizer.stored().restore(record).isEmpty());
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
