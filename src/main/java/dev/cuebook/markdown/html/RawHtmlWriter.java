package dev.cuebook.markdown.html;

import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.HtmlScanner;
import dev.cuebook.markdown.html.Placeholder.LinkBase;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Copies HTML into a page, whether its author or a template wrote it, and notices its addresses, ids, headings and
 * text. A {@code <tr data-field>} defines a field for the search. That is read from the HTML because a project may
 * replace the template of field tables, and what is found must be what is shown.
 */
final class RawHtmlWriter {
    private static final Pattern ATTRIBUTE =
            Pattern.compile("([^\\s=/]++)(?:\\s*+=\\s*+(?:\"([^\"]*+)\"|'([^']*+)'|(\\S++)))?");
    private static final Set<String> WITHIN_WORDS =
            Set.of("a", "b", "code", "em", "i", "kbd", "mark", "span", "strong", "sub", "sup", "wbr");

    /** The open row of a field table. */
    private record OpenRow(String id, String path, String name, int textStart) {}

    private final HtmlBuffer out;
    private final Anchors anchors;
    private final Outline outline;
    private final HtmlScanner scanner = new HtmlScanner();
    private @Nullable HeadingTag openHeading;
    private @Nullable OpenRow openRow;
    private int lastCellStart;
    private boolean inLink;
    private boolean hasAuthorsTags;

    RawHtmlWriter(HtmlBuffer out, Anchors anchors, Outline outline) {
        this.out = out;
        this.anchors = anchors;
        this.outline = outline;
    }

    /** Whether a raw link is open, within which no other may start. */
    boolean inLink() {
        return inLink;
    }

    /** Whether the page holds tags of its author's, which may be unbalanced. */
    boolean hasAuthorsTags() {
        return hasAuthorsTags;
    }

    /** Writes an author's HTML, which starts at a line of a file, and whose broken links have at most a level. */
    void writeAuthored(String html, Location start, LinkBase base, Level level) {
        hasAuthorsTags |= !html.strip().startsWith("<!--")
                || html.indexOf("-->") != html.stripTrailing().length() - 3;
        var lines = new LineCounter(html);
        write(html, offset -> start.plus(lines.at(offset)), base, level);
    }

    /** Writes a template's HTML, all of which is reported at one place. */
    void writeGenerated(DeferredHtml html, Location at) {
        write(html.fill((placeholder, enclosed) -> out.mark(placeholder)), offset -> at, LinkBase.FILE, Level.ERROR);
    }

    private void write(String html, IntFunction<Location> locate, LinkBase base, Level level) {
        scanner.scan(html, token -> {
            if (token.kind() == HtmlScanner.TokenKind.OPENING_TAG) {
                opened(token, copyOpeningTag(html, token, locate, base, level));
                return;
            }
            String written = html.substring(token.start(), token.end());
            out.markup(written);
            if (token.kind() == HtmlScanner.TokenKind.TEXT) {
                out.index(unescape(DeferredHtml.withoutMarks(written)));
            } else if (token.kind() == HtmlScanner.TokenKind.CLOSING_TAG) {
                closed(token);
            }
        });
    }

    /** Copies a tag with placeholders for its addresses, and returns its attributes. */
    private Map<String, String> copyOpeningTag(
            String html, HtmlScanner.Token tag, IntFunction<Location> locate, LinkBase base, Level level) {
        Map<String, String> values = new HashMap<>();
        Matcher attribute =
                ATTRIBUTE.matcher(html).region(tag.start() + 1 + tag.name().length(), tag.end() - 1);
        int done = tag.start();
        while (attribute.find()) {
            String name = attribute.group(1).toLowerCase(Locale.ROOT);
            int group = attribute.group(2) != null ? 2 : attribute.group(3) != null ? 3 : 4;
            String value = unescape(Objects.requireNonNullElse(attribute.group(group), ""))
                    .strip();
            values.putIfAbsent(name, value);
            if (value.isEmpty()) {
                continue;
            }
            Location at = locate.apply(attribute.start());
            String marked = AddressAttributes.replace(
                    tag.name(),
                    name,
                    value,
                    written -> out.address(new Placeholder.Address(
                            written,
                            at,
                            base,
                            AddressAttributes.embeds(name),
                            AddressAttributes.mayFailBuild(name) ? level : Level.WARNING)));
            if (!marked.equals(value)) {
                out.markup(html.substring(done, attribute.start()))
                        .markup(name + "=\"" + HtmlBuffer.escape(marked) + "\"");
                done = attribute.end();
            }
        }
        out.markup(html.substring(done, tag.end()));
        return values;
    }

    private void opened(HtmlScanner.Token tag, Map<String, String> attributes) {
        String id = attributes.getOrDefault("id", "");
        if (!id.isEmpty()) {
            anchors.take(id);
        }
        separateWords(tag);
        String field = attributes.get("data-field");
        if (tag.name().equals("a")) {
            inLink |= attributes.containsKey("href");
            Optional.ofNullable(attributes.get("name")).ifPresent(anchors::addName);
        } else if (tag.isHeading()) {
            boolean listed = !attributes.getOrDefault("class", "").contains("unlisted");
            openHeading = new HeadingTag(
                    tag.name().charAt(1) - '0', out.tagEnd(), out.textLength(), id, /* raw= */ true, listed);
        } else if (tag.name().equals("tr") && field != null) {
            openRow = new OpenRow(id, attributes.getOrDefault("data-path", field), field, out.textLength());
            lastCellStart = out.textLength();
        } else if (tag.name().equals("td")) {
            lastCellStart = out.textLength();
        }
    }

    private void closed(HtmlScanner.Token tag) {
        if (tag.name().equals("a")) {
            inLink = false;
        } else if (tag.isHeading() && openHeading != null) {
            outline.addHeading(openHeading, out.textSince(openHeading.textStart()));
            openHeading = null;
        } else if (tag.name().equals("tr") && openRow != null) {
            // The last cell says what the field means, which is what a search shows.
            outline.addDefinition(
                    new SearchSection(
                            openRow.id,
                            openRow.path,
                            out.textSince(lastCellStart),
                            List.of(openRow.path, openRow.name)),
                    openRow.textStart);
            openRow = null;
        }
        separateWords(tag);
    }

    private void separateWords(HtmlScanner.Token tag) {
        if (!WITHIN_WORDS.contains(tag.name())) {
            out.index(" ");
        }
    }

    private static String unescape(String html) {
        return html.indexOf('&') < 0
                ? html
                : org.jsoup.parser.Parser.unescapeEntities(html, true).replace(DeferredHtml.MARK, ' ');
    }

    /** Counts lines in one pass, since offsets are asked for in order. */
    private static final class LineCounter {
        private final String text;
        private int counted;
        private int line;

        LineCounter(String text) {
            this.text = text;
        }

        int at(int offset) {
            for (; counted < offset; counted++) {
                line += text.charAt(counted) == '\n' ? 1 : 0;
            }
            return line;
        }
    }
}
