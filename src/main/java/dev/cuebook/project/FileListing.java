package dev.cuebook.project;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The files in and below a folder of a project, by name. Hidden ones and {@code node_modules} are passed over; symbolic links are
 * followed as long as they stay within the project.
 */
public final class FileListing {
    /** The file in which a build lists what it wrote, and which so marks a folder as a built site. */
    public static final String BUILT_SITE = ".cuebook-files";

    /** A file's size, time and identity, of which any way of saving it changes at least one. */
    public record Stamp(
            long size, FileTime modified, @Nullable Object key) {
        private static final Stamp ABSENT = new Stamp(-1, FileTime.fromMillis(0), null);

        public static Stamp of(Path file) {
            try {
                return of(Files.readAttributes(file, BasicFileAttributes.class));
            } catch (IOException e) {
                return ABSENT;
            }
        }

        static Stamp of(BasicFileAttributes file) {
            return new Stamp(file.size(), file.lastModifiedTime(), file.fileKey());
        }
    }

    private enum Reached {
        DIRECTLY,
        THROUGH_LINK
    }

    private final Project project;
    private final String marker;
    private final Map<Path, Stamp> files = new LinkedHashMap<>();
    private final List<Path> folders = new ArrayList<>();
    private final List<Finding> findings = new ArrayList<>();

    /** @param marker the name of a file whose folder is to be passed over; empty for no such file */
    public FileListing(Project project, Path folder, String marker) {
        this.project = project;
        this.marker = marker;
        if (Files.isDirectory(folder)) {
            visit(folder, Reached.DIRECTLY);
        }
    }

    public Map<Path, Stamp> files() {
        return files;
    }

    public List<Path> folders() {
        return folders;
    }

    /** The symbolic links that were not followed. */
    public List<Finding> findings() {
        return findings;
    }

    private void visit(Path path, Reached reached) {
        try {
            var attributes = Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            if (attributes.isRegularFile()) {
                files.put(path, Stamp.of(attributes));
            } else if (attributes.isDirectory()) {
                enter(path, reached);
            } else if (attributes.isSymbolicLink()) {
                follow(path, reached);
            }
        } catch (NoSuchFileException e) {
            // An editor's temporary file, gone since its folder was read.
        } catch (IOException e) {
            throw CannotRunException.cannot("read", path, e);
        }
    }

    private void enter(Path folder, Reached reached) throws IOException {
        Map<String, Path> children = new TreeMap<>();
        try (DirectoryStream<Path> listed = Files.newDirectoryStream(folder)) {
            for (Path child : listed) {
                children.put(name(child), child);
            }
        }
        if (!children.containsKey(marker)) {
            folders.add(folder);
            children.forEach((name, child) -> {
                if (!name.startsWith(".") && !name.equals("node_modules")) {
                    visit(child, reached);
                }
            });
        }
    }

    /** Java reads names in the encoding of the locale, and could not write this one back. */
    private static String name(Path file) {
        String name = String.valueOf(file.getFileName());
        if (name.indexOf('\uFFFD') >= 0
                && !name.startsWith(".")
                && !"UTF-8".equals(System.getProperty("sun.jnu.encoding"))) {
            throw new CannotRunException("cannot read the name of " + file + " in this locale; set LC_ALL=C.UTF-8");
        }
        return name;
    }

    private void follow(Path link, Reached reached) throws IOException {
        if (!Files.exists(link)) {
            refuse(link, "does not exist; mend or remove the link");
        } else if (!project.holds(link)) {
            refuse(link, "lies outside the project and is left out; copy it in");
        } else if (Files.isRegularFile(link)) {
            files.put(link, Stamp.of(link));
        } else if (reached == Reached.THROUGH_LINK || link.startsWith(link.toRealPath())) {
            // Links within links could multiply a folder without end.
            refuse(link, "is a folder around the link, or is linked from a linked folder; link what it holds instead");
        } else if (Files.isDirectory(link)) {
            enter(link, Reached.THROUGH_LINK);
        }
    }

    private void refuse(Path link, String problem) throws IOException {
        findings.add(BuiltInRule.SYMBOLIC_LINK.at(
                new Location(project.name(link), 1),
                "this symbolic link leads to " + Files.readSymbolicLink(link) + ", which " + problem));
    }
}
