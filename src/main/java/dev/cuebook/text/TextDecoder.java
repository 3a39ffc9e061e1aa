package dev.cuebook.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Limit;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads files as people save them: UTF-8, UTF-16 or Windows-1252, with any byte-order mark and line ending. */
public final class TextDecoder {
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char REPLACEMENT = 0xFFFD;

    private TextDecoder() {}

    /** The file's text with {@code \n} line ends; {@code name} is what an error calls it. */
    public static String read(Path file, String name) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(Limit.PAGE_SIZE.max() + 1);
            if (bytes.length > Limit.PAGE_SIZE.max()) {
                throw Limit.PAGE_SIZE.exceededAt(name);
            }
            return decode(bytes);
        } catch (IOException e) {
            throw CannotRunException.cannot("read", name, e);
        }
    }

    public static String decode(byte[] bytes) {
        Charset charset = charsetOf(bytes, bytes.length);
        String text = charset.equals(UTF_8) ? utf8OrWindows1252(bytes, 0, bytes.length) : new String(bytes, charset);
        if (!text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK) {
            text = text.substring(1);
        }
        return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
    }

    /** UTF-16 where a file's first bytes show it, by a byte-order mark or by the zeros of ASCII; else UTF-8. */
    public static Charset charsetOf(byte[] head, int length) {
        if (length >= 2 && head[0] == (byte) 0xFF && head[1] == (byte) 0xFE) {
            return UTF_16LE;
        }
        if (length >= 2 && head[0] == (byte) 0xFE && head[1] == (byte) 0xFF) {
            return UTF_16BE;
        }
        int sample = Math.min(length, 512);
        int[] zeros = new int[2];
        for (int i = 0; i < sample; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) <= sample / 16 + 1) {
            return UTF_8;
        }
        return zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE;
    }

    /**
     * Bytes that are not valid UTF-8 are taken for Windows-1252, the usual legacy encoding: all of the text, or only
     * those bytes where it is UTF-8 with a stray one pasted in.
     */
    public static String utf8OrWindows1252(byte[] bytes, int offset, int length) {
        String lenient = new String(bytes, offset, length, UTF_8);
        if (lenient.indexOf(REPLACEMENT) < 0) {
            return lenient;
        }
        Charset legacy = Charset.forName("windows-1252");
        long broken = lenient.chars().filter(c -> c == REPLACEMENT).count();
        long valid = lenient.chars().filter(c -> c > 0x7F).count() - broken;
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes, offset, length);
        CharBuffer out = CharBuffer.allocate(length);
        while (decoder.decode(in, out, true).isError()) {
            if (valid < broken) {
                return new String(bytes, offset, length, legacy);
            }
            out.put(new String(new byte[] {in.get()}, legacy));
        }
        return out.flip().toString();
    }
}
