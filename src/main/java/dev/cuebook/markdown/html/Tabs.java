package dev.cuebook.markdown.html;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes docsify's tabs among the blocks of one container: between two comments, each heading in bold opens a tab. */
final class Tabs {
    private static final Pattern MARKER = Pattern.compile("\\s*+<!--\\s*+(tabs?):([^\\n>]*)-->\\s*+");

    private final HtmlBuffer out;
    /** For each open group, innermost last: whether a tab of it is open. */
    private final List<Boolean> groups = new ArrayList<>();

    Tabs(HtmlBuffer out) {
        this.out = out;
    }

    /** Acts on a block of HTML if it is one of those comments, and says whether it was. */
    boolean handleMarker(String html) {
        Matcher marker = MARKER.matcher(html);
        if (!marker.matches()) {
            return false;
        }
        String word = marker.group(2).strip();
        if (marker.group(1).equals("tabs") && word.equals("start")) {
            out.open("div", "class", "tabs");
            groups.add(false);
        } else if (groups.isEmpty()) {
            return false;
        } else if (marker.group(1).equals("tab")) {
            nextTab();
            out.open("p", "class", "tab-title").text(word).closeBlock("p");
        } else if (word.equals("end")) {
            closeGroup();
        }
        return true;
    }

    boolean inGroup() {
        return !groups.isEmpty();
    }

    void closeAll() {
        while (!groups.isEmpty()) {
            closeGroup();
        }
    }

    void nextTab() {
        if (groups.set(groups.size() - 1, true)) {
            out.closeBlock("div");
        }
        out.open("div", "class", "tab");
    }

    private void closeGroup() {
        if (groups.remove(groups.size() - 1)) {
            out.closeBlock("div");
        }
        out.closeBlock("div");
    }
}
