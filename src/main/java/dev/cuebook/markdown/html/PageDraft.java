package dev.cuebook.markdown.html;

import dev.cuebook.finding.Finding;
import java.util.ArrayList;
import java.util.List;

/** A page that is being written: what the writers of its own file and of its included files share. */
record PageDraft(HtmlBuffer out, Anchors anchors, Outline outline, RawHtmlWriter rawHtml, List<Finding> findings) {
    static PageDraft start(int sourceLength) {
        var out = new HtmlBuffer(sourceLength);
        var anchors = new Anchors();
        var outline = new Outline(out, anchors);
        return new PageDraft(out, anchors, outline, new RawHtmlWriter(out, anchors, outline), new ArrayList<>());
    }
}
