package dev.cuebook.markdown;

import com.vladsch.flexmark.ext.footnotes.FootnoteBlock;
import com.vladsch.flexmark.util.ast.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The footnotes of one file, numbered in the order of their first mention. */
final class Footnotes {
    private final PageBuilder builder;
    private final List<FootnoteBlock> mentioned = new ArrayList<>();
    private final List<String> ids = new ArrayList<>();
    private final Map<FootnoteBlock, Integer> numbers = new HashMap<>();

    Footnotes(PageBuilder builder) {
        this.builder = builder;
    }

    void refer(FootnoteBlock note) {
        boolean first = numbers.putIfAbsent(note, mentioned.size()) == null;
        if (first) {
            mentioned.add(note);
            ids.add(builder.anchors.unique("fn-" + mentioned.size()));
        }
        int index = numbers.getOrDefault(note, 0);
        builder.open("sup", "class", "footnote-ref")
                .open("a", "href", "#" + ids.get(index), "id", first ? ids.get(index) + "-ref" : "")
                .label(String.valueOf(index + 1))
                .close("a")
                .close("sup");
    }

    /** Lists them. One may mention another, so the list can grow meanwhile. */
    void write(Consumer<Node> blocks) {
        if (mentioned.isEmpty()) {
            return;
        }
        builder.open("section", "class", "footnotes").open("hr").open("ol");
        for (int i = 0; i < mentioned.size(); i++) {
            builder.open("li", "id", ids.get(i));
            blocks.accept(mentioned.get(i));
            String end = "</p>\n";
            int cut = builder.html.length() - end.length();
            boolean inParagraph = builder.html.indexOf(end, cut) == cut;
            builder.html.setLength(inParagraph ? cut : builder.html.length());
            builder.label(" ")
                    .open(
                            "a",
                            "href",
                            "#" + ids.get(i) + "-ref",
                            "class",
                            "footnote-backref",
                            "aria-label",
                            "Back to the text")
                    .label("\u21A9\uFE0E")
                    .close("a");
            builder.html.append(inParagraph ? end : "");
            builder.end("li");
        }
        builder.end("ol").end("section");
    }
}
