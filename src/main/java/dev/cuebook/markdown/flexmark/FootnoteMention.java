package dev.cuebook.markdown.flexmark;

import com.vladsch.flexmark.ext.footnotes.FootnoteBlock;
import com.vladsch.flexmark.util.sequence.BasedSequence;

/** A {@code [^label]} for which the file defines a footnote. */
public final class FootnoteMention extends CustomNode {
    private final FootnoteBlock footnote;

    FootnoteMention(BasedSequence chars, FootnoteBlock footnote) {
        setChars(chars);
        this.footnote = footnote;
    }

    public FootnoteBlock footnote() {
        return footnote;
    }
}
