package dev.cuebook.build;

import dev.cuebook.source.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The small working project that {@code cuebook init} writes. */
public final class Starter {
    private static final List<String> FILES = List.of(
            "cuebook.yml", "content/README.md", "schemas/order.json", "events.jsonl", ".github/workflows/site.yml");

    private Starter() {}

    /** Writes the files that the folder lacks, and says of each name whether it was written. */
    public static Map<String, Boolean> write(Path folder) {
        Map<String, Boolean> written = new LinkedHashMap<>();
        for (String name : FILES) {
            Path target = folder.resolve(name);
            boolean missing = !Files.exists(target, LinkOption.NOFOLLOW_LINKS);
            if (missing) {
                try (InputStream in = Objects.requireNonNull(Starter.class.getResourceAsStream("starter/" + name))) {
                    Files.createDirectories(target.toAbsolutePath().getParent());
                    Files.copy(in, target);
                } catch (IOException e) {
                    throw Refusal.cannot("write", target, e);
                }
            }
            written.put(name, missing);
        }
        return written;
    }
}
