package dev.cuebook.spec;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Message;
import dev.cuebook.markdown.Fence;
import java.util.List;
import java.util.regex.Pattern;

/** Adds the advice to quote an expression where YAML has tripped over one, as it does over {@code that: a ? b : c}. */
final class UnquotedExpression {
    /** YAML's own errors, and the key {@code x > 0)} that it makes of <code>{that: a.all(x, x > 0)}</code>. */
    private static final Pattern OF_YAML = Pattern.compile("invalid YAML|unknown key [^;]*[^\\w\\s;-]");

    private static final Pattern UNQUOTED = Pattern.compile(
            "\\b(?:that|when):\\s++(?![|>][-+]?\\s*$|(?:\"(?:[^\"\\\\]|\\\\.)*+\"|'(?:[^']|'')*+')\\s*(?:[,}#]|$))");

    private static final Pattern KEY = Pattern.compile("\\s*(?:- )?[\\w-]+:(?:\\s|$)");

    private UnquotedExpression() {}

    /** @param finding a mistake in one of the blocks */
    static Finding advise(Finding finding, List<Fence> blocks) {
        return blocks.stream()
                .filter(block ->
                        block.location().file().equals(finding.location().file())
                                && block.location().line() < finding.location().line())
                .reduce((earlier, later) -> later)
                .map(block -> advise(finding, block))
                .orElse(finding);
    }

    private static Finding advise(Finding finding, Fence block) {
        List<String> lines = block.text().lines().toList();
        int line = Math.min(finding.location().line() - block.location().line(), lines.size()) - 1;
        while (line > 0
                && !UNQUOTED.matcher(lines.get(line)).find()
                && !KEY.matcher(lines.get(line)).lookingAt()) {
            line--;
        }
        if (line < 0
                || !OF_YAML.matcher(finding.message()).lookingAt()
                || !UNQUOTED.matcher(lines.get(line)).find()) {
            return finding;
        }
        return finding.withWording(new Message(
                finding.message().replaceFirst("; the keys are .*", ""),
                "put the expression in double quotes, or on a line of its own after |"));
    }
}
