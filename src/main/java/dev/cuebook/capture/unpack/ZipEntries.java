package dev.cuebook.capture.unpack;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.text.TextDecoder;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Reads the files in a zip. The zip is first copied to a temporary file, since only its last bytes say where they are. */
record ZipEntries(String name, ReadingBudget budget, Unpacker.Reader reader) {
    /** Hidden files and folders, and the copies of attributes that macOS adds. */
    private static final Pattern HIDDEN = Pattern.compile("(^|[/\\\\])(\\.[^./\\\\]|__MACOSX[/\\\\])");

    /** The two records that Zip64 puts between the list of files and the end record. */
    private static final int ZIP64_END_LENGTH = 76;

    void read(InputStream zip) throws IOException {
        Path copy = Files.createTempFile("cuebook", ".zip");
        try {
            try (OutputStream out = Files.newOutputStream(copy)) {
                zip.transferTo(out);
            }
            readEntries(copy);
        } catch (EOFException | ZipException | IllegalArgumentException e) {
            throw new CannotRunException(
                    name + " is a zip that breaks off or cannot be read (" + e.getMessage()
                            + "); save it again, or unpack it and check the folder",
                    e);
        } finally {
            Files.delete(copy);
        }
    }

    private void readEntries(Path file) throws IOException {
        try (var zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            verifyNothingElse(file, Objects.toString(zip.getComment(), "").length());
            budget.openZip(zip.size());
            for (ZipEntry entry : zip.stream().toList()) {
                if (!entry.isDirectory() && !HIDDEN.matcher(entry.getName()).find()) {
                    InputStream entryBytes = zip.getInputStream(entry);
                    var content = new CheckedInputStream(budget.expanding(entryBytes), new CRC32());
                    reader.read(name + "/" + readable(entry.getName()), content, () -> false);
                    content.transferTo(OutputStream.nullOutputStream());
                    entryBytes.close();
                    if (content.getChecksum().getValue() != entry.getCrc()) {
                        throw new ZipException(readable(entry.getName()) + " does not match its checksum");
                    }
                }
            }
        }
    }

    /** Java reads only the last of two zips that were joined, and ignores what was appended to one. */
    private static void verifyNothingElse(Path file, int commentLength) throws IOException {
        try (var zip = new RandomAccessFile(file.toFile(), "r")) {
            ByteBuffer end = ByteBuffer.allocate(ZipFile.ENDHDR).order(ByteOrder.LITTLE_ENDIAN);
            long endStart = zip.length() - commentLength - ZipFile.ENDHDR;
            zip.seek(endStart);
            zip.readFully(end.array());
            long gap = endStart - end.getInt(ZipFile.ENDSIZ) - Integer.toUnsignedLong(end.getInt(ZipFile.ENDOFF));
            boolean offsetIsInZip64 = end.getInt(ZipFile.ENDOFF) == -1;
            if (end.getInt(0) != ZipFile.ENDSIG || !(gap == 0 || gap == ZIP64_END_LENGTH || offsetIsInZip64)) {
                throw new ZipException("the file holds more than one zip does");
            }
        }
    }

    /** A name that is not marked as UTF-8 comes as one character for each byte. */
    private static String readable(String path) {
        return path.chars().allMatch(c -> c <= 0xFF)
                ? TextDecoder.decode(path.getBytes(StandardCharsets.ISO_8859_1))
                : path;
    }
}
