package dev.cuebook.capture;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Progress;
import dev.cuebook.text.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.io.JsonStringEncoder;

/** Numbers the bodies that a collector receives, and appends each to a file as one line of JSON Lines. Each line is
 * flushed before {@link #append} returns, so it outlives the process. */
public final class EventLogFile implements AutoCloseable {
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
            CaptureReader.read(
                    List.of(path.toAbsolutePath().toString()),
                    InputStream.nullInputStream(),
                    recognizer,
                    record -> earlier.accept(new RawRecord(
                            new Location(name, record.location().line()),
                            record.bytes(),
                            record.problem(),
                            record.time())),
                    Progress.NONE);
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
            byte[] head = in.readNBytes(Limit.EVENT_SIZE.max() + 8);
            String first = TextDecoder.decode(head)
                    .strip()
                    .lines()
                    .findFirst()
                    .orElse("")
                    .strip();
            boolean binary = !TextDecoder.charsetOf(head, head.length).equals(StandardCharsets.UTF_8)
                    || (head.length > 0 && head[0] == 0x1f);
            if (binary || (!first.isEmpty() && !isOneRecord(first))) {
                throw new CannotRunException(
                        name + " is not plain JSON Lines, so adding to it would spoil it; name another file");
            }
        }
    }

    private boolean isOneRecord(String line) {
        byte[] bytes = line.getBytes(StandardCharsets.UTF_8);
        return bytes.length <= Limit.EVENT_SIZE.max()
                && !line.equals("{")
                && CaptureReader.readsBack(bytes, recognizer);
    }

    /** Returns the body as the record that reading the file will give. */
    public RawRecord append(byte[] body) {
        byte[] line = line(TextDecoder.decode(body).strip()).getBytes(StandardCharsets.UTF_8);
        byte[] terminated = Arrays.copyOf(line, line.length + 1);
        terminated[line.length] = '\n';
        synchronized (this) {
            if (file != null) {
                write(file, terminated);
            }
            return new RawRecord(new Location(name, ++lines), line);
        }
    }

    /** A body that would not be read back as itself, such as a batch or an empty one, is saved as a JSON string. */
    private String line(String body) {
        String joined = body.indexOf('\n') >= 0 && parses(body) ? body.replace('\n', ' ') : body;
        if (joined.indexOf('\n') < 0 && !joined.startsWith("}") && !joined.startsWith("]") && isOneRecord(joined)) {
            return joined;
        }
        String quoted = quoted(body);
        return isOneRecord(quoted)
                ? quoted
                : quoted(body.substring(0, Math.min(body.length(), Limit.EVENT_SIZE.max() / 8)));
    }

    private static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsCharArray(text)) + '"';
    }

    private static boolean parses(String text) {
        try (JsonParser parser = LenientJsonWalker.parserOf(text)) {
            parser.nextToken();
            parser.skipChildren();
            return parser.nextToken() == null;
        } catch (JacksonException e) {
            return false;
        }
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
