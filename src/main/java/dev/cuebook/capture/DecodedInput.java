package dev.cuebook.capture;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Limit;
import dev.cuebook.text.TextDecoder;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** The bytes of a capture, decompressed, and with UTF-16 converted to UTF-8. Windows-1252 is left for each record to decode. */
final class DecodedInput {
    private static final int SNIFFED = 512;
    private static final long FREELY_EXPANDED = 64 << 20;

    private final String name;
    private final LongConsumer progress;
    private final InputStream in;
    private long stored;
    private boolean cutShort;

    /** @param progress is given the number of bytes of each read from the file */
    DecodedInput(String name, InputStream file, LongConsumer progress) throws IOException {
        this.name = name;
        this.progress = progress;
        var raw = new PushbackInputStream(new Counted(file), SNIFFED);
        byte[] head = peek(raw);
        if (head.length > 3 && head[0] == 'P' && head[1] == 'K' && head[2] == 3) {
            throw new CannotRunException(name + " is a zip archive; unpack it and check the folder");
        }
        if (head.length > 9 && head[0] == 0x1f && head[1] == (byte) 0x8b) {
            raw = new PushbackInputStream(new Unzipped(raw), SNIFFED);
            head = peek(raw);
        }
        Charset charset = TextDecoder.charsetOf(head, head.length);
        in = charset.equals(StandardCharsets.UTF_8) ? raw : new Utf8(new InputStreamReader(raw, charset));
    }

    /** Fills the range unless the input ends first. */
    int read(byte[] into, int offset, int length) throws IOException {
        return in.readNBytes(into, offset, length);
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

    private final class Counted extends FilterInputStream {
        Counted(InputStream file) {
            super(file);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int read = super.read(into, offset, length);
            stored += Math.max(read, 0);
            progress.accept(Math.max(read, 0));
            return read;
        }

        /** Gzip looks for a further member only where bytes are at hand, which on a pipe is a matter of luck. */
        @Override
        public int available() {
            return 1;
        }
    }

    private final class Unzipped extends GZIPInputStream {
        private long expanded;

        Unzipped(InputStream zipped) throws IOException {
            super(zipped, 1 << 16);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            try {
                int read = cutShort ? -1 : super.read(into, offset, length);
                expanded += read;
                if (expanded - FREELY_EXPANDED > stored * Limit.GZIP_EXPANSION.max()) {
                    throw Limit.GZIP_EXPANSION.exceededAt(name);
                }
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
