package dev.cuebook.site;

import dev.cuebook.markdown.Page;
import dev.cuebook.site.theme.PageView.Item;
import dev.cuebook.site.theme.PageView.Link;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** The sidebar, with addresses from the site's top, and the order of reading that it gives. */
record Navigation(List<Item> items, List<Link> order) {
    /** The most entries shown of one list, which keeps a page's size from growing with the site. */
    private static final int WINDOW = 40;

    private static Navigation of(List<Item> items) {
        return new Navigation(
                items,
                items.stream()
                        .flatMap(Navigation::flat)
                        .filter(item ->
                                item.href() != null && !item.href().contains("#") && !Links.leavesTheSite(item.href()))
                        .map(item -> new Link(item.title(), String.valueOf(item.href())))
                        .toList());
    }

    /** Reads a {@code _sidebar.md}: lists of links, each under the title that precedes it. */
    static Navigation written(Page sidebar, Links links) {
        List<Item> items = new ArrayList<>();
        String title = "";
        for (Element block : sidebar.body().children()) {
            if (block.is("ul, ol")) {
                items.addAll(
                        title.isEmpty()
                                ? list(block, sidebar, links)
                                : List.of(new Item(title, null, false, list(block, sidebar, links))));
            }
            title = block.is("ul, ol") ? "" : block.text();
        }
        return of(items);
    }

    private static List<Item> list(Element list, Page sidebar, Links links) {
        return list.children().stream()
                .map(entry -> {
                    Element link = entry.selectFirst("> a[href], > :not(ul, ol) a[href]");
                    List<Item> below = entry.select("> ul, > ol").stream()
                            .flatMap(inner -> list(inner, sidebar, links).stream())
                            .toList();
                    if (link == null) {
                        return new Item(
                                (entry.ownText() + " "
                                                + entry.select("> :not(ul, ol)").text())
                                        .strip(),
                                null,
                                false,
                                below);
                    }
                    String address = link.attr("href");
                    return new Item(
                            link.text(),
                            Links.leavesTheSite(address)
                                    ? address
                                    : links.resolve(sidebar, link, address).orElse(null),
                            false,
                            below);
                })
                .toList();
    }

    /** Follows the folders, given the title of each page by its path in the site. */
    static Navigation derived(Map<String, String> titles) {
        return of(folder("", titles));
    }

    private static List<Item> folder(String prefix, Map<String, String> titles) {
        List<Item> items = new ArrayList<>();
        Map<String, Map<String, String>> folders = new TreeMap<>();
        new TreeMap<>(titles).forEach((path, title) -> {
            int slash = path.indexOf('/', prefix.length());
            if (slash >= 0) {
                folders.computeIfAbsent(path.substring(prefix.length(), slash), name -> new HashMap<>())
                        .put(path, title);
            } else {
                items.add(
                        path.equals(prefix + "index.html") ? 0 : items.size(),
                        new Item(title, Links.encode(path), false, List.of()));
            }
        });
        folders.forEach((name, inside) -> items.add(new Item(
                name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1),
                null,
                false,
                folder(prefix + name + "/", inside))));
        return items;
    }

    /** What a page shows: all of a small navigation; of a large one, its own branch and the neighbours. */
    List<Item> seenFrom(String page, String root) {
        return seen(items, page, root);
    }

    private List<Item> seen(List<Item> list, String page, String root) {
        int at = IntStream.range(0, list.size())
                .filter(i -> leadsTo(list.get(i), page))
                .findFirst()
                .orElse(0);
        int from = Math.max(0, Math.min(at - WINDOW / 2, list.size() - WINDOW));
        return list.stream()
                .skip(from)
                .limit(WINDOW)
                .map(item -> {
                    boolean open = order.size() <= 2 * WINDOW || leadsTo(item, page);
                    String href = open
                            ? item.href()
                            : flat(item)
                                    .map(Item::href)
                                    .filter(Objects::nonNull)
                                    .findFirst()
                                    .orElse(null);
                    return new Item(
                            item.title(),
                            href == null || Links.leavesTheSite(href) ? href : root + href,
                            page.equals(href),
                            open ? seen(item.children(), page, root) : List.of());
                })
                .toList();
    }

    @Nullable
    Link neighbour(String page, int step, String root) {
        return IntStream.range(0, order.size())
                .filter(i -> order.get(i).href().equals(page))
                .limit(1)
                .map(i -> i + step)
                .filter(i -> i >= 0 && i < order.size())
                .mapToObj(
                        i -> new Link(order.get(i).title(), root + order.get(i).href()))
                .findFirst()
                .orElse(null);
    }

    private static boolean leadsTo(Item item, String page) {
        return page.equals(item.href()) || item.children().stream().anyMatch(child -> leadsTo(child, page));
    }

    private static Stream<Item> flat(Item item) {
        return Stream.concat(Stream.of(item), item.children().stream().flatMap(Navigation::flat));
    }
}
