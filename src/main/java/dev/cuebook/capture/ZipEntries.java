package dev.cuebook.capture;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.text.TextDecoder;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;

/** Reads the files in a zip one after another, without writing any to disk. */
final class ZipEntries {
    /** Hidden files and folders, and the copies of attributes that macOS adds. */
    private static final Pattern HIDDEN = Pattern.compile("(^|[/\\\\])(\\.[^./\\\\]|__MACOSX[/\\\\])");

    /** The signature of the record with which a zip ends. */
    private static final int END_OF_ZIP = 0x504b0506;

    interface Reader {
        /**
         * Takes one file of a zip.
         *
         * @param name the zip's name, a slash, and the path within it
         */
        void read(String name, InputStream content) throws IOException;
    }

    private ZipEntries() {}

    static void forEach(String name, InputStream zip, ReadingBudget budget, Reader reader) throws IOException {
        var watched = new EndWatcher(zip);
        try (var entries = new Unzipped(watched, budget)) {
            for (ZipEntry entry = entries.getNextEntry(); entry != null; entry = entries.getNextEntry()) {
                budget.openZipEntry();
                if (!entry.isDirectory() && !HIDDEN.matcher(entry.getName()).find()) {
                    reader.read(name + "/" + readable(entry.getName()), entries);
                }
            }
            watched.transferTo(OutputStream.nullOutputStream());
            if (!watched.sawEnd) {
                throw new EOFException();
            }
        } catch (EOFException e) {
            throw new CannotRunException(name + " is a zip that breaks off; save it again", e);
        } catch (ZipException | IllegalArgumentException e) {
            throw new CannotRunException(
                    name + " is a zip that cannot be read (" + e.getMessage() + "); unpack it and check the folder", e);
        }
    }

    /** A name that is not marked as UTF-8 comes as one character for each byte. */
    private static String readable(String path) {
        return path.chars().allMatch(c -> c <= 0xFF)
                ? TextDecoder.decode(path.getBytes(StandardCharsets.ISO_8859_1))
                : path;
    }

    private static final class Unzipped extends ZipInputStream {
        private final ReadingBudget budget;

        Unzipped(InputStream zip, ReadingBudget budget) {
            super(zip, StandardCharsets.ISO_8859_1);
            this.budget = budget;
        }

        /** What is skipped of an entry comes by here too. */
        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int read = super.read(into, offset, length);
            budget.expand(Math.max(read, 0));
            return read;
        }
    }

    /** Java takes a zip that is cut between two entries for a whole one. */
    private static final class EndWatcher extends FilterInputStream {
        private int lastFour;
        private boolean sawEnd;

        EndWatcher(InputStream zip) {
            super(zip);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int read = super.read(into, offset, length);
            for (int i = 0; i < read; i++) {
                lastFour = lastFour << 8 | (into[offset + i] & 0xFF);
                sawEnd |= lastFour == END_OF_ZIP;
            }
            return read;
        }

        /** The zip may be an entry of another, which is read on. */
        @Override
        public void close() {}
    }
}
