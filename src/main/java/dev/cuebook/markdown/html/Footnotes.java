package dev.cuebook.markdown.html;

import com.vladsch.flexmark.ext.footnotes.FootnoteBlock;
import com.vladsch.flexmark.util.ast.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Writes the footnotes of one file and their mentions, numbered in the order of first mention. */
final class Footnotes {
    private record Numbered(int number, String id) {}

    private final HtmlBuffer out;
    private final Anchors anchors;
    private final Map<FootnoteBlock, Numbered> mentioned = new HashMap<>();

    Footnotes(HtmlBuffer out, Anchors anchors) {
        this.out = out;
        this.anchors = anchors;
    }

    void writeMention(FootnoteBlock footnote) {
        boolean first = !mentioned.containsKey(footnote);
        Numbered numbered = numbered(footnote);
        out.open("sup", "class", "footnote-ref")
                .open("a", "href", "#" + numbered.id, "id", first ? numbered.id + "-ref" : "")
                .unindexedText(String.valueOf(numbered.number))
                .close("a")
                .close("sup");
    }

    void writeList(List<FootnoteBlock> footnotes, Consumer<Node> blockWriter) {
        if (footnotes.isEmpty()) {
            return;
        }
        out.open("section", "class", "footnotes").open("hr").open("ol");
        for (FootnoteBlock footnote : footnotes) {
            String id = numbered(footnote).id;
            out.open("li", "id", id);
            blockWriter.accept(footnote);
            out.continueParagraph(() -> out.unindexedText(" ")
                    .open("a", "href", "#" + id + "-ref", "class", "footnote-backref")
                    .addAttribute("aria-label", "Back to the text")
                    .unindexedText("\u21A9\uFE0E")
                    .close("a"));
            out.closeBlock("li");
        }
        out.closeBlock("ol").closeBlock("section");
    }

    private Numbered numbered(FootnoteBlock footnote) {
        int next = mentioned.size() + 1;
        return mentioned.computeIfAbsent(footnote, first -> new Numbered(next, anchors.takeUnique("fn-" + next)));
    }
}
