package dev.cuebook.build;

import dev.cuebook.source.Project;
import dev.cuebook.source.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The folder that a site is written to. A list in it says which files are Cuebook's, and only those are ever replaced. */
record Output(Path folder) {
    static final String LIST = ".cuebook-files";

    /** Refuses a folder that holds the sources, or anything that an earlier build did not write. */
    void verify(Project project) {
        try {
            if (Files.exists(folder) && project.content().startsWith(folder.toRealPath())) {
                throw new Refusal(folder + " holds the sources; choose another --out");
            }
            Set<String> own = listed();
            Optional<String> foreign = present().stream()
                    .filter(name -> !own.contains(name) && !name.startsWith("."))
                    .findFirst();
            if (foreign.isPresent()) {
                throw new Refusal(folder + " holds " + foreign.get()
                        + ", which Cuebook did not write; move it away, or choose another --out");
            }
        } catch (IOException e) {
            throw Refusal.cannot("read", folder, e);
        }
    }

    void write(Map<String, byte[]> files, Map<String, Path> copies) {
        Set<String> names = new TreeSet<>(files.keySet());
        names.addAll(copies.keySet());
        try {
            Files.createDirectories(folder);
            Set<String> own = listed();
            for (String name : present()) {
                if (own.contains(name) && !names.contains(name)) {
                    Files.delete(folder.resolve(name));
                }
            }
            // The list comes before the files, so that an interrupted build leaves nothing unaccounted for.
            Files.write(folder.resolve(LIST), names);
            for (String name : names) {
                Path target = folder.resolve(name);
                Files.createDirectories(target.toAbsolutePath().getParent());
                if (files.containsKey(name)) {
                    Files.write(target, files.get(name));
                } else {
                    Files.copy(copies.get(name), target, StandardCopyOption.REPLACE_EXISTING);
                }
            }
        } catch (IOException e) {
            throw Refusal.cannot("write to", folder, e);
        }
    }

    private Set<String> listed() throws IOException {
        return Files.isRegularFile(folder.resolve(LIST))
                ? new HashSet<>(Files.readAllLines(folder.resolve(LIST)))
                : Set.of();
    }

    private List<String> present() throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        Path real = folder.toRealPath();
        try (Stream<Path> all = Files.walk(real)) {
            return all.filter(path -> !Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS))
                    .map(path -> real.relativize(path)
                            .toString()
                            .replace(real.getFileSystem().getSeparator(), "/"))
                    .sorted()
                    .toList();
        }
    }
}
