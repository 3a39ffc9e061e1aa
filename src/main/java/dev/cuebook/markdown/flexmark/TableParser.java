package dev.cuebook.markdown.flexmark;

import com.vladsch.flexmark.parser.InlineParser;
import com.vladsch.flexmark.parser.block.AbstractBlockParser;
import com.vladsch.flexmark.parser.block.BlockContinue;
import com.vladsch.flexmark.parser.block.BlockStart;
import com.vladsch.flexmark.parser.block.ParserState;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.ast.BlockContent;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses GitHub's tables. Flexmark's extension does not let a table follow a line of text, ends one at a row
 * without a pipe, and takes quadratic time in the number of rows.
 */
final class TableParser extends AbstractBlockParser {
    private static final Pattern RULE = Pattern.compile(":?-++:?");

    private final Table table;
    private final int ruleLine;

    private TableParser(List<String> alignments, int ruleLine) {
        this.table = new Table(alignments);
        this.ruleLine = ruleLine;
    }

    /** Starts a table if this line is a rule with as many columns as the paragraph's last line. */
    static @Nullable BlockStart tryStart(ParserState state, BlockContent paragraph) {
        BasedSequence line = state.getLine().subSequence(state.getNextNonSpaceIndex());
        if (state.getIndent() >= 4
                || "|:-".indexOf(line.charAt(0)) < 0
                || line.startsWith("- ")
                || line.indexOfAny(c -> c == '|' || c == ':') < 0) {
            return null;
        }
        List<String> alignments = new ArrayList<>();
        for (BasedSequence rule : cells(line)) {
            if (!RULE.matcher(rule).matches()) {
                return null;
            }
            boolean left = rule.startsWith(":");
            alignments.add(rule.endsWith(":") ? (left ? "center" : "right") : (left ? "left" : ""));
        }
        int last = paragraph.getLineCount() - 1;
        BasedSequence header = paragraph.getLine(last);
        if (alignments.isEmpty() || cells(header).size() != alignments.size()) {
            return null;
        }
        var parser = new TableParser(alignments, state.getLineNumber());
        parser.table.setChars(header.trim());
        parser.addRow(header);
        BlockStart start = BlockStart.of(parser).atIndex(state.getLine().length());
        if (last == 0) {
            return start.replaceActiveBlockParser();
        }
        paragraph.getLines().remove(last);
        paragraph.getLineIndents().remove(last);
        return start;
    }

    private static List<BasedSequence> cells(BasedSequence line) {
        BasedSequence row = line.trim();
        MeteredSource source = MeteredSource.of(row);
        String text = source.string(row);
        List<BasedSequence> cells = new ArrayList<>();
        int start = text.startsWith("|") ? 1 : 0;
        while (start < text.length()) {
            int end = text.indexOf('|', start);
            while (end > 0 && text.charAt(end - 1) == '\\') {
                end = text.indexOf('|', end + 1);
            }
            end = end < 0 ? text.length() : end;
            source.budget().addParts(1);
            cells.add(row.subSequence(start, end).trim());
            start = end + 1;
        }
        return cells;
    }

    private void addRow(BasedSequence line) {
        List<BasedSequence> cells = cells(line);
        MeteredSource.of(line).budget().addParts(Math.max(0, table.alignments().size() - cells.size()));
        for (int column = 0; column < table.alignments().size(); column++) {
            table.appendChild(new Table.Cell(column < cells.size() ? cells.get(column) : line.subSequence(0, 0)));
        }
    }

    @Override
    public Block getBlock() {
        return table;
    }

    @Override
    public boolean isInterruptible() {
        return true;
    }

    @Override
    public @Nullable BlockContinue tryContinue(ParserState state) {
        return state.isBlank() ? null : BlockContinue.atIndex(state.getIndex());
    }

    @Override
    public void addLine(ParserState state, BasedSequence line) {
        if (state.getLineNumber() != ruleLine) {
            addRow(line);
        }
    }

    @Override
    public void closeBlock(ParserState state) {}

    @Override
    public void parseInlines(InlineParser inlineParser) {
        for (Node cell = table.getFirstChild(); cell != null; cell = cell.getNext()) {
            inlineParser.parse(cell.getChars(), cell);
        }
    }
}
