package dev.cuebook.cli;

import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Keeps printed input from steering GitHub Actions, whose runner obeys {@code ##[add-mask]x} anywhere in a line, and
 * {@code ::add-mask::x} at its start. A space is put in: {@code ## [add-mask]x} and {@code : :add-mask::x}.
 */
final class DefusedOutput extends FilterOutputStream {
    /** How many visible characters the line has so far. */
    private long visible;

    private int previous;
    private int beforePrevious;

    DefusedOutput(OutputStream out) {
        super(out);
    }

    @Override
    public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        var defused = new ByteArrayOutputStream(length);
        for (int i = offset; i < offset + length; i++) {
            byte next = bytes[i];
            if ((next == '[' && previous == '#' && beforePrevious == '#')
                    || (next == ':' && previous == ':' && visible == 1)) {
                defused.write(' ');
            }
            defused.write(next);
            // The runner trims Unicode's spaces too, so a byte beyond ASCII, which is negative, counts as a space.
            visible = next == '\n' || next == '\r' ? 0 : next > ' ' ? visible + 1 : visible;
            beforePrevious = previous;
            previous = next;
        }
        defused.writeTo(out);
    }
}
