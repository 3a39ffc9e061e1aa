package dev.cuebook.capture.unpack;

import java.io.IOException;
import java.io.InputStream;

/** A stream that shows all that is read from it to a watcher. It closes nothing: whoever opened the file does that. */
public final class WatchedStream extends InputStream {
    public interface Watcher {
        void saw(byte[] bytes, int offset, int length);
    }

    private final InputStream in;
    private final Watcher watcher;

    public WatchedStream(InputStream in, Watcher watcher) {
        this.in = in;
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

    /** Java looks for a further member of a gzip only where bytes are at hand, which on a pipe is a matter of luck. */
    @Override
    public int available() {
        return 1;
    }
}
