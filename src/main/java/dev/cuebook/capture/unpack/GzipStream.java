package dev.cuebook.capture.unpack;

import dev.cuebook.finding.CannotRunException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** The content of a gzipped file. Java ignores whatever follows the last member of one; here that is refused. */
final class GzipStream extends GZIPInputStream {
    private static final int TRAILER_LENGTH = 8;

    private final String name;
    private long bytesRead;
    private long bytesReadAtLastFill;
    private long endOfContent;
    private boolean cutShort;

    GzipStream(String name, InputStream zipped) throws IOException {
        super(zipped, 1 << 16);
        this.name = name;
        in = new WatchedStream(zipped, (bytes, offset, length) -> {
            for (int i = offset; i < offset + length; i++) {
                bytesRead++;
                // Some tools pad a file with zeros, or end it with a line end.
                endOfContent = bytes[i] == 0 || bytes[i] == '\n' || bytes[i] == '\r' ? endOfContent : bytesRead;
            }
        });
    }

    /** Whether the stream broke off, after all that could be read of it. */
    boolean isCutShort() {
        return cutShort;
    }

    @Override
    protected void fill() throws IOException {
        super.fill();
        bytesReadAtLastFill = bytesRead;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int read = -1;
        try {
            read = cutShort ? -1 : super.read(into, offset, length);
        } catch (EOFException | ZipException e) {
            cutShort = true;
        }
        if (eos) {
            in.transferTo(OutputStream.nullOutputStream());
            if (endOfContent > bytesReadAtLastFill - inf.getRemaining() + TRAILER_LENGTH) {
                throw new CannotRunException(
                        name + " goes on after the end of its gzip data, and that part cannot be read; save it again");
            }
        }
        return read;
    }
}
