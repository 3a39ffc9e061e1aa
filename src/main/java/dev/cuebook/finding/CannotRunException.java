package dev.cuebook.finding;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import org.jspecify.annotations.Nullable;

/** The job cannot be done (exit status 2). The message is all that the user sees: the file, the cause and the fix. */
public class CannotRunException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public CannotRunException(String message) {
        this(message, null);
    }

    public CannotRunException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    public CannotRunException(Location location, String message) {
        this(location + ": " + message);
    }

    /** For a failure of the file system: {@code cannot("read", file, e)}. */
    public static CannotRunException cannot(String verb, Object file, IOException cause) {
        return new CannotRunException("cannot " + verb + " " + file + ": " + reason(cause), cause);
    }

    private static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof FileAlreadyExistsException || cause instanceof NotDirectoryException) {
            return cause.getMessage() + " is a file, where a folder is needed";
        }
        if (cause instanceof FileSystemException failure && failure.getReason() != null) {
            return failure.getReason();
        }
        return String.valueOf(cause.getMessage());
    }
}
