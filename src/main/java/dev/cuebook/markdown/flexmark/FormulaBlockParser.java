package dev.cuebook.markdown.flexmark;

import com.vladsch.flexmark.parser.block.AbstractBlockParser;
import com.vladsch.flexmark.parser.block.BlockContinue;
import com.vladsch.flexmark.parser.block.BlockParser;
import com.vladsch.flexmark.parser.block.BlockStart;
import com.vladsch.flexmark.parser.block.ParserState;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.ast.BlockContent;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps the lines between two {@code $$} from being read as Markdown, in which {@code =} would underline a heading. */
final class FormulaBlockParser extends AbstractBlockParser {
    private static final String MARK = "$$";
    /**
     * A heading, a fence or an id. Before the next {@code $$}, any of them shows that the first {@code $$} was never
     * closed.
     */
    private static final Pattern MARKDOWN = Pattern.compile("(?m)^[ >]*+(?:#++ |```|~~~)|\\{#[A-Za-z]");

    private final FormulaBlock block = new FormulaBlock();
    private final BlockContent content = new BlockContent();
    private boolean ended;

    private FormulaBlockParser() {}

    static @Nullable BlockStart tryStart(ParserState state) {
        int start = state.getNextNonSpaceIndex();
        BasedSequence line = state.getLine().subSequence(start);
        return line.startsWith(MARK)
                        && line.indexOf(MARK, 1) < 0
                        && isClosedLater(line, state.getColumn())
                        && !closesParagraphsFormula(state.getActiveBlockParser())
                ? BlockStart.of(new FormulaBlockParser()).atIndex(start)
                : null;
    }

    /** Whether the next mark ends a line, and lies within the same list item or quote, whose text starts at a column. */
    private static boolean isClosedLater(BasedSequence line, int column) {
        String ahead = MeteredSource.of(line).throughLineWith(MARK, line.getEndOffset());
        return ahead.stripTrailing().endsWith(MARK)
                && ahead.indexOf(MARK) == ahead.lastIndexOf(MARK)
                && !MARKDOWN.matcher(ahead).find()
                && ahead.lines().allMatch(each -> startsAtOrAfter(each, column));
    }

    private static boolean startsAtOrAfter(String line, int column) {
        String margin = line.replace("\t", "    ").replace('>', ' ');
        return margin.isBlank() || margin.length() - margin.stripLeading().length() >= column;
    }

    private static boolean closesParagraphsFormula(BlockParser active) {
        return active.isParagraphParser()
                && active.getBlockContent().getContents().indexOfAll(MARK).length % 2 == 1;
    }

    @Override
    public Block getBlock() {
        return block;
    }

    @Override
    public @Nullable BlockContinue tryContinue(ParserState state) {
        return ended ? null : BlockContinue.atIndex(state.getNextNonSpaceIndex());
    }

    @Override
    public void addLine(ParserState state, BasedSequence line) {
        ended = content.getLineCount() > 0 && line.indexOf(MARK) >= 0;
        content.add(line, state.getIndent());
    }

    @Override
    public void closeBlock(ParserState state) {
        block.setContent(content);
    }
}
