package dev.cuebook.markdown;

import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import com.vladsch.flexmark.util.sequence.SubSequence;
import dev.cuebook.finding.Location;
import dev.cuebook.text.MeteredText;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The text of a page or an included file as the parser sees it: each character read is charged to the budget. */
final class MeteredSource extends MeteredText {
    final ParseBudget budget;
    /** The files that led here, this one last. */
    final List<Path> chain;

    private final String file;

    private final int firstLine;
    private int[] lineEnds = new int[64];
    private int lines;

    MeteredSource(String file, int firstLine, String text, List<Path> chain, ParseBudget budget) {
        super(text.replace('\0', '\uFFFD').replace(DeferredHtml.MARK, '\uFFFD'));
        this.file = file;
        this.firstLine = firstLine;

        this.chain = chain;
        this.budget = budget;
        budget.admit(text);
        for (int end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
            budget.addParts(1);
            if (lines == lineEnds.length) {
                lineEnds = Arrays.copyOf(lineEnds, 2 * lines);
            }
            lineEnds[lines++] = end;
        }
    }

    static MeteredSource of(BasedSequence chars) {
        return (MeteredSource) chars.getBase();
    }

    Location locate(int offset) {
        int found = Arrays.binarySearch(lineEnds, 0, lines, offset);
        return new Location(file, firstLine + (found < 0 ? -found - 1 : found));
    }

    Location locate(Node node) {
        return locate(node.getStartOffset());
    }

    /** Flexmark copies character by character, which one stretch of the source does not need. */
    String string(BasedSequence chars) {
        return chars.getClass() == SubSequence.class && chars.getBase() == this
                ? text.substring(chars.getStartOffset(), chars.getEndOffset())
                : chars.toString();
    }

    @Override
    protected void step() {
        budget.spend(1);
    }
}
