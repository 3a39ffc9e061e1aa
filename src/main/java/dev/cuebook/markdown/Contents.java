package dev.cuebook.markdown;

import com.vladsch.flexmark.ast.ListItem;
import com.vladsch.flexmark.util.ast.Node;
import dev.cuebook.markdown.flexmark.Link;
import java.util.regex.Pattern;

/** Tells the entries of a table of contents that a page has written out. */
final class Contents {
    private static final Pattern HEADING = Pattern.compile("(?i)[\\d. ]*+(table of )?contents:?|toc");

    /** As in {@code 4.1 REQUIRED Fields . . . . . 12}. */
    private static final Pattern PAGE_NUMBER = Pattern.compile("(\\. ?){4}\\d++$");

    private static final Pattern VERB = Pattern.compile("\\b(MUST|SHALL|SHOULD|MAY)\\b");

    private static final Pattern WORD = Pattern.compile("\\p{L}{2}");

    private Contents() {}

    static boolean isHeading(String words) {
        return HEADING.matcher(words.strip()).matches();
    }

    /** @param underHeading whether the latest heading is that of a table of contents */
    static boolean isEntry(Node block, String words, boolean underHeading, PlainText text) {
        boolean listed = block.getParent() instanceof ListItem;
        // "Contents" may also head a list of what a message holds, such as "The id MUST be text".
        boolean statesNoRule = !VERB.matcher(words).find();
        return PAGE_NUMBER.matcher(words).find()
                || (listed && underHeading && statesNoRule && !words.endsWith("."))
                || (!words.endsWith(".") && hasWordsOnlyInLinks(block, words, text));
    }

    /** As in {@code 4.1 [REQUIRED Fields](#required-fields)}. */
    private static boolean hasWordsOnlyInLinks(Node block, String words, PlainText text) {
        long linked = linkedWords(block, text);
        return linked > 0 && linked >= WORD.matcher(words).results().count();
    }

    private static long linkedWords(Node parent, PlainText text) {
        long linked = 0;
        for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
            linked += node instanceof Link link && !link.isImage()
                    ? WORD.matcher(text.of(link)).results().count()
                    : linkedWords(node, text);
        }
        return linked;
    }
}
