package dev.cuebook.project;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import dev.cuebook.text.EncodingGuess;
import dev.cuebook.text.TextDecoder;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;

/** The folders that a command works on, and the files that it has read from them. */
public final class Project {
    private final Path root;
    private final Path content;
    private final Origin origin;
    private final Set<Path> filesRead = ConcurrentHashMap.newKeySet();

    private Project(Path root, Path content, Origin origin) {
        this.root = root;
        this.content = content;
        this.origin = origin;
    }

    public static Project open(Path folder) {
        return open(folder, Origin.Folder::new);
    }

    /** A project whose files lie in a zip file system, and came from elsewhere. */
    public static Project unpacked(Path folder, Origin origin) {
        return open(folder, root -> origin);
    }

    private static Project open(Path folder, Function<Path, Origin> origin) {
        try {
            Path root = folder.toRealPath();
            if (!Files.isDirectory(root)) {
                throw new CannotRunException(folder + " is a file; name a project or a folder of Markdown");
            }
            Path content = root.resolve("content");
            return new Project(root, Files.isDirectory(content) ? content : root, origin.apply(root));
        } catch (IOException e) {
            throw CannotRunException.cannot("open", folder, e);
        }
    }

    /** The project that a folder lies in: the nearest one upwards with {@code content/} or {@code cuebook.yml}. */
    public static Optional<Project> around(Path folder) {
        for (Path at = folder.toAbsolutePath(); at != null; at = at.getParent()) {
            if (Files.isDirectory(at.resolve("content")) || Files.isRegularFile(at.resolve("cuebook.yml"))) {
                return Optional.of(open(at));
            }
        }
        return Optional.empty();
    }

    /** The theme and the monitoring specification inside the jar. Its paths are not of the default file system. */
    public static Project bundled() {
        return Bundled.PROJECT;
    }

    /** The real path of the folder that nothing may leave. */
    public Path root() {
        return root;
    }

    public Origin origin() {
        return origin;
    }

    /** Where the pages are: {@code content/}, or the root itself in a plain folder of Markdown. */
    public Path content() {
        return content;
    }

    public Path results() {
        return root.resolve("results");
    }

    public Path schemas() {
        return root.resolve("schemas");
    }

    public Path templates() {
        return root.resolve("templates");
    }

    /** A file's name in {@link Location}s: from the root, with forward slashes. */
    public String name(Path file) {
        return root.relativize(file).toString().replace(root.getFileSystem().getSeparator(), "/");
    }

    /** Whether the file exists and, with all symbolic links followed, lies within the project. */
    public boolean holds(Path file) {
        try {
            return file.toRealPath().startsWith(root);
        } catch (IOException e) {
            return false;
        }
    }

    /** The files in and below a folder, by name. {@link FileListing} says which are passed over. */
    public List<Path> files(Path folder) {
        return List.copyOf(new FileListing(this, folder, "").files().keySet());
    }

    /** The content folder's name from the root: empty, or ending in a slash. */
    public String contentPrefix() {
        return content.equals(root) ? "" : name(content) + "/";
    }

    public String read(Path file) {
        return read(file, finding -> {});
    }

    /** The same, with a note if the file's encoding had to be guessed. */
    public String read(Path file, Consumer<Finding> findings) {
        filesRead.add(file);
        TextDecoder.Decoded decoded = TextDecoder.readWithGuess(file, name(file));
        decoded.guess()
                .filter(EncodingGuess::isWorthTelling)
                .ifPresent(guess ->
                        findings.accept(BuiltInRule.GUESSED_ENCODING.at(new Location(name(file), 1), guess.message())));
        return decoded.text();
    }

    /** Every file that {@link #read} has been asked for so far. An included file or a schema may lie anywhere. */
    public Set<Path> filesRead() {
        return Set.copyOf(filesRead);
    }

    private static final class Bundled {
        static final Project PROJECT = locate();

        private static Project locate() {
            try {
                Path code = OwnJar.location();
                // Opened by its path, a zip file system is ours alone, whoever else has the jar open.
                Path top = Files.isDirectory(code)
                        ? code
                        : FileSystems.newFileSystem(code).getPath("/");
                return unpacked(top.resolve("dev/cuebook/bundled"), new Origin.Bundled());
            } catch (IOException e) {
                throw new CannotRunException("cannot open Cuebook's own jar: " + e.getMessage(), e);
            }
        }
    }
}
