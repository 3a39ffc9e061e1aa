package dev.cuebook.cli;

import dev.cuebook.project.Progress;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;

/** One line on a terminal that is redrawn as work goes on, and makes way for any other output. */
final class ProgressLine implements Progress {
    private static final String ERASE = "\r\033[K";
    private static final long SECOND = 1_000_000_000L;

    private final PrintStream terminal;
    private long nextDrawing = System.nanoTime() + SECOND;
    private boolean shown;

    ProgressLine(PrintStream terminal) {
        this.terminal = terminal;
    }

    @Override
    public synchronized void at(String activity, long done, long total) {
        long now = System.nanoTime();
        if (now - nextDrawing >= 0) {
            nextDrawing = now + SECOND / 10;
            shown = true;
            terminal.print(ERASE + activity + ": " + (total > 0 ? 100 * done / total + "%" : String.valueOf(done)));
        }
    }

    PrintStream clearedBefore(PrintStream stream, Charset charset) {
        return new PrintStream(
                new OutputStream() {
                    @Override
                    public void write(int b) {
                        write(new byte[] {(byte) b}, 0, 1);
                    }

                    @Override
                    public void write(byte[] bytes, int offset, int length) {
                        clear();
                        stream.write(bytes, offset, length);
                    }
                },
                true,
                charset);
    }

    private synchronized void clear() {
        if (shown) {
            shown = false;
            terminal.print(ERASE);
        }
    }
}
