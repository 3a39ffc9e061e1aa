package dev.cuebook.spec;

import dev.cuebook.markdown.TextBlock;
import java.util.List;
import java.util.stream.Stream;

/**
 * How much of what a specification's pages demand can be executed.
 *
 * @param keywords how many RFC 2119 keywords the pages use
 * @param executable how many of them stand in a requirement that has a check, a scenario or an example
 * @param withoutId the text blocks that have a keyword but no id
 */
public record Coverage(long keywords, long executable, List<TextBlock> withoutId) {
    static Coverage of(List<Requirement> requirements, List<TextBlock> withoutId) {
        return new Coverage(
                count(Stream.concat(
                        requirements.stream().map(Requirement::text),
                        withoutId.stream().map(TextBlock::text))),
                count(requirements.stream().filter(Coverage::isExecutable).map(Requirement::text)),
                withoutId);
    }

    private static boolean isExecutable(Requirement requirement) {
        return !(requirement.checks().isEmpty()
                && requirement.scenarios().isEmpty()
                && requirement.examples().isEmpty());
    }

    private static long count(Stream<String> texts) {
        return texts.flatMap(Keyword::allIn).count();
    }

    /** Rounded down, so that 100 means all. */
    public long percent() {
        return keywords == 0 ? 0 : 100 * executable / keywords;
    }
}
