package dev.cuebook.project;

import dev.cuebook.finding.CannotRunException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The files that the names on a command line stand for. */
public final class CaptureFiles {
    private CaptureFiles() {}

    public static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new CannotRunException("cannot read " + name + ": " + e.getReason(), e);
        }
    }

    /** Those in and below a folder, in order. Hidden files and linked folders are no part of a capture. */
    public static Stream<Path> in(Path folder) {
        try (Stream<Path> listed = Files.list(folder)) {
            return listed.sorted().toList().stream()
                    .filter(path -> !String.valueOf(path.getFileName()).startsWith("."))
                    .flatMap(path -> Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)
                            ? in(path)
                            : Stream.of(path).filter(Files::isRegularFile));
        } catch (IOException e) {
            throw CannotRunException.cannot("read", folder, e);
        }
    }
}
