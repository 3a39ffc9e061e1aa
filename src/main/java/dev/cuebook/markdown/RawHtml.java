package dev.cuebook.markdown;

import dev.cuebook.finding.Location;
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

/** Copies HTML into a page, noticing its addresses, ids, headings, fields and text, each at its line. */
final class RawHtml {
    private static final Pattern TAG = Pattern.compile(
            "<!--(?:-?>|.*?(?:-->|\\z))|<(/?)([A-Za-z][\\w:-]*+)((?:[^<>\"']++|\"[^\"]*+\"|'[^']*+')*+)>",
            Pattern.DOTALL);
    private static final Pattern ATTRIBUTE =
            Pattern.compile("([^\\s=/]++)(?:\\s*+=\\s*+(?:\"([^\"]*+)\"|'([^']*+)'|(\\S++)))?");
    private static final Pattern CANDIDATE = Pattern.compile("(^\\s*+|,\\s*+)([^\\s,]++)");
    private static final Set<String> NOT_TEXT = Set.of("script", "style", "textarea", "template");
    private static final Set<String> WITHIN_WORDS =
            Set.of("a", "b", "code", "em", "i", "kbd", "mark", "span", "strong", "sub", "sup", "wbr");

    private final PageBuilder builder;
    private Anchors.@Nullable Head heading;
    private @Nullable SearchSection field;
    private int rowStart;
    private int cellStart;
    private String skipping = "";
    private int links;

    RawHtml(PageBuilder builder) {
        this.builder = builder;
    }

    /** Whether a raw link is open, within which no other may start. */
    boolean inLink() {
        return links > 0;
    }

    /** @param locate the place of a line of this HTML, counted from 0 */
    void write(String html, IntFunction<Location> locate, Placeholder.LinkBase origin, Runnable onTag) {
        Matcher tag = TAG.matcher(html);
        var lines = new Lines(html);
        int done = 0;
        while (tag.find()) {
            onTag.run();
            text(html.substring(done, tag.start()));
            done = tag.end();
            String name = tag.group(2) == null ? "" : tag.group(2).toLowerCase(Locale.ROOT);
            boolean closing = "/".equals(tag.group(1));
            if (name.isEmpty() || !(skipping.isEmpty() || (closing && skipping.equals(name)))) {
                builder.html.append(tag.group());
            } else if (closing) {
                builder.html.append(tag.group());
                closed(name);
            } else {
                opened(name, attributes(html, tag, offset -> locate.apply(lines.at(offset)), origin));
            }
        }
        text(html.substring(done));
    }

    private void text(String html) {
        builder.html.append(html);
        if (skipping.isEmpty()) {
            builder.plain.append(unescape(html));
        }
    }

    /** Copies an opening tag with slots for its addresses, and returns its attributes. */
    private Map<String, String> attributes(
            String html, Matcher tag, IntFunction<Location> locate, Placeholder.LinkBase origin) {
        Map<String, String> values = new HashMap<>();
        Matcher attribute = ATTRIBUTE.matcher(html).region(tag.start(3), tag.end(3));
        int done = tag.start();
        while (attribute.find()) {
            String name = attribute.group(1).toLowerCase(Locale.ROOT);
            int group = attribute.group(2) != null ? 2 : attribute.group(3) != null ? 3 : 4;
            String value = unescape(Objects.requireNonNullElse(attribute.group(group), ""))
                    .strip();
            values.putIfAbsent(name, value);
            if (value.isEmpty() || value.startsWith("data:")) {
                continue;
            }
            Location at = locate.apply(attribute.start());
            String marked = switch (name) {
                case "href", "src", "poster" ->
                    SitePaths.leavesTheSite(value) ? value : builder.address(value, at, origin, !name.equals("href"));
                case "srcset" ->
                    CANDIDATE
                            .matcher(value)
                            .replaceAll(each -> Matcher.quoteReplacement(
                                    each.group(1) + builder.address(each.group(2), at, origin, true)));
                default -> value;
            };
            if (!marked.equals(value)) {
                builder.html.append(html, done, attribute.start());
                builder.html
                        .append(name)
                        .append("=\"")
                        .append(PageBuilder.escape(marked))
                        .append('"');
                done = attribute.end();
            }
        }
        builder.html.append(html, done, tag.end());
        return values;
    }

    private void opened(String name, Map<String, String> attributes) {
        String id = attributes.getOrDefault("id", "");
        if (!id.isEmpty()) {
            builder.anchors.taken.add(id);
        }
        if (name.equals("a")) {
            links += attributes.containsKey("href") ? 1 : 0;
            Optional.ofNullable(attributes.get("name")).ifPresent(builder.anchors.names::add);
        }
        if (!WITHIN_WORDS.contains(name)) {
            builder.plain.append(' ');
        }
        String defined = attributes.get("data-field");
        if (NOT_TEXT.contains(name)) {
            skipping = name;
        } else if (isHeading(name)) {
            builder.under = null;
            boolean listed = !attributes.getOrDefault("class", "").contains("unlisted");
            heading = new Anchors.Head(
                    name.charAt(1) - '0',
                    builder.html.length() - 1,
                    builder.plain.length(),
                    0,
                    "",
                    id,
                    !id.isEmpty(),
                    listed);
        } else if (name.equals("tr") && defined != null) {
            String path = attributes.getOrDefault("data-path", defined);
            field = new SearchSection(id, path, "", List.of(path, defined));
            rowStart = builder.plain.length();
            cellStart = rowStart;
        } else if (name.equals("td")) {
            cellStart = builder.plain.length();
        }
    }

    private void closed(String name) {
        skipping = "";
        if (name.equals("a")) {
            links = 0;
        } else if (isHeading(name) && heading != null) {
            builder.anchors.add(new Anchors.Head(
                    heading.level(),
                    heading.tagEnd(),
                    heading.start(),
                    builder.plain.length(),
                    PageBuilder.squeeze(builder.plain.substring(heading.start())),
                    heading.ownId(),
                    heading.tagged(),
                    heading.listed()));
            heading = null;
        } else if (name.equals("tr") && field != null) {
            builder.define(field.id(), field.heading(), field.names(), rowStart, cellStart);
            field = null;
        }
        if (!WITHIN_WORDS.contains(name)) {
            builder.plain.append(' ');
        }
    }

    private static boolean isHeading(String name) {
        return name.length() == 2 && name.charAt(0) == 'h' && name.charAt(1) >= '1' && name.charAt(1) <= '6';
    }

    private static String unescape(String html) {
        return html.indexOf('&') < 0
                ? html
                : org.jsoup.parser.Parser.unescapeEntities(html, true).replace(DeferredHtml.MARK, ' ');
    }

    /** Counts lines in one pass, since offsets are asked for in order. */
    private static final class Lines {
        private final String text;
        private int counted;
        private int line;

        Lines(String text) {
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
