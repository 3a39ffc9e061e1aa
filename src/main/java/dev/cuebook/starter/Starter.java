package dev.cuebook.starter;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.project.AtomicFile;
import dev.cuebook.text.JsonString;
import dev.cuebook.text.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The small working project that {@code cuebook init} writes.
 *
 * @param site the folder that the workflow builds
 */
public record Starter(Path folder, ToolRepository origin, String site) {
    public static final String WORKFLOW = ".github/workflows/site.yml";
    public static final List<String> FILES =
            List.of("cuebook.yml", "content/README.md", "schemas/order.json", "events.jsonl", ".gitignore", WORKFLOW);

    /** Writes one of the files unless the folder has it, and says whether it did. */
    public boolean write(String name) {
        // Maven leaves a .gitignore out of the jar.
        String resource = "/dev/cuebook/starter/files/" + name.replace(".gitignore", "gitignore");
        try (InputStream in = Objects.requireNonNull(Starter.class.getResourceAsStream(resource))) {
            String text = TextDecoder.decode(in.readAllBytes());
            if (name.equals(WORKFLOW)) {
                text = text.replace("CUEBOOK: \"\"", "CUEBOOK: " + JsonString.of(origin.repository()))
                        .replace("CUEBOOK_REF: \"\"", "CUEBOOK_REF: " + JsonString.of(origin.ref()))
                        .replace("PROJECT: \".\"", "PROJECT: " + JsonString.of(site));
            }
            return writeNew(folder.resolve(name), text);
        } catch (IOException e) {
            throw CannotRunException.cannot("read", resource, e);
        }
    }

    /** Writes a file unless it exists, and says whether it did. */
    public static boolean writeNew(Path file, String text) {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        try {
            AtomicFile.write(file, text.getBytes(StandardCharsets.UTF_8));
            return true;
        } catch (IOException e) {
            throw CannotRunException.cannot("write", file, e);
        }
    }

    /** The top of the git repository that the folder lies within, if it is not that top itself. */
    public Optional<Path> enclosingRepository() {
        Path own = folder.toAbsolutePath().normalize();
        return Stream.iterate(own, Objects::nonNull, Path::getParent)
                .filter(at -> Files.exists(at.resolve(".git")))
                .findFirst()
                .filter(top -> !top.equals(own));
    }
}
