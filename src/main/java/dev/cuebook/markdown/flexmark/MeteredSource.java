package dev.cuebook.markdown.flexmark;

import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import com.vladsch.flexmark.util.sequence.SubSequence;
import dev.cuebook.finding.Location;
import dev.cuebook.text.MeteredText;
import java.util.Arrays;

/** The text of a page or an included file. Each character that the parser reads is charged to the page's budget. */
public final class MeteredSource extends MeteredText {
    /** A control character that is taken out of every source, so that a writer can use it as a mark of its own. */
    public static final char RESERVED = 0x7F;

    private final ParseBudget budget;
    private final String file;
    private final int firstLine;
    private int[] lineEnds = new int[64];
    private int lines;

    /** @param start the file, and the line where this text starts in it */
    public MeteredSource(Location start, String text, ParseBudget budget) {
        super(text.replace('\0', '\uFFFD').replace(RESERVED, '\uFFFD'));
        this.file = start.file();
        this.firstLine = start.line();
        this.budget = budget;
        budget.addText(text);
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

    /** How many characters of its line stand before an offset. */
    public int columnOf(int offset) {
        return offset - text.lastIndexOf('\n', offset - 1) - 1;
    }

    public Location locate(int offset) {
        int found = Arrays.binarySearch(lineEnds, 0, lines, offset);
        return new Location(file, firstLine + (found < 0 ? -found - 1 : found));
    }

    public ParseBudget budget() {
        return budget;
    }

    public Location locate(Node node) {
        return locate(node.getStartOffset());
    }

    /** The same as {@code chars.toString()}, which Flexmark does one character at a time. */
    public String string(BasedSequence chars) {
        return chars.getClass() == SubSequence.class && chars.getBase() == this
                ? text.substring(chars.getStartOffset(), chars.getEndOffset())
                : chars.toString();
    }

    /** The text from an offset to the end of the next line that holds a mark; empty if none does. */
    String throughLineWith(String mark, int from) {
        int found = text.indexOf(mark, from);
        int lineEnd = found < 0 ? from : text.indexOf('\n', found);
        return text.substring(from, lineEnd < 0 ? text.length() : lineEnd);
    }

    @Override
    protected void step() {
        budget.spend(1);
    }
}
