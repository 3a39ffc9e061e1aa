package dev.cuebook.build;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.project.Project;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardCopyOption;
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
    static final String LIST = ".cuebook-files";

    private final Path folder;
    /** The size of each file that was there, or -1 for a symbolic link. */
    private final Map<String, Long> earlierSizes = new TreeMap<>();

    private final Set<String> written = ConcurrentHashMap.newKeySet();
    private final Set<String> folders = ConcurrentHashMap.newKeySet();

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
                if (own.contains(asListed(name)) || own.contains(SitePaths.folderOf(name))) {
                    earlierSizes.put(name, attributes.isRegularFile() ? attributes.size() : -1);
                } else if (!isHidden(file)) {
                    throw new CannotRunException(folder + " holds " + name
                            + ", which Cuebook did not write; move it away, or choose another --out");
                }
                return FileVisitResult.CONTINUE;
            }
        });
    }

    /** Such as {@code .git} and {@code .nojekyll}, which are left alone. */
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
        try {
            Path target = prepare(name);
            if (earlierSizes.getOrDefault(name, -1L) != bytes.length
                    || !Arrays.equals(Files.readAllBytes(target), bytes)) {
                try (var out = Files.newOutputStream(target)) {
                    out.write(bytes);
                }
            }
        } catch (IOException e) {
            throw CannotRunException.cannot("write", folder.resolve(name), e);
        }
    }

    void copy(String name, Path source) {
        try {
            Path target = prepare(name);
            if (earlierSizes.getOrDefault(name, -1L) != Files.size(source) || Files.mismatch(source, target) >= 0) {
                // Through a stream, since a copy of a read-only source would be read-only too.
                try (InputStream in = Files.newInputStream(source)) {
                    Files.copy(in, target, StandardCopyOption.REPLACE_EXISTING);
                }
            }
        } catch (IOException e) {
            throw CannotRunException.cannot("copy " + source + " to", folder.resolve(name), e);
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

    private Path prepare(String name) throws IOException {
        written.add(name);
        String parent = SitePaths.folderOf(name);
        if (!folders.contains(parent)) {
            Files.createDirectories(folder.resolve(parent));
            folders.add(parent);
        }
        return folder.resolve(name);
    }

    /** Symbolic links go in any case: writing through one could change a source. */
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

    /** In one step, so that a full disk leaves the earlier list. */
    private void writeList(Set<String> names) throws IOException {
        Path newList = folder.resolve(LIST + ".new");
        Files.deleteIfExists(newList);
        Files.writeString(
                newList,
                names.stream().map(OutputFolder::asListed).sorted().collect(Collectors.joining("\n", "", "\n")));
        Files.move(newList, folder.resolve(LIST), StandardCopyOption.ATOMIC_MOVE);
    }
}
