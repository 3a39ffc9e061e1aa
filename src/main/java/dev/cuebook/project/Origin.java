package dev.cuebook.project;

import java.nio.file.Path;
import java.util.Map;

/** Where a project's files came from. */
public sealed interface Origin {
    /** Cuebook's own jar. */
    record Bundled() implements Origin {}

    /** A folder of this machine. */
    record Folder(Path root) implements Origin {}

    /**
     * A published site.
     *
     * @param address that of its top, ending in a slash
     * @param pages the whole address of each page, by its name in the project
     */
    record Site(String address, Map<String, String> pages) implements Origin {}
}
