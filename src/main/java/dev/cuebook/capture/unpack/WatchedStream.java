package dev.cuebook.capture.unpack;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** A stream that shows all that is read from it to a watcher. */
public final class WatchedStream extends FilterInputStream {
    public interface Watcher {
        void saw(byte[] bytes, int offset, int length);
    }

    private final Watcher watcher;

    public WatchedStream(InputStream in, Watcher watcher) {
        super(in);
        this.watcher = watcher;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 1 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int read = in.read(into, offset, length);
        watcher.saw(into, offset, Math.max(read, 0));
        return read;
    }

    /** Whoever opened the file closes it. */
    @Override
    public void close() {}

    /** Java looks for a further member of a gzip only where bytes are at hand, which on a pipe is a matter of luck. */
    @Override
    public int available() {
        return 1;
    }
}
