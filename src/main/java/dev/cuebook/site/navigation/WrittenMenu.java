package dev.cuebook.site.navigation;

import dev.cuebook.site.view.PageView.Item;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;

/** Reads a {@code _sidebar.md} or {@code _navbar.md}: lists of links, each under the title that precedes it. */
public final class WrittenMenu {
    /** Entries below this depth are shown at it. */
    private static final int DEEPEST = 8;

    private WrittenMenu() {}

    /** @param html with addresses from the site's top, and empty ones where they lead nowhere */
    public static List<Item> read(String html) {
        return blocks(Jsoup.parseBodyFragment(html).body(), 0);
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

    /** Titles that others follow head no list. */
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
            items.add(new Item(title.title(), title.href(), false, list, title.image(), title.kind(), title.newTab()));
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
