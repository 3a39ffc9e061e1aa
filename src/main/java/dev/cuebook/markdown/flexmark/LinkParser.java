package dev.cuebook.markdown.flexmark;

import com.vladsch.flexmark.ast.Reference;
import com.vladsch.flexmark.ast.Text;
import com.vladsch.flexmark.ext.footnotes.FootnoteBlock;
import com.vladsch.flexmark.ext.footnotes.FootnoteExtension;
import com.vladsch.flexmark.ext.footnotes.internal.FootnoteRepository;
import com.vladsch.flexmark.parser.Parser;
import com.vladsch.flexmark.parser.core.delimiter.Delimiter;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import com.vladsch.flexmark.util.sequence.Escaping;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the brackets of one block into links, images and mentions of footnotes. Flexmark's own way loses the link of a
 * badge, {@code [![a][b]][c]}, trims a link's text, and treats brackets that are no link as if they were one.
 */
final class LinkParser {
    static final int LONGEST_LABEL = 999;

    /**
     * An opening bracket that waits for its closing one.
     *
     * @param below the last run of emphasis marks before it
     */
    private record Opener(
            Text node, int start, boolean image, @Nullable Delimiter below) {}

    private final PatchedInlineParser parser;
    private final Deque<Opener> openers = new ArrayDeque<>();
    /** A link cannot hold another, so no bracket before the latest one can open a link any more. */
    private int latestLink;

    LinkParser(PatchedInlineParser parser) {
        this.parser = parser;
    }

    boolean anyOpen() {
        return !openers.isEmpty();
    }

    /** Reads {@code [} or {@code ![}. */
    void open() {
        boolean image = parser.peek() == '!';
        BasedSequence input = parser.getInput();
        int start = parser.getIndex();
        int bracket = image ? start + 1 : start;
        parser.setIndex(bracket);
        FootnoteBlock note = parser.peek(1) == '^' ? footnote() : null;
        if (note != null) {
            if (image) {
                parser.appendText(input, start, bracket);
            }
            parser.appendNode(new FootnoteMention(input.subSequence(bracket, parser.getIndex()), note));
        } else {
            parser.setIndex(bracket + 1);
            Text node = parser.appendSeparateText(input.subSequence(start, bracket + 1));
            openers.push(new Opener(node, start, image, parser.getLastDelimiter()));
        }
    }

    private @Nullable FootnoteBlock footnote() {
        int start = parser.getIndex();
        int length = parser.parseLinkLabel();
        FootnoteRepository notes = FootnoteExtension.FOOTNOTES.get(parser.getDocument());
        return length < 4
                ? null
                : notes.get(notes.normalizeKey(parser.getInput().subSequence(start + 2, start + length - 1)));
    }

    /** Reads {@code ]} and whatever address or label follows it. */
    @SuppressWarnings("ReferenceEquality")
    void close() {
        int end = parser.getIndex() + 1;
        Opener opener = openers.poll();
        Link link = null;
        if (opener != null && (opener.image || opener.start >= latestLink)) {
            link = inline(opener, end);
            link = link != null ? link : byLabel(opener, end);
        }
        if (opener == null || link == null) {
            parser.setIndex(end);
            parser.appendText(parser.getInput(), end - 1, end);
            return;
        }
        parser.flushTextNode();
        for (Node inner = opener.node.getNext(); inner != null; inner = opener.node.getNext()) {
            link.appendChild(inner);
        }
        link.setChars(parser.getInput().subSequence(opener.start, parser.getIndex()));
        opener.node.unlink();
        parser.appendNode(link);
        if (parser.getLastDelimiter() != opener.below) {
            parser.processDelimiters(opener.below);
        }
        parser.mergeTextNodes(link.getFirstChild(), link.getLastChild());
        latestLink = opener.image ? latestLink : opener.start;
    }

    private @Nullable Link inline(Opener opener, int end) {
        parser.setIndex(end);
        if (parser.peek() != '(') {
            return null;
        }
        parser.setIndex(end + 1);
        parser.spnl();
        BasedSequence address = parser.parseLinkDestination();
        parser.spnl();
        BasedSequence title = parser.parseLinkTitle();
        parser.spnl();
        if (address == null || parser.peek() != ')') {
            return null;
        }
        parser.setIndex(parser.getIndex() + 1);
        return new Link(
                new Link.Target(
                        address.startsWith("<") ? inside(address) : address,
                        title == null ? BasedSequence.NULL : inside(title),
                        false),
                opener.image);
    }

    private @Nullable Link byLabel(Opener opener, int end) {
        parser.setIndex(end);
        int length = parser.parseLinkLabel();
        BasedSequence label = length > 2
                ? parser.getInput().subSequence(end, end + length)
                : parser.getInput().subSequence(opener.image ? opener.start + 1 : opener.start, end);
        Reference definition = label.length() > LONGEST_LABEL + 2
                ? null
                : Parser.REFERENCES.get(parser.getDocument()).get(Escaping.normalizeReferenceChars(label, true));
        return definition == null
                ? null
                : new Link(new Link.Target(definition.getUrl(), definition.getTitle(), true), opener.image);
    }

    private static BasedSequence inside(BasedSequence quoted) {
        return quoted.subSequence(1, quoted.length() - 1);
    }
}
