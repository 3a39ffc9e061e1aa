package dev.cuebook.project;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Writes a file whole or not at all: the content goes into a temporary file, which then takes the file's name. So a
 * full disk leaves the earlier file as it was. Symbolic links, permissions and, where that is allowed, the owner stay.
 *
 * <pre>{@code AtomicFile.write(Path.of("out/report.json"), bytes);}</pre>
 */
public final class AtomicFile {

    /** Writes what a file is to hold. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private static final String TEMPORARY = ".cuebook-unfinished-";
    private static final int MOST_LINKS = 40;

    private AtomicFile() {}

    public static void write(Path file, byte[] bytes) throws IOException {
        write(file, out -> out.write(bytes));
    }

    /** Makes the file's folder if need be. */
    public static void write(Path file, Content content) throws IOException {
        Path target = followLinks(file);
        Path folder = Objects.requireNonNullElse(target.getParent(), target);
        boolean exists = Files.exists(target);
        if (exists && (!Files.isRegularFile(target) || isOpenStream(target) || !Files.isWritable(folder))) {
            // A pipe or a device cannot be replaced, nor can any file of a read-only folder.
            try (OutputStream out = Files.newOutputStream(target)) {
                content.writeTo(out);
            }
            return;
        }
        if (exists && !Files.isWritable(target)) {
            throw new AccessDeniedException(file.toString());
        }
        if (!exists && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path temporary = folder.resolve(
                TEMPORARY + Long.toHexString(ThreadLocalRandom.current().nextLong()));
        try {
            try (OutputStream out = Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW)) {
                if (exists) {
                    copyOwnerAndPermissions(target, temporary);
                }
                content.writeTo(out);
            }
            rename(temporary, target);
        } finally {
            temporary.toFile().delete();
        }
    }

    /** Whether a file is a temporary one, which only a process that was killed leaves behind. */
    public static boolean isLeftOver(Path file) {
        return String.valueOf(file.getFileName()).startsWith(TEMPORARY);
    }

    /** Unlike {@link Path#toRealPath}, this follows a link to a file that does not exist yet. */
    public static Path followLinks(Path file) throws IOException {
        Path target = file.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(target) && !isOpenStream(target); links++) {
            if (links == MOST_LINKS) {
                throw new FileSystemException(file.toString(), null, "its symbolic links form a loop");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    /** {@code /dev/stdout} leads to {@code /proc/7/fd/1} or {@code /dev/fd/1}, which a shell may have opened on a file. */
    private static boolean isOpenStream(Path file) throws IOException {
        Path folder = file.getParent();
        return folder != null
                && folder.endsWith("fd")
                && folder.toRealPath().toString().matches("/dev/fd|/proc/.*");
    }

    private static void copyOwnerAndPermissions(Path from, Path to) throws IOException {
        if (!to.getFileSystem().supportedFileAttributeViews().contains("unix")) {
            return;
        }
        try {
            for (String attribute : List.of("unix:mode", "unix:gid", "unix:uid")) {
                Files.setAttribute(to, attribute, Files.getAttribute(from, attribute));
            }
        } catch (FileSystemException notAllowed) {
            // Only root may give a file away, and some file systems have no permissions.
        }
    }

    private static void rename(Path temporary, Path target) throws IOException {
        try {
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (FileSystemException refused) {
            // A file that is mounted into a container, or open in a Windows program, can be written but not replaced.
            if (!Files.isRegularFile(target) || Files.getFileStore(target).getUsableSpace() < Files.size(temporary)) {
                throw refused;
            }
            try (OutputStream out = Files.newOutputStream(target)) {
                Files.copy(temporary, out);
            }
        }
    }
}
