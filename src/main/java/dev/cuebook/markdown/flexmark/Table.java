package dev.cuebook.markdown.flexmark;

import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.List;

/** A table. Its children are the cells, row after row, the header first. */
public final class Table extends Block {
    /** A cell, whose children are its text. */
    public static final class Cell extends CustomNode {
        Cell(BasedSequence chars) {
            setChars(chars);
        }
    }

    private final List<String> alignments;

    Table(List<String> alignments) {
        this.alignments = alignments;
    }

    /** For each column: left, center, right or the empty string. */
    public List<String> alignments() {
        return alignments;
    }

    @Override
    public BasedSequence[] getSegments() {
        return EMPTY_SEGMENTS;
    }
}
