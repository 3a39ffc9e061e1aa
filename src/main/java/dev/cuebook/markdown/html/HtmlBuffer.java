package dev.cuebook.markdown.html;

import dev.cuebook.markdown.PlainText;
import dev.cuebook.markdown.SitePaths;
import java.util.ArrayList;
import java.util.List;

/** The HTML of a page as it is written, and beside it the plain text that a search will find. */
final class HtmlBuffer {
    private static final String PARAGRAPH_END = "</p>\n";

    private final StringBuilder html;
    private final StringBuilder plain;
    private final List<Placeholder> placeholders = new ArrayList<>();

    HtmlBuffer(int sourceLength) {
        html = new StringBuilder(sourceLength + sourceLength / 2);
        plain = new StringBuilder(sourceLength);
    }

    /** Attributes are names and values in turn; one with an empty value is left out. */
    HtmlBuffer open(String tag, String... attributes) {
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
    HtmlBuffer addAttribute(String name, String value) {
        html.setLength(html.length() - 1);
        attribute(name, value);
        html.append('>');
        return this;
    }

    private void attribute(String name, String value) {
        html.append(' ').append(name).append("=\"").append(escape(value)).append('"');
    }

    HtmlBuffer close(String tag) {
        html.append("</").append(tag).append('>');
        return this;
    }

    /** Closes a block, whose words must not run into those of the next. */
    HtmlBuffer closeBlock(String tag) {
        plain.append(' ');
        return close(tag).markup("\n");
    }

    HtmlBuffer text(String text) {
        plain.append(text);
        return unindexedText(text);
    }

    /** Text that a search should not find. */
    HtmlBuffer unindexedText(String text) {
        html.append(escape(text));
        return this;
    }

    /** HTML that is written as it is. */
    HtmlBuffer markup(String markup) {
        html.append(markup);
        return this;
    }

    /** Text for the search alone. */
    void index(String text) {
        plain.append(text);
    }

    /** Writes within the paragraph that was closed last, if nothing has followed it. */
    void continueParagraph(Runnable writer) {
        int end = html.length() - PARAGRAPH_END.length();
        boolean reopened = html.indexOf(PARAGRAPH_END, end) == end;
        html.setLength(reopened ? end : html.length());
        writer.run();
        html.append(reopened ? PARAGRAPH_END : "");
    }

    /** The mark that stands for a placeholder in the HTML. */
    String mark(Placeholder placeholder) {
        return DeferredHtml.mark(placeholder, placeholders);
    }

    /** The value for an attribute that holds an address: a mark, if it leads somewhere within the site. */
    String address(Placeholder.Address address) {
        return address.written().isEmpty() || SitePaths.leavesTheSite(address.written())
                ? address.written()
                : mark(address);
    }

    /** Where the {@code >} of the tag that was just written is. */
    int tagEnd() {
        return html.length() - 1;
    }

    int textLength() {
        return plain.length();
    }

    String textBetween(int start, int end) {
        return plain.substring(start, end);
    }

    /** The plain text from a position on, with its white space collapsed. */
    String textSince(int start) {
        return PlainText.collapseSpaces(plain.substring(start));
    }

    /** Blanks the plain text from a position on, so that all positions stay valid. */
    void blankTextSince(int start) {
        for (int i = start; i < plain.length(); i++) {
            plain.setCharAt(i, ' ');
        }
    }

    String html() {
        return html.toString();
    }

    List<Placeholder> placeholders() {
        return List.copyOf(placeholders);
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
