package dev.cuebook.markdown.flexmark;

import com.vladsch.flexmark.util.sequence.BasedSequence;

/** A link or an image, whose children are its text. The address and the title are as written, with their escapes. */
public final class Link extends CustomNode {
    /**
     * Where a link leads.
     *
     * @param fromDefinition whether it is written elsewhere, as {@code [label]: address}
     */
    public record Target(BasedSequence address, BasedSequence title, boolean fromDefinition) {}

    private final Target target;
    private final boolean image;

    Link(Target target, boolean image) {
        this.target = target;
        this.image = image;
    }

    public Target target() {
        return target;
    }

    public boolean isImage() {
        return image;
    }
}
