package dev.cuebook.capture.unpack;

import dev.cuebook.finding.CannotRunException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/** Takes the files out of one that may be gzipped or a zip. A part that cannot be read ends the run, wherever it is. */
public record Unpacker(ReadingBudget budget, Reader reader) {
    private static final int SNIFFED = 16;

    /** How the files of xz, Zstandard, bzip2 and 7-Zip begin. */
    private static final Pattern OTHER_ARCHIVE =
            Pattern.compile("\\xFD7zXZ|\\x28\\xB5\\x2F\\xFD|BZh\\d1AY&SY|7z\\xBC\\xAF");

    /** How PNG, JPEG, GIF, WebP, WAV, PDF, WebM and MP4 begin. These are read as if they were empty. */
    private static final Pattern MEDIA =
            Pattern.compile("(?s)\\x89PNG|\\xFF\\xD8\\xFF|GIF8[79]a|RIFF....W|%PDF-|\\x1A\\x45\\xDF\\xA3|\\x00...ftyp");

    public interface Reader {
        /**
         * Takes one file.
         *
         * @param name in a zip: the zip's name, a slash, and the path within it
         * @param wasCutShort says, once the content is read, whether its gzip broke off
         */
        void read(String name, InputStream content, BooleanSupplier wasCutShort) throws IOException;
    }

    public void unpack(String name, InputStream file) throws IOException {
        unpack(name, file, 0, () -> false);
    }

    private void unpack(String name, InputStream file, int depth, BooleanSupplier wasCutShort) throws IOException {
        budget.unpack(depth);
        var in = new PushbackInputStream(file, SNIFFED);
        byte[] first = in.readNBytes(SNIFFED);
        in.unread(first);
        var head = new String(first, StandardCharsets.ISO_8859_1);
        if (head.startsWith("\u001f\u008b")) {
            var gzip = new GzipStream(name, in);
            unpack(name, budget.expanding(gzip), depth + 1, () -> gzip.isCutShort() || wasCutShort.getAsBoolean());
        } else if (head.startsWith("PK\3")) {
            new ZipEntries(name, budget, (entry, content, cut) -> unpack(entry, content, depth + 1, cut)).read(in);
        } else if (OTHER_ARCHIVE.matcher(head).lookingAt()) {
            throw new CannotRunException(name + " is an archive, but neither gzip nor zip; unpack it first");
        } else {
            reader.read(name, MEDIA.matcher(head).lookingAt() ? InputStream.nullInputStream() : in, wasCutShort);
        }
    }
}
