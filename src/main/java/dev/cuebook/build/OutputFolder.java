package dev.cuebook.build;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.project.AtomicFile;
import dev.cuebook.project.FileListing;
import dev.cuebook.project.Project;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The folder that a site is written to. A list in it says which files are Cuebook's, and only those are ever replaced.
 * A file is listed before it is written, so that a build which fails or is interrupted leaves nothing unaccounted for.
 */
final class OutputFolder {
    static final String LIST = FileListing.BUILT_SITE;

    private final Path folder;
    /** The size of each file that was there, or -1 for a symbolic link. */
    private final Map<String, Long> earlierSizes = new TreeMap<>();

    private final Set<String> written = ConcurrentHashMap.newKeySet();

    private OutputFolder(Path folder) {
        this.folder = folder;
    }

    /** Refuses a folder that holds the sources, or anything that an earlier build did not write. */
    static OutputFolder claim(Path folder, Project project) {
        var output = new OutputFolder(folder);
        try {
            if (Files.exists(folder) && project.content().startsWith(folder.toRealPath())) {
                throw new CannotRunException(folder + " holds the sources; choose another --out");
            }
            if (Files.isDirectory(folder)) {
                output.findEarlierFiles();
            }
            return output;
        } catch (IOException e) {
            throw CannotRunException.cannot("read", folder, e);
        }
    }

    private void findEarlierFiles() throws IOException {
        Path real = folder.toRealPath();
        Path list = real.resolve(LIST);
        Set<String> own = Files.isRegularFile(list)
                ? Set.copyOf(new String(Files.readAllBytes(list), StandardCharsets.UTF_8)
                        .lines()
                        .toList())
                : Set.of();
        Files.walkFileTree(real, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
                return !inner.equals(real) && isHidden(inner) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                String name = real.relativize(file)
                        .toString()
                        .replace(real.getFileSystem().getSeparator(), "/");
                if (own.contains(asListed(name))
                        || own.contains(SitePaths.folderOf(name))
                        || AtomicFile.isLeftOver(file)) {
                    earlierSizes.put(name, attributes.isRegularFile() ? attributes.size() : -1);
                } else if (!isHidden(file)) {
                    throw new CannotRunException(folder + " holds " + name
                            + ", which Cuebook did not write; move it away, or choose another --out");
                }
                return FileVisitResult.CONTINUE;
            }
        });
    }

    /** Hidden files and folders, such as {@code .git} and {@code .nojekyll}, are left alone. */
    private static boolean isHidden(Path path) {
        return String.valueOf(path.getFileName()).startsWith(".");
    }

    private static String asListed(String name) {
        return name.replace('\n', '?').replace('\r', '?');
    }

    /**
     * Removes what is stale, and lists what is to come.
     *
     * @param reserved a folder whose files' names are not yet known
     */
    void begin(List<String> names, String reserved) {
        try {
            Files.createDirectories(folder);
            Set<String> coming = new HashSet<>(names);
            remove(name -> !coming.contains(name) && !name.startsWith(reserved));
            coming.add(reserved);
            writeList(coming);
        } catch (IOException e) {
            throw CannotRunException.cannot("write to", folder, e);
        }
    }

    /** A file that is as it should be keeps its time, which spares the disk and whatever publishes the site. */
    void write(String name, byte[] bytes) {
        written.add(name);
        Path target = folder.resolve(name);
        try {
            if (earlierSizes.getOrDefault(name, -1L) != bytes.length
                    || !Arrays.equals(Files.readAllBytes(target), bytes)) {
                AtomicFile.write(target, bytes);
            }
        } catch (IOException e) {
            throw CannotRunException.cannot("write", target, e);
        }
    }

    void copy(String name, Path source) {
        written.add(name);
        Path target = folder.resolve(name);
        try {
            if (earlierSizes.getOrDefault(name, -1L) != Files.size(source) || Files.mismatch(source, target) >= 0) {
                AtomicFile.write(target, out -> Files.copy(source, out));
            }
        } catch (IOException e) {
            throw CannotRunException.cannot("copy " + source + " to", target, e);
        }
    }

    void finish() {
        try {
            remove(name -> !written.contains(name));
            writeList(written);
        } catch (IOException e) {
            throw CannotRunException.cannot("write to", folder, e);
        }
    }

    /** Removes the stale files, and every symbolic link, since writing through a link could change a source. */
    private void remove(Predicate<String> stale) throws IOException {
        for (String name : List.copyOf(earlierSizes.keySet())) {
            if (stale.test(name) || earlierSizes.getOrDefault(name, 0L) < 0) {
                Files.deleteIfExists(folder.resolve(name));
                earlierSizes.remove(name);
                // Deleting fails on the first folder that still holds something.
                String parent = SitePaths.folderOf(name);
                while (!parent.isEmpty() && folder.resolve(parent).toFile().delete()) {
                    parent = SitePaths.folderOf(parent.substring(0, parent.length() - 1));
                }
            }
        }
    }

    private void writeList(Set<String> names) throws IOException {
        Path list = folder.resolve(LIST);
        if (Files.isSymbolicLink(list)) {
            Files.delete(list);
        }
        String lines = names.stream().map(OutputFolder::asListed).sorted().collect(Collectors.joining("\n", "", "\n"));
        AtomicFile.write(list, lines.getBytes(StandardCharsets.UTF_8));
    }
}
