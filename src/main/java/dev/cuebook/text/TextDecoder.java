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
import java.util.Arrays;
import java.util.Optional;

/** Reads files as people save them: UTF-8, UTF-16 or a legacy encoding, with any byte-order mark and line ending. */
public final class TextDecoder {
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char REPLACEMENT = 0xFFFD;

    private TextDecoder() {}

    /**
     * Text with {@code \n} line ends.
     *
     * @param guess the encoding that it was taken to have; empty if it is valid UTF-8, or UTF-16
     */
    public record Decoded(String text, Optional<EncodingGuess> guess) {}

    /** The file's text with {@code \n} line ends; {@code name} is what an error calls it. */
    public static String read(Path file, String name) {
        return readWithGuess(file, name).text();
    }

    /** As {@link #read}, for a caller that reports a guessed encoding. */
    public static Decoded readWithGuess(Path file, String name) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(Limit.PAGE_SIZE.max() + 1);
            if (bytes.length > Limit.PAGE_SIZE.max()) {
                throw Limit.PAGE_SIZE.exceededAt(name);
            }
            return decodeWithGuess(bytes);
        } catch (IOException e) {
            throw CannotRunException.cannot("read", name, e);
        }
    }

    public static String decode(byte[] bytes) {
        return decodeWithGuess(bytes).text();
    }

    public static Decoded decodeWithGuess(byte[] bytes) {
        Charset charset = charsetOf(bytes, bytes.length);
        String text = new String(bytes, charset);
        Optional<EncodingGuess> guess = Optional.empty();
        if (charset.equals(UTF_8) && text.indexOf(REPLACEMENT) >= 0 && !Arrays.equals(text.getBytes(UTF_8), bytes)) {
            guess = Optional.of(EncodingGuess.of(bytes));
            text = guess.get().isWestern()
                    ? utf8OrWindows1252(bytes, 0, bytes.length)
                    : new String(bytes, guess.get().charset());
        }
        if (!text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK) {
            text = text.substring(1);
        }
        return new Decoded(
                text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n'), guess);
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
