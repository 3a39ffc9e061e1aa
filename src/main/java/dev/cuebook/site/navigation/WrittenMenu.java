package dev.cuebook.site.navigation;

import dev.cuebook.site.view.PageView.Item;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;

/** Reads a {@code _sidebar.md}, {@code _navbar.md} or {@code SUMMARY.md}: lists of links, each under the title that precedes it. */
public final class WrittenMenu {
    /** Entries below this depth are shown at it. */
    private static final int DEEPEST = 8;

    private WrittenMenu() {}

    /**
     * Reads the entries of a menu from its HTML.
     *
     * @param html with addresses from the site's top, and empty ones where they lead nowhere
     */
    public static List<Item> read(String html) {
        Element body = Jsoup.parseBodyFragment(html).body();
        removeControls(body);
        return blocks(body, 0);
    }

    /** The same for the table of contents of mdBook or GitBook. Empty if the page is rather a summary in prose. */
    public static List<Item> readSummary(String html) {
        Element body = Jsoup.parseBodyFragment(html).body();
        body.select("body > h1:first-child").remove();
        int linked = body.select("a[href]:not([href*=//])").text().length();
        if (body.selectFirst("li a") == null || 3 * linked < body.text().length()) {
            return List.of();
        }
        // In "[Preface](preface.md)" followed by a list, the preface is an entry of its own, not the list's title.
        body.select("body > p:has(a)").wrap("<ul><li></li></ul>");
        return blocks(body, 0);
    }

    /**
     * Removes form controls, such as a theme switch, which need scripts that this site lacks. A control's caption goes
     * too, or it would be taken for a title.
     */
    private static void removeControls(Element body) {
        Set<Element> holdingEntries = new HashSet<>(Set.of(body));
        for (Element entry : body.select("a[href], ul, ol")) {
            holdingEntries.add(entry);
            holdingEntries.addAll(entry.parents());
        }
        for (Element control : body.select("input:not([type=checkbox][disabled]), button, select, textarea, label")) {
            Stream.concat(Stream.of(control), control.parents().stream())
                    .takeWhile(around -> !holdingEntries.contains(around))
                    .reduce((inner, outer) -> outer)
                    .ifPresent(Element::empty);
        }
    }

    private static List<Item> blocks(Element parent, int depth) {
        List<Item> items = new ArrayList<>();
        var line = new Element("p");
        List<Item> titles = List.of();
        for (Node node : List.copyOf(parent.childNodes())) {
            if (!(node instanceof Element block && (block.isBlock() || block.nameIs("summary")))) {
                line.appendChild(node);
                continue;
            }
            titles = replaceTitles(items, titles, labels(line));
            line = new Element("p");
            if (block.nameIs("hr")) {
                items.addAll(titles);
                items.add(Item.rule());
                titles = List.of();
            } else if (block.nameIs("ul") || block.nameIs("ol")) {
                List<Item> list = new ArrayList<>();
                block.children().forEach(entry -> list.addAll(blocks(entry, depth + 1)));
                addGroup(items, titles, list, depth);
                titles = List.of();
            } else if (block.selectFirst("ul, ol") != null) {
                addGroup(items, titles, blocks(block, depth + 1), depth);
                titles = List.of();
            } else {
                titles = replaceTitles(items, titles, labels(block));
            }
        }
        titles = replaceTitles(items, titles, labels(line));
        items.addAll(titles);
        return items;
    }

    /**
     * Only the title just before a list heads it. In {@code **A**}, {@code **B**}, {@code - page}, B heads the list, and
     * A becomes an entry of its own. Returns the titles that may still head a list.
     */
    private static List<Item> replaceTitles(List<Item> items, List<Item> titles, List<Item> following) {
        if (following.isEmpty()) {
            return titles;
        }
        items.addAll(titles);
        return following;
    }

    private static void addGroup(List<Item> items, List<Item> titles, List<Item> list, int depth) {
        items.addAll(titles);
        if (titles.isEmpty() || depth >= DEEPEST) {
            items.addAll(list);
        } else {
            Item title = items.remove(items.size() - 1);
            items.add(title.withChildren(list));
        }
    }

    /** One entry for a line, or one for each of its links if it has several. */
    private static List<Item> labels(Element line) {
        List<Element> links = line.select("a[href]");
        if (links.size() > 1) {
            return links.stream().flatMap(link -> label(link, link)).toList();
        }
        return label(line, links.isEmpty() ? line : links.get(0)).toList();
    }

    private static Stream<Item> label(Element words, Element link) {
        Element image = words.selectFirst("img[src~=.]");
        String href = link.attr("href");
        var item = new Item(words.text(), href.isEmpty() ? null : href, false, List.of())
                .withImage(image == null ? null : image.attr("src"));
        return item.title().isEmpty() && image == null
                ? Stream.empty()
                : Stream.of(link.attr("target").equals("_blank") ? item.inNewTab() : item);
    }
}
