package dev.cuebook.markdown;

import dev.cuebook.schema.Json;
import dev.cuebook.source.Mistake;
import dev.cuebook.source.Rule;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jspecify.annotations.Nullable;

/** What Cuebook adds to CommonMark: heading ids, alerts, task lists, requirement ids and labelled fences. */
final class Dialect {
    private static final Pattern ID = Pattern.compile("\\{#([\\w][\\w.-]*)}\\s*$");
    private static final Pattern ALERT = Pattern.compile("^\\[!(\\w+)]\\s*");
    private static final List<String> ALERTS = List.of("NOTE", "TIP", "IMPORTANT", "WARNING", "CAUTION");

    private final Page page;
    private final Set<String> ids = new HashSet<>();
    private @Nullable String under;

    Dialect(Page page) {
        this.page = page;
    }

    void apply() {
        for (Element element : page.body().getAllElements()) {
            switch (element.normalName()) {
                case "h1", "h2", "h3", "h4", "h5", "h6" -> heading(element);
                case "blockquote" -> alert(element);
                case "p", "li", "td", "th" -> passage(element);
                case "code" -> fence(element);
                default -> {}
            }
        }
    }

    private void heading(Element heading) {
        under = null;
        String own = takeId(heading.childNodes());
        String slug = own != null
                ? own
                : heading.hasAttr("id")
                        ? heading.id()
                        : heading.text()
                                .toLowerCase(Locale.ROOT)
                                .replaceAll("[^\\p{L}\\p{M}\\p{N}_ -]", "")
                                .replace(' ', '-');
        String id = slug.isEmpty() ? "section" : slug;
        for (int repeat = 1; !ids.add(id); repeat++) {
            id = slug + "-" + repeat;
        }
        heading.id(id);
    }

    private void alert(Element quote) {
        Element first = quote.firstElementChild();
        if (first == null || !(first.firstChild() instanceof TextNode text)) {
            return;
        }
        Matcher marker = ALERT.matcher(text.getWholeText());
        if (!marker.find()) {
            return;
        }
        String kind = marker.group(1).toUpperCase(Locale.ROOT);
        if (ALERTS.contains(kind)) {
            text.text(marker.replaceFirst(""));
            quote.addClass("alert")
                    .addClass("alert-" + kind.toLowerCase(Locale.ROOT))
                    .prependElement("strong")
                    .addClass("alert-title")
                    .text(kind.charAt(0) + kind.substring(1).toLowerCase(Locale.ROOT));
        } else {
            page.findings()
                    .add(Rule.UNKNOWN_ALERT.at(
                            page.locate(first, marker.group()),
                            "GitHub shows [!" + marker.group(1) + "] as plain text; the alerts are "
                                    + String.join(", ", ALERTS)));
        }
    }

    private void passage(Element block) {
        List<Node> inline = block.childNodes().stream()
                .takeWhile(node -> !(node instanceof Element child
                        && child.normalName().matches("p|ul|ol|pre|blockquote|table|div|h\\d")))
                .toList();
        String id = takeId(inline);
        String text = inline.stream()
                .map(Dialect::plain)
                .collect(Collectors.joining())
                .replaceAll("\\s+", " ")
                .strip();
        if (text.isEmpty()) {
            return;
        }
        page.passages().add(new Passage(page.locate(block, text), id, text));
        if (id != null) {
            under = id;
            Element paragraph = block.normalName().equals("p")
                    ? block
                    : block.prependElement("p").appendChildren(inline);
            paragraph.attr(Page.REQUIREMENT, id).id(id);
        } else if (block.normalName().equals("li")
                && inline.get(0) instanceof TextNode start
                && start.getWholeText().matches("(?s)\\[[ xX]] .*")) {
            block.prependElement("input")
                    .attr("type", "checkbox")
                    .attr("disabled", true)
                    .attr("aria-label", "Done")
                    .attr("checked", text.charAt(1) != ' ');
            start.text(start.getWholeText().substring(3));
        }
    }

    private static @Nullable String takeId(List<Node> inline) {
        if (!inline.isEmpty() && inline.get(inline.size() - 1) instanceof TextNode last) {
            Matcher id = ID.matcher(last.getWholeText());
            if (id.find()) {
                last.text(last.getWholeText().substring(0, id.start()).stripTrailing());
                return id.group(1);
            }
        }
        return null;
    }

    private static String plain(Node node) {
        if (node instanceof TextNode text) {
            return text.getWholeText();
        }
        String inner = node.childNodes().stream().map(Dialect::plain).collect(Collectors.joining());
        return node.nameIs("code") ? "`" + inner + "`" : inner;
    }

    private void fence(Element code) {
        Element pre = code.parent();
        if (pre == null || !pre.nameIs("pre")) {
            if (code.closest("td, th") != null) {
                code.text(code.wholeText().replace("\\|", "|"));
            }
            return;
        }
        String info = (code.hasAttr(Page.INFO) ? code : pre).attr(Page.INFO).strip();
        if (info.isEmpty()) {
            return;
        }
        var fence = new Fence(
                page.locate(code.hasAttr(Page.LINE) ? code : pre, info),
                List.of(info.split("\\s+")),
                code.wholeText(),
                under);
        pre.attr(Page.INFO, String.join(" ", fence.info()));
        page.fences().add(fence);
        // A block with an ellipsis, a comment or a placeholder is a sketch, and is not meant to parse.
        if (info.equals("json")
                && fence.text().strip().matches("(?s)\\{.*}|\\[.*]")
                && !Pattern.compile("\\.\\.\\.|…|(^|\\s)/[/*]|: *<|\\n}\\s*\\{")
                        .matcher(fence.text())
                        .find()) {
            try {
                Json.parse(fence.text(), fence.location().plus(1));
            } catch (Mistake mistake) {
                page.findings().add(mistake.as(Rule.INVALID_JSON));
            }
        }
    }
}
