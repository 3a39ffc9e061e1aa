package dev.cuebook.capture.unpack;

import dev.cuebook.finding.CannotRunException;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** The content of a gzipped file. Java ignores whatever follows the last member of one; here that is refused. */
final class GzipStream extends GZIPInputStream {
    private static final int TRAILER_LENGTH = 8;

    private final String name;
    private final ReadingBudget budget;
    private long bytesReadAtLastFill;
    private boolean cutShort;

    GzipStream(String name, InputStream zipped, ReadingBudget budget) throws IOException {
        super(new Source(zipped), 1 << 16);
        this.name = name;
        this.budget = budget;
    }

    /** Whether the stream broke off, after all that could be read of it. */
    boolean isCutShort() {
        return cutShort;
    }

    @Override
    protected void fill() throws IOException {
        super.fill();
        bytesReadAtLastFill = ((Source) in).bytesRead;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (cutShort || eos) {
            return -1;
        }
        int read = readMembers(into, offset, length);
        budget.expand(Math.max(read, 0));
        if (eos) {
            long endOfLastMember = bytesReadAtLastFill - inf.getRemaining() + TRAILER_LENGTH;
            in.transferTo(OutputStream.nullOutputStream());
            if (((Source) in).endOfContent > endOfLastMember) {
                throw new CannotRunException(
                        name + " goes on after the end of its gzip data, and that part cannot be read; save it again");
            }
        }
        return read;
    }

    private int readMembers(byte[] into, int offset, int length) throws IOException {
        try {
            return super.read(into, offset, length);
        } catch (EOFException | ZipException e) {
            cutShort = true;
            return -1;
        }
    }

    private static final class Source extends FilterInputStream {
        private long bytesRead;

        /** The position after the last byte that is neither a line end nor the zero with which some tools pad. */
        private long endOfContent;

        Source(InputStream zipped) {
            super(zipped);
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 1 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int read = in.read(into, offset, length);
            for (int i = offset; i < offset + read; i++) {
                bytesRead++;
                endOfContent = into[i] == 0 || into[i] == '\n' || into[i] == '\r' ? endOfContent : bytesRead;
            }
            return read;
        }

        /** Java looks for a further member only where bytes are at hand, which on a pipe is a matter of luck. */
        @Override
        public int available() {
            return 1;
        }
    }
}
