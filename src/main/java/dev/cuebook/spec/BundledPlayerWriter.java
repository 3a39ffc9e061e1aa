package dev.cuebook.spec;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Level;
import dev.cuebook.markdown.Fence;
import dev.cuebook.project.AtomicFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Copies the bundled reference player into a specification that declares none, so that it can be changed there. */
public final class BundledPlayerWriter {
    /** What stands before the backticks of a block within a quote or a list item. */
    private static final Pattern INDENT = Pattern.compile("[ \t>]*");

    /** The page that was written, and how many faults. */
    public record Written(Path page, int faults) {}

    private BundledPlayerWriter() {}

    /** Writes the player's page, and each fault after the last check or scenario of its requirement. */
    public static Written write(Spec spec) {
        Spec bundled = Spec.bundled();
        Path source = bundled.project()
                .root()
                .resolve(bundled.playerBlocks().get(0).location().file());
        Path page = spec.project()
                .content()
                .resolve(spec.folder())
                .resolve(source.getFileName().toString());
        if (!spec.playerBlocks().isEmpty()) {
            throw new CannotRunException(
                    spec.playerBlocks().get(0).location(), "the specification declares its reference player already");
        }
        if (Files.exists(page, LinkOption.NOFOLLOW_LINKS)) {
            throw new CannotRunException(page + " is there already; rename it, and run this again");
        }
        var files = new SavedFiles(spec.project());
        int faults = 0;
        for (Requirement own : spec.requirements()) {
            Optional<Fence> fault = own.names().stream()
                    .flatMap(name -> bundled.find(name).stream())
                    .flatMap(requirement -> requirement.faultBlocks().stream())
                    .findFirst();
            Optional<Fence> last = Stream.concat(own.checkBlocks().stream(), own.scenarios().stream())
                    .max(Comparator.comparing(Fence::location));
            if (fault.isPresent() && last.isPresent() && own.faultBlocks().isEmpty() && own.level() != Level.NOTE) {
                append(
                        fault.get(),
                        last.get(),
                        files.file(last.get().location().file()).lines());
                faults++;
            }
        }
        try {
            AtomicFile.write(page, bundled.project().read(source).getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw CannotRunException.cannot("write", page, e);
        }
        files.saveAll();
        return new Written(page, faults);
    }

    /** The new block joins the other's closing line, so that every line keeps its number until the file is saved. */
    private static void append(Fence fault, Fence other, List<String> lines) {
        String opening = lines.get(other.location().line() - 1);
        String lineEnd = opening.substring(opening.replaceFirst("\\R", "").length());
        int closing = other.location().line() + (int) other.text().lines().count();
        if (closing >= lines.size() || !lines.get(closing).matches("[ \t>]*(```|~~~)[`~\\s]*")) {
            throw new CannotRunException(
                    other.location(), "this block is not closed, so nothing was written; end it with ```");
        }
        String indent = INDENT.matcher(lines.get(closing))
                .results()
                .findFirst()
                .orElseThrow()
                .group();
        String block = ("\n```yaml fault\n" + fault.text().stripTrailing() + "\n```")
                .lines()
                .map(line -> (indent + line).stripTrailing() + lineEnd)
                .collect(Collectors.joining());
        lines.set(closing, lines.get(closing).stripTrailing() + lineEnd + block);
    }
}
