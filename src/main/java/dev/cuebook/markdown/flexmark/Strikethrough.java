package dev.cuebook.markdown.flexmark;

import com.vladsch.flexmark.ast.DelimitedNodeImpl;
import com.vladsch.flexmark.util.sequence.BasedSequence;

/** Text between one or two tildes. */
public final class Strikethrough extends DelimitedNodeImpl {
    Strikethrough(BasedSequence opening, BasedSequence closing) {
        super(opening, BasedSequence.NULL, closing);
    }
}
