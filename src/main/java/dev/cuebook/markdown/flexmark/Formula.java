package dev.cuebook.markdown.flexmark;

import com.vladsch.flexmark.util.sequence.BasedSequence;

/** Mathematics within a paragraph, a heading or a cell. Its characters include the dollar signs. */
public final class Formula extends CustomNode {
    private final String tex;

    Formula(BasedSequence chars, String tex) {
        setChars(chars);
        this.tex = tex;
    }

    public String tex() {
        return tex;
    }

    /** Whether it stands between {@code $$}, and so is shown on a line of its own. */
    public boolean isDisplayed() {
        return getChars().startsWith("$$");
    }
}
