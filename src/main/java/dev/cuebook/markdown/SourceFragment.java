package dev.cuebook.markdown;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A stretch of a file, and the line where it starts. */
record SourceFragment(String text, int line) {
    private static final Pattern FRONT_MATTER =
            Pattern.compile("---[ \\t]*+\\n(?=\\n*+[\\w\"'#])(.*?\\n)---[ \\t]*+(?:\\n|\\z)", Pattern.DOTALL);

    /**
     * The YAML between two {@code ---} at the top of a page. If it has no colon, the lines are Markdown: a rule, then
     * an underlined heading.
     */
    static Optional<SourceFragment> frontMatter(String page) {
        return matchFrontMatter(page).map(head -> new SourceFragment(head.group(1), 2));
    }

    static SourceFragment afterFrontMatter(String page) {
        int start = matchFrontMatter(page).map(Matcher::end).orElse(0);
        return new SourceFragment(page.substring(start), lineAt(page, start));
    }

    static int lineAt(String text, int lineStart) {
        return 1
                + (lineStart == 0
                        ? 0
                        : (int) text.substring(0, lineStart).lines().count());
    }

    private static Optional<Matcher> matchFrontMatter(String page) {
        Matcher head = FRONT_MATTER.matcher(page);
        return head.lookingAt() && head.group(1).contains(":") ? Optional.of(head) : Optional.empty();
    }
}
