package dev.cuebook.event;

import dev.cuebook.source.Limit;
import dev.cuebook.source.Location;
import dev.cuebook.source.Refusal;
import dev.cuebook.source.Text;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.zip.GZIPInputStream;

/** Reads JSON Lines as people save them: gzipped or not, in any encoding that {@link Text} knows. */
public final class Capture {
    private static final int SNIFFED = 512;

    private Capture() {}

    /** Hands over each line that is not blank; the name {@code -} stands for standard input. */
    public static void read(String name, InputStream standardInput, BiConsumer<Location, String> records) {
        try (InputStream raw =
                new BufferedInputStream(name.equals("-") ? standardInput : Files.newInputStream(Path.of(name)))) {
            byte[] head = peek(raw);
            boolean zipped = head.length > 1 && head[0] == 0x1f && head[1] == (byte) 0x8b;
            InputStream in = zipped ? new BufferedInputStream(new GZIPInputStream(raw)) : raw;
            head = peek(in);
            Charset charset = Text.charsetOf(head, head.length);
            // Latin-1 keeps the bytes as they are, so that each line can be tried as UTF-8 first.
            boolean bytes = charset.equals(StandardCharsets.UTF_8);
            split(name, new InputStreamReader(in, bytes ? StandardCharsets.ISO_8859_1 : charset), (at, line) -> {
                String text = (bytes
                                ? Text.utf8OrWindows1252(line.getBytes(StandardCharsets.ISO_8859_1), 0, line.length())
                                : line)
                        .replace("\uFEFF", "")
                        .strip();
                if (at.line() == 1
                        && (text.equals("{")
                                || text.equals("[")
                                || text.startsWith("[{")
                                || text.startsWith("{\"log\":{"))) {
                    throw new Refusal(
                            at,
                            "this is one JSON document; a capture is JSON Lines, with one event on each line (for an array: jq -c '.[]')");
                }
                if (!text.isEmpty() && !text.equals("\032")) {
                    records.accept(at, text);
                }
            });
        } catch (IOException e) {
            throw Refusal.cannot("read", name, e);
        }
    }

    private static byte[] peek(InputStream in) throws IOException {
        in.mark(SNIFFED);
        byte[] head = in.readNBytes(SNIFFED);
        in.reset();
        return head;
    }

    private static void split(String name, InputStreamReader in, BiConsumer<Location, String> lines)
            throws IOException {
        char[] buffer = new char[1 << 16];
        var line = new StringBuilder();
        int number = 1;
        boolean afterReturn = false;
        for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
            int start = 0;
            for (int i = 0; i < length; i++) {
                char c = buffer[i];
                if (c == '\r' || (c == '\n' && !afterReturn)) {
                    lines.accept(
                            new Location(name, number++),
                            line.append(buffer, start, i - start).toString());
                    line.setLength(0);
                }
                start = c == '\r' || c == '\n' ? i + 1 : start;
                afterReturn = c == '\r';
            }
            if (line.append(buffer, start, length - start).length() > Limit.EVENT_SIZE.most()) {
                throw Limit.EVENT_SIZE.passedAt(new Location(name, number));
            }
        }
        lines.accept(new Location(name, number), line.toString());
    }
}
