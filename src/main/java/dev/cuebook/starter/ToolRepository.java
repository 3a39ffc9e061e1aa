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

/**
 * The GitHub repository from which a project's workflow takes Cuebook.
 *
 * @param ref a tag or commit; empty for the default branch
 */
public record ToolRepository(String repository, String ref) {
    private static final Pattern NAMED = Pattern.compile("([\\w.-]+/[\\w.-]+)(?:@([\\w./+-]+))?");
    private static final Pattern REMOTE =
            Pattern.compile("(?:[a-z]+://)?(?:[^/@]+@)?github\\.com[:/]([\\w.-]+/[\\w.-]+?)(?:\\.git)?/?");

    public static ToolRepository parse(String text) {
        Matcher named = NAMED.matcher(text);
        if (!named.matches()) {
            throw new CannotRunException(
                    "--from takes a GitHub repository as owner/name or owner/name@tag, not " + text);
        }
        return new ToolRepository(named.group(1), Objects.requireNonNullElse(named.group(2), ""));
    }

    /** Where this Cuebook was cloned from, if it runs from its own {@code target/} and that was GitHub. */
    public static Optional<ToolRepository> ofThisProgram() {
        return Optional.ofNullable(OwnJar.location().getParent())
                .map(Path::getParent)
                .flatMap(ToolRepository::ofClone);
    }

    static Optional<ToolRepository> ofClone(Path folder) {
        // A jar that was copied into another repository must not take that one for its own.
        if (!Files.exists(folder.resolve(".github/deploy")) || !Files.exists(folder.resolve(".git"))) {
            return Optional.empty();
        }
        try {
            Matcher remote = REMOTE.matcher(
                    new Git(folder).ask("config", "--get", "remote.origin.url").text());
            return remote.matches() ? Optional.of(new ToolRepository(remote.group(1), "")) : Optional.empty();
        } catch (CannotRunException withoutGit) {
            return Optional.empty();
        }
    }
}
