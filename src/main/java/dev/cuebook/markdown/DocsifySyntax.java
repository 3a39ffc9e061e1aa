package dev.cuebook.markdown;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;

/** What docsify adds to Markdown, includes aside: callouts, tabs, and options on headings, links and images. */
final class DocsifySyntax {
    private static final Pattern OPTION = Pattern.compile("(?:^|\\s):([a-z-]+)(?:=(\\S+))?");
    private static final Pattern HEADING_ID = Pattern.compile("\\s+:id=(\\S+)\\s*$");

    private DocsifySyntax() {}

    static void apply(Element body) {
        body.select("h1, h2, h3, h4, h5, h6").forEach(DocsifySyntax::heading);
        body.select("p").forEach(DocsifySyntax::callout);
        body.select("a[title], img[title]").stream()
                .filter(element -> !element.attr("title").equals(":schema"))
                .forEach(DocsifySyntax::options);
        body.nodeStream(Comment.class)
                .filter(comment -> marks(comment, "tabs:start"))
                .toList()
                .forEach(DocsifySyntax::tabs);
    }

    /** The options in a title such as {@code ':include :type=code'}. */
    static Map<String, String> optionsOf(Element element) {
        Map<String, String> options = new HashMap<>();
        OPTION.matcher(element.attr("title"))
                .results()
                .forEach(match -> options.put(match.group(1), Objects.requireNonNullElse(match.group(2), "")));
        return options;
    }

    private static void heading(Element heading) {
        if (heading.html().contains("{docsify-ignore")) {
            Element scope = heading.html().contains("{docsify-ignore-all}") ? heading.root() : heading;
            scope.select("h2, h3").addClass(Page.UNLISTED);
        }
        for (TextNode text : heading.textNodes()) {
            text.text(text.getWholeText().replaceAll("\\{docsify-ignore(-all)?}", ""));
            Matcher id = HEADING_ID.matcher(text.getWholeText());
            if (id.find()) {
                heading.id(id.group(1));
                text.text(id.replaceFirst(""));
            }
        }
    }

    private static void callout(Element paragraph) {
        if (paragraph.firstChild() instanceof TextNode text
                && text.getWholeText().matches("(?s)[!?]>\\s.*")) {
            text.text((text.getWholeText().startsWith("!") ? "[!IMPORTANT]" : "[!TIP]")
                    + text.getWholeText().substring(2));
            var quote = new Element("blockquote");
            paragraph.before(quote);
            quote.appendChild(paragraph);
        }
    }

    private static void options(Element element) {
        optionsOf(element).forEach((name, value) -> {
            switch (name) {
                case "target", "class", "id" -> element.attr(name, value);
                case "disabled" -> element.removeAttr("href");
                case "size" -> {
                    String[] size = value.split("x");
                    IntStream.range(0, Math.min(2, size.length))
                            .filter(i -> size[i].matches("\\d+%?"))
                            .forEach(i -> element.attr(
                                    "style",
                                    element.attr("style")
                                            + (i == 0 ? "width:" : "height:")
                                            + size[i]
                                            + (size[i].endsWith("%") ? ";" : "px;")));
                }
                default -> {}
            }
        });
        String title = OPTION.matcher(element.attr("title")).replaceAll("").strip();
        if (title.isEmpty()) {
            element.removeAttr("title");
        } else {
            element.attr("title", title);
        }
    }

    /** Between the two markers, each heading in bold opens a tab. */
    private static void tabs(Comment start) {
        var group = new Element("div").addClass("tabs");
        start.before(group);
        Element tab = group;
        for (Node node = start.nextSibling(); node != null && !marks(node, "tabs:end"); node = start.nextSibling()) {
            if (node instanceof Element heading
                    && heading.normalName().matches("h[1-6]")
                    && heading.select("> strong").text().equals(heading.text())) {
                tab = group.appendElement("div").addClass("tab");
                heading.addClass("tab-title").addClass(Page.UNLISTED);
            }
            tab.appendChild(node);
        }
    }

    private static boolean marks(Node node, String marker) {
        return node instanceof Comment comment && comment.getData().strip().equals(marker);
    }
}
