package dev.cuebook.markdown;

import com.vladsch.flexmark.ast.Heading;
import com.vladsch.flexmark.ast.StrongEmphasis;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** docsify's tabs among the blocks of one container: between two comments, each heading in bold opens a tab. */
final class Tabs {
    private static final Pattern MARKER = Pattern.compile("\\s*+<!--\\s*+(tabs?):([^\\n>]*)-->\\s*+");

    private final PageBuilder builder;
    /** For each open group, innermost last: whether a tab of it is open. */
    private final List<Boolean> groups = new ArrayList<>();

    Tabs(PageBuilder builder) {
        this.builder = builder;
    }

    /** Acts on a block of HTML if it is one of the markers. */
    boolean follows(String html) {
        Matcher marker = MARKER.matcher(html);
        if (!marker.matches()) {
            return false;
        }
        String word = marker.group(2).strip();
        if (marker.group(1).equals("tabs") && word.equals("start")) {
            builder.open("div", "class", "tabs");
            groups.add(false);
        } else if (groups.isEmpty()) {
            return false;
        } else if (marker.group(1).equals("tab")) {
            nextTab();
            builder.open("p", "class", "tab-title").text(word).end("p");
        } else if (word.equals("end")) {
            closeGroup();
        }
        return true;
    }

    boolean opensTab(Heading heading) {
        boolean opens =
                !groups.isEmpty() && heading.getFirstChild() instanceof StrongEmphasis bold && bold.getNext() == null;
        if (opens) {
            nextTab();
        }
        return opens;
    }

    void closeAll() {
        while (!groups.isEmpty()) {
            closeGroup();
        }
    }

    private void nextTab() {
        if (groups.set(groups.size() - 1, true)) {
            builder.end("div");
        }
        builder.open("div", "class", "tab");
    }

    private void closeGroup() {
        if (groups.remove(groups.size() - 1)) {
            builder.end("div");
        }
        builder.end("div");
    }
}
