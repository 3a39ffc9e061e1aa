package dev.cuebook.starter;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.project.Git;
import dev.cuebook.project.OwnJar;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The GitHub repository from which a project's workflow takes Cuebook.
 *
 * @param repository as {@code owner/name}; empty if it is unknown
 * @param ref a tag or commit; empty for the default branch
 */
public record ToolRepository(String repository, String ref) {
    private static final Pattern NAMED = Pattern.compile("([\\w.-]+/[\\w.-]+)(?:@([\\w./+-]+))?");
    private static final Pattern REMOTE =
            Pattern.compile("(?:[a-z]+://)?(?:[^/@]+@)?github\\.com[:/]([\\w.-]+/[\\w.-]+?)(?:\\.git)?/?");

    private static ToolRepository parse(String text) {
        Matcher named = NAMED.matcher(text);
        if (!named.matches()) {
            throw new CannotRunException(
                    "--from takes a GitHub repository as owner/name or owner/name@tag, not " + text);
        }
        return new ToolRepository(named.group(1), Objects.requireNonNullElse(named.group(2), ""));
    }

    /** This very Cuebook, unless {@code --from} names another. A release's launcher knows its repository. */
    public static ToolRepository ofThisProgram(@Nullable String from) {
        ToolRepository own = Optional.ofNullable(OwnJar.location().getParent())
                .map(Path::getParent)
                .flatMap(ToolRepository::ofClone)
                .orElseGet(() -> new ToolRepository(System.getProperty("cuebook.repository", ""), ""));
        return own.pinned(from, ToolRepository.class.getPackage().getImplementationVersion());
    }

    /** Pins the tag after the {@code @} of {@code from}, else this clone's commit, else the tag of the version. */
    ToolRepository pinned(@Nullable String from, @Nullable String version) {
        ToolRepository wanted = from == null || from.equals(repository) ? this : parse(from);
        return wanted.ref.isEmpty() && version != null ? new ToolRepository(wanted.repository, "v" + version) : wanted;
    }

    static Optional<ToolRepository> ofClone(Path folder) {
        // A jar that was copied into another repository must not take that one for its own.
        if (!Files.exists(folder.resolve(".github/deploy")) || !Files.exists(folder.resolve(".git"))) {
            return Optional.empty();
        }
        try {
            Matcher remote = REMOTE.matcher(
                    new Git(folder).ask("config", "--get", "remote.origin.url").text());
            if (!remote.matches()) {
                return Optional.empty();
            }
            // GitHub has no commit that was only made here.
            Git.Answer published = new Git(folder).ask("merge-base", "HEAD", "refs/remotes/origin/HEAD");
            return Optional.of(new ToolRepository(remote.group(1), published.ok() ? published.text() : ""));
        } catch (CannotRunException withoutGit) {
            return Optional.empty();
        }
    }
}
