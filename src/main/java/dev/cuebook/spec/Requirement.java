package dev.cuebook.spec;

import dev.cuebook.conformance.check.Check;
import dev.cuebook.conformance.check.WrittenCheck;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.Fence;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A sentence of the specification that has an id, with the blocks that make it executable.
 *
 * @param aliases its former ids, which still lead to it
 * @param keyword its strongest RFC 2119 keyword, which gives the level
 * @param page the path of its page within the content folder
 * @param writtenChecks its checks as they are written, also those that have a mistake
 * @param hasUnreadableCheck whether one of the check blocks has a mistake, and so gave no checks
 * @param faultBlocks its {@code yaml fault} blocks, which are read only when the reference player is needed
 * @param steps the declared steps that its scenarios use
 * @param manual why it cannot be executed, if it is marked so
 */
public record Requirement(
        String id,
        List<String> aliases,
        String keyword,
        Level level,
        String text,
        Location location,
        String page,
        List<Check> checks,
        List<WrittenCheck> writtenChecks,
        List<Fence> checkBlocks,
        boolean hasUnreadableCheck,
        List<Fence> scenarios,
        List<Fence> faultBlocks,
        List<DeclaredStep> steps,
        List<Example> examples,
        @Nullable String manual) {

    /** Its id, then its aliases. */
    public List<String> names() {
        return Stream.concat(Stream.of(id), aliases.stream()).toList();
    }
}
