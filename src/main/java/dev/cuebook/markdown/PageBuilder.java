package dev.cuebook.markdown;

import com.vladsch.flexmark.util.ast.Node;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jsoup.Jsoup;
import org.jspecify.annotations.Nullable;

/** A page being written: its HTML, its plain text, and what has been noticed in it so far. */
final class PageBuilder {
    final StringBuilder html;
    final StringBuilder plain;
    final Anchors anchors = new Anchors();
    final List<Placeholder> slots = new ArrayList<>();
    final List<SearchSection> definitions = new ArrayList<>();
    final List<TextBlock> passages = new ArrayList<>();
    final List<Fence> fences = new ArrayList<>();
    final List<Path> reads = new ArrayList<>();
    final List<Finding> findings = new ArrayList<>();
    final RawHtml raw = new RawHtml(this);

    String summary = "";
    /** The id of the nearest passage above that has one, unless a heading lies between. */
    @Nullable
    String under;
    /** Whether the author's own tags are in it, which may be unbalanced. */
    boolean hasTags;

    private int depth;

    PageBuilder(int length) {
        html = new StringBuilder(length + length / 2);
        plain = new StringBuilder(length);
    }

    /** Attributes are names and values in turn; one with an empty value is left out. */
    PageBuilder open(String tag, String... attributes) {
        html.append('<').append(tag);
        for (int i = 0; i < attributes.length; i += 2) {
            if (!attributes[i + 1].isEmpty()) {
                attribute(attributes[i], attributes[i + 1]);
            }
        }
        html.append('>');
        return this;
    }

    /** Adds an attribute to the tag that was just opened, even an empty one. */
    PageBuilder with(String name, String value) {
        html.setLength(html.length() - 1);
        attribute(name, value);
        html.append('>');
        return this;
    }

    private void attribute(String name, String value) {
        html.append(' ').append(name).append("=\"").append(escape(value)).append('"');
    }

    PageBuilder close(String tag) {
        html.append("</").append(tag).append('>');
        return this;
    }

    /** Closes a block, whose words must not run into those of the next. */
    PageBuilder end(String tag) {
        plain.append(' ');
        close(tag).html.append('\n');
        return this;
    }

    PageBuilder text(String text) {
        plain.append(text);
        return label(text);
    }

    /** Text that a search should not find. */
    PageBuilder label(String text) {
        html.append(escape(text));
        return this;
    }

    /** What stands for a slot in the HTML. */
    String mark(Placeholder placeholder) {
        slots.add(placeholder);
        return DeferredHtml.MARK + Integer.toString(slots.size() - 1) + DeferredHtml.MARK;
    }

    /** The value for an attribute that holds an address. */
    String address(String written, Location at, Placeholder.LinkBase origin, boolean embedded) {
        return written.isEmpty() || SitePaths.leavesTheSite(written)
                ? written
                : mark(new Placeholder.Address(written, at, origin, embedded));
    }

    /**
     * Makes a section of its own from the latest plain text, so that a search does not find that twice.
     *
     * @param start where the definition starts in the plain text
     * @param meaning where the part starts that is worth showing
     */
    void define(String id, String heading, List<String> names, int start, int meaning) {
        definitions.add(
                new SearchSection(id, heading, squeeze(plain.substring(Math.min(meaning, plain.length()))), names));
        for (int i = start; i < plain.length(); i++) {
            plain.setCharAt(i, ' ');
        }
    }

    void descend(MeteredSource source, Node node) {
        if (++depth > Limit.NESTING.max()) {
            throw Limit.NESTING.exceededAt(source.locate(node));
        }
    }

    void ascend() {
        depth--;
    }

    /** With ids on the headings, and with no tag left open to swallow the rest of the site's page. */
    DeferredHtml body() {
        String text = anchors.insertInto(html);
        if (hasTags) {
            var document = Jsoup.parseBodyFragment(text);
            document.outputSettings().prettyPrint(false);
            text = document.body().html();
        }
        return new DeferredHtml(text, List.copyOf(slots));
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** With each run of white space as one space, and none at the ends. */
    static String squeeze(String text) {
        char[] letters = text.toCharArray();
        int end = 0;
        for (char letter : letters) {
            if (letter > ' ') {
                letters[end++] = letter;
            } else if (end > 0 && letters[end - 1] != ' ') {
                letters[end++] = ' ';
            }
        }
        return new String(letters, 0, end > 0 && letters[end - 1] == ' ' ? end - 1 : end);
    }
}
