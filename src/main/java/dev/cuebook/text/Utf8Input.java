package dev.cuebook.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The bytes of a file of any size, in UTF-8 and with line feeds. Windows-1252 is left for each record to decode. */
public final class Utf8Input {
    private static final int SNIFFED = 512;

    private InputStream in;
    private boolean isConverted;
    private @Nullable EncodingGuess guess;

    /** Whether lines end in a carriage return alone, as on old Macs; null until a line has ended. */
    private @Nullable Boolean returnsEndLines;

    public Utf8Input(InputStream file) throws IOException {
        byte[] head = file.readNBytes(SNIFFED);
        Charset charset = TextDecoder.charsetOf(head, head.length);
        var whole = new SequenceInputStream(new ByteArrayInputStream(head), file);
        isConverted = !charset.equals(StandardCharsets.UTF_8);
        in = isConverted ? new Utf8(new InputStreamReader(whole, charset)) : whole;
    }

    /** Fills the range unless the input ends first. */
    public int read(byte[] into, int offset, int length) {
        int read;
        try {
            read = readConverted(into, offset, length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (returnsEndLines == null) {
            // One line feed at the very end, as an editor adds it, does not count.
            var text = new String(into, offset, Math.max(0, read - 2), StandardCharsets.ISO_8859_1);
            returnsEndLines = text.indexOf('\n') >= 0 ? Boolean.FALSE : text.indexOf('\r') >= 0 ? Boolean.TRUE : null;
        }
        for (int i = offset; Boolean.TRUE.equals(returnsEndLines) && i < offset + read; i++) {
            into[i] = into[i] == '\r' ? (byte) '\n' : into[i];
        }
        return read;
    }

    /**
     * A legacy encoding may show only late in a file, and must be converted
     * before anything looks for JSON: the second byte of a character in Shift JIS or GBK can be a backslash or a bracket.
     */
    private int readConverted(byte[] into, int offset, int length) throws IOException {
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
