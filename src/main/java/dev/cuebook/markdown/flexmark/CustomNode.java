package dev.cuebook.markdown.flexmark;

import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.sequence.BasedSequence;

/** The base of the nodes that Cuebook adds to Flexmark's tree. */
public abstract class CustomNode extends Node {
    @Override
    public final BasedSequence[] getSegments() {
        return EMPTY_SEGMENTS;
    }
}
