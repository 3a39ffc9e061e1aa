package dev.cuebook.capture.unpack;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.text.EncodingGuess;
import dev.cuebook.text.TextDecoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The bytes of a file, out of gzip and in UTF-8. Windows-1252 is left for each record to decode. */
public final class DecodedInput {
    private static final int SNIFFED = 512;

    /** How the files of xz, Zstandard, bzip2 and 7-Zip begin. */
    private static final Pattern OTHER_ARCHIVE =
            Pattern.compile("\\xFD7zXZ|\\x28\\xB5\\x2F\\xFD|BZh\\d1AY&SY|7z\\xBC\\xAF");

    /** How PNG, JPEG, GIF, WebP, WAV, PDF, WebM and MP4 begin. */
    private static final Pattern MEDIA =
            Pattern.compile("(?s)\\x89PNG|\\xFF\\xD8\\xFF|GIF8[79]a|RIFF....W|%PDF-|\\x1A\\x45\\xDF\\xA3|\\x00...ftyp");

    private final List<GzipStream> gzips = new ArrayList<>();
    private final boolean isZip;
    private final boolean isMedia;
    private InputStream in;
    private boolean isConverted;
    private @Nullable EncodingGuess guess;

    public DecodedInput(String name, InputStream file, ReadingBudget budget) throws IOException {
        var raw = new PushbackInputStream(file, SNIFFED);
        byte[] head = peek(raw);
        while (isGzip(head)) {
            budget.unpack(gzips.size() + 1);
            var gzip = new GzipStream(name, raw);
            gzips.add(gzip);
            raw = new PushbackInputStream(budget.expanding(gzip), SNIFFED);
            head = peek(raw);
        }
        var beginning = new String(head, StandardCharsets.ISO_8859_1);
        isMedia = MEDIA.matcher(beginning).lookingAt();
        if (OTHER_ARCHIVE.matcher(beginning).lookingAt()) {
            throw new CannotRunException(name + " is an archive, but neither gzip nor zip; unpack it first");
        }
        isZip = isZip(head);
        Charset charset = TextDecoder.charsetOf(head, head.length);
        isConverted = !isZip && !charset.equals(StandardCharsets.UTF_8);
        in = isConverted ? new Utf8(new InputStreamReader(raw, charset)) : raw;
    }

    /** Whether a file that begins so is neither packed nor in UTF-16 or UTF-32. */
    public static boolean isPlain(byte[] head) {
        return !isGzip(head)
                && !isZip(head)
                && TextDecoder.charsetOf(head, head.length).equals(StandardCharsets.UTF_8);
    }

    private static boolean isGzip(byte[] head) {
        return head.length > 1 && head[0] == 0x1f && head[1] == (byte) 0x8b;
    }

    private static boolean isZip(byte[] head) {
        return head.length > 2 && head[0] == 'P' && head[1] == 'K' && head[2] == 3;
    }

    /** Whether the file is plainly no capture, but a picture, a recording or a PDF. */
    public boolean isMedia() {
        return isMedia;
    }

    /** The bytes as they are, if the file is a zip. */
    public Optional<InputStream> zip() {
        return isZip ? Optional.of(in) : Optional.empty();
    }

    /**
     * Fills the range unless the input ends first. A legacy encoding may show only late in a file, and must be converted
     * before anything looks for JSON: the second byte of a character in Shift JIS or GBK can be a backslash or a bracket.
     */
    public int read(byte[] into, int offset, int length) throws IOException {
        int read = in.readNBytes(into, offset, length);
        if (isConverted || EncodingGuess.isUtf8(into, offset, offset + read)) {
            return read;
        }
        byte[] bytes = Arrays.copyOfRange(into, offset, offset + read);
        EncodingGuess found = EncodingGuess.of(bytes);
        guess = found.isWorthTelling() ? found : guess;
        if (found.isWestern()) {
            return read;
        }
        isConverted = true;
        in = new Utf8(
                new InputStreamReader(new SequenceInputStream(new ByteArrayInputStream(bytes), in), found.charset()));
        return in.readNBytes(into, offset, length);
    }

    /** The encoding that the file was taken to have, if the user should know. */
    public Optional<EncodingGuess> guess() {
        return Optional.ofNullable(guess);
    }

    /** Whether the gzip stream broke off, after all that could be read of it. */
    public boolean cutShort() {
        return gzips.stream().anyMatch(GzipStream::isCutShort);
    }

    private static byte[] peek(PushbackInputStream in) throws IOException {
        byte[] head = in.readNBytes(SNIFFED);
        in.unread(head);
        return head;
    }

    private static final class Utf8 extends InputStream {
        private final Reader text;
        private final char[] chars = new char[1 << 14];
        private ByteArrayInputStream ready = new ByteArrayInputStream(new byte[0]);

        Utf8(Reader text) {
            this.text = text;
        }

        @Override
        public int read() throws IOException {
            return refill() ? ready.read() : -1;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            return length == 0 ? 0 : refill() ? ready.read(into, offset, length) : -1;
        }

        private boolean refill() throws IOException {
            if (ready.available() > 0) {
                return true;
            }
            int length = text.read(chars, 0, chars.length - 1);
            if (length > 0 && Character.isHighSurrogate(chars[length - 1])) {
                length += Math.max(0, text.read(chars, length, 1));
            }
            ready = new ByteArrayInputStream(
                    new String(chars, 0, Math.max(length, 0)).getBytes(StandardCharsets.UTF_8));
            return length > 0;
        }
    }
}
