package dev.cuebook.site;

import dev.cuebook.markdown.SitePaths;
import dev.cuebook.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The repository around a project. A link to one of its files works on GitHub, even if the site lacks that file. */
final class Repository {
    /**
     * In a README at the top of a repository, GitHub resolves {@code ../../issues} to the repository's own page of that
     * name.
     */
    private static final Pattern OWN_PAGE = Pattern.compile(
            "\\.\\./\\.\\./((?:issues|pulls?|wiki|releases|actions|discussions|tags|commits?|compare|graphs|security|labels|milestones|blob|tree)(?:/.*)?)");

    private final Path root;
    private final @Nullable Path gitTop;
    private final @Nullable String url;

    /** @param url its address on the web, if the settings give one */
    Repository(Project project, @Nullable String url) {
        this.root = project.root();
        this.url = url == null ? null : url.replaceFirst("(/tree/.*|\\.git)?/?$", "");
        Path top = root;
        while (top != null && !Files.exists(top.resolve(".git"))) {
            top = top.getParent();
        }
        this.gitTop = top;
    }

    /**
     * Where the repository shows a file or folder, as an address from its own; empty if it has no such thing.
     *
     * @param name from the project's root or, after a slash, from the repository's
     */
    Optional<String> find(String name) {
        try {
            // Without git, the project's folder is taken for the repository's top; for a link to ../x, its parent.
            Path top = gitTop != null
                    ? gitTop
                    : name.startsWith("..") ? root.resolve("..").normalize() : root;
            Path file = (name.startsWith("/") ? top.resolve(SitePaths.normal(name)) : root.resolve(name)).normalize();
            String fromTop = (gitTop == null && !file.startsWith(top) ? root : top)
                    .relativize(file)
                    .toString()
                    .replace('\\', '/');
            Matcher ownPage = OWN_PAGE.matcher(fromTop);
            if (ownPage.matches()) {
                return Optional.of(SitePaths.encode(ownPage.group(1)));
            }
            // Some file systems ignore the letter case, and GitHub does not.
            boolean exists =
                    file.startsWith(top) && file.toRealPath().toString().equals(file.toString());
            return exists
                    ? Optional.of((Files.isDirectory(file) ? "tree" : "blob") + "/HEAD/" + SitePaths.encode(fromTop))
                    : Optional.empty();
        } catch (IOException | InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** The whole address of what was found, if the repository's is known. */
    Optional<String> address(String found) {
        return Optional.ofNullable(url).map(known -> known + "/" + found);
    }
}
