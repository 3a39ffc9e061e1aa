package dev.cuebook.scenario.feature;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.project.AtomicFile;
import dev.cuebook.text.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The folder that derived features are kept in, perhaps beside a user's own. */
record FeatureFolder(Path folder) {

    void update(Map<String, String> texts) {
        try {
            refuseLinks(folder);
            for (Map.Entry<String, String> feature : texts.entrySet()) {
                write(folder.resolve(feature.getKey()), feature.getValue());
            }
            removeAllBut(texts.keySet().stream().map(folder::resolve).collect(Collectors.toSet()));
        } catch (IOException e) {
            throw CannotRunException.cannot("write", folder, e);
        } catch (UncheckedIOException e) {
            throw new CannotRunException("cannot write " + folder + ": " + e.getMessage(), e);
        }
    }

    private void write(Path file, String text) throws IOException {
        refuseLinks(file);
        if (Files.exists(file) && !(Files.isRegularFile(file) && Files.size(file) == 0)) {
            if (!isDerived(file)) {
                throw new CannotRunException(
                        file + " was not derived by Cuebook, which needs that name; rename or remove it");
            }
            // An untouched file wakes no watcher, and keeps the line ends that git gave it.
            if (TextDecoder.decode(Files.readAllBytes(file)).equals(text)) {
                return;
            }
        }
        AtomicFile.write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    private void removeAllBut(Set<Path> wanted) throws IOException {
        if (!Files.isDirectory(folder)) {
            return;
        }
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.toList()) {
                if (file.toString().endsWith(".feature") && !wanted.contains(file) && isDerived(file)) {
                    Files.delete(file);
                }
            }
        }
    }

    private void refuseLinks(Path file) {
        for (Path at = file; at != null && at.startsWith(folder); at = at.getParent()) {
            if (Files.isSymbolicLink(at)) {
                throw new CannotRunException(
                        at + " is a symbolic link, and features are never written through one; remove it");
            }
        }
    }

    private static boolean isDerived(Path file) throws IOException {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return TextDecoder.decode(in.readNBytes(128)).startsWith(FeatureFile.HEADER);
        }
    }
}
