package dev.cuebook.capture;

import dev.cuebook.text.EncodingGuess;
import dev.cuebook.text.TextDecoder;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The bytes of a file, out of gzip and in UTF-8. Windows-1252 is left for each record to decode. */
final class DecodedInput {
    private static final int SNIFFED = 512;

    private final ReadingBudget budget;
    private final boolean isZip;
    private InputStream in;
    private boolean isConverted;
    private @Nullable EncodingGuess guess;
    private boolean cutShort;

    DecodedInput(InputStream file, ReadingBudget budget) throws IOException {
        this.budget = budget;
        var raw = new PushbackInputStream(file, SNIFFED);
        byte[] head = peek(raw);
        for (int depth = 1; head.length > 9 && head[0] == 0x1f && head[1] == (byte) 0x8b; depth++) {
            budget.unpack(depth);
            raw = new PushbackInputStream(new Unzipped(new Borrowed(raw)), SNIFFED);
            head = peek(raw);
        }
        isZip = isZip(head);
        Charset charset = TextDecoder.charsetOf(head, head.length);
        isConverted = !isZip && !charset.equals(StandardCharsets.UTF_8);
        in = isConverted ? new Utf8(new InputStreamReader(raw, charset)) : raw;
    }

    static boolean isZip(byte[] head) {
        return head.length > 3 && head[0] == 'P' && head[1] == 'K' && head[2] == 3;
    }

    /** The bytes as they are, if the file is a zip. */
    Optional<InputStream> zip() {
        return isZip ? Optional.of(in) : Optional.empty();
    }

    /**
     * Fills the range unless the input ends first. A legacy encoding may show only late in a file, and must be converted
     * before anything looks for JSON: the second byte of a character in Shift JIS or GBK can be a backslash or a bracket.
     */
    int read(byte[] into, int offset, int length) throws IOException {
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
        in = new Utf8(new InputStreamReader(
                new SequenceInputStream(new ByteArrayInputStream(bytes), new Borrowed(in)), found.charset()));
        return in.readNBytes(into, offset, length);
    }

    /** The encoding that the file was taken to have, if the user should know. */
    Optional<EncodingGuess> guess() {
        return Optional.ofNullable(guess);
    }

    /** Whether the gzip stream broke off, after all that could be read of it. */
    boolean cutShort() {
        return cutShort;
    }

    private static byte[] peek(PushbackInputStream in) throws IOException {
        byte[] head = in.readNBytes(SNIFFED);
        in.unread(head);
        return head;
    }

    private static final class Borrowed extends FilterInputStream {
        Borrowed(InputStream in) {
            super(in);
        }

        /** Whoever opened the file closes it, and an entry of a zip must not close the zip. */
        @Override
        public void close() {}

        /** Gzip looks for a further member only where bytes are at hand, which on a pipe is a matter of luck. */
        @Override
        public int available() {
            return 1;
        }
    }

    private final class Unzipped extends GZIPInputStream {
        Unzipped(InputStream zipped) throws IOException {
            super(zipped, 1 << 16);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            try {
                int read = cutShort ? -1 : super.read(into, offset, length);
                budget.expand(Math.max(read, 0));
                return read;
            } catch (EOFException | ZipException e) {
                cutShort = true;
                return -1;
            }
        }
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
