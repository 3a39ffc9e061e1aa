package dev.cuebook.site.navigation;

import dev.cuebook.markdown.SitePaths;
import dev.cuebook.site.view.PageView.Item;
import dev.cuebook.site.view.PageView.Link;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A sidebar or navbar, with addresses from the site's top, and the order of reading that it gives. */
public final class Navigation {
    /** A navigation with more entries is shown in part, which keeps a page's size from growing with the site. */
    private static final int MOST_SHOWN_WHOLE = 100;

    private static final int MOST_SHOWN_OF_A_LIST = 20;

    /** @param indexes the index in each list that leads to a page */
    private record Position(int order, List<Integer> indexes) {}

    private final List<Item> items;
    private final List<Link> order = new ArrayList<>();
    private final Map<String, Position> positions = new HashMap<>();
    private int size;

    public Navigation(List<Item> items) {
        this.items = items;
        index(items, new ArrayList<>());
    }

    private void index(List<Item> list, List<Integer> indexes) {
        for (int i = 0; i < list.size(); i++) {
            size++;
            indexes.add(i);
            Item item = list.get(i);
            String href = item.href();
            if (href != null
                    && href.endsWith(".html")
                    && !SitePaths.leavesTheSite(href)
                    && !item.title().isEmpty()
                    && !positions.containsKey(href)) {
                positions.put(href, new Position(order.size(), List.copyOf(indexes)));
                order.add(new Link(item.title(), href));
            }
            index(item.children(), indexes);
            indexes.remove(indexes.size() - 1);
        }
    }

    /** What a page shows: all of a small navigation; of a large one, its own branch and the neighbours. */
    public List<Item> shownOn(String page, String root) {
        Position position = positions.get(page);
        return shown(items, position == null ? List.of() : position.indexes(), root);
    }

    private List<Item> shown(List<Item> list, List<Integer> indexes, String root) {
        boolean whole = size <= MOST_SHOWN_WHOLE;
        int own = indexes.isEmpty() ? -1 : indexes.get(0);
        int from =
                whole ? 0 : Math.max(0, Math.min(own - MOST_SHOWN_OF_A_LIST / 2, list.size() - MOST_SHOWN_OF_A_LIST));
        int to = whole ? list.size() : Math.min(list.size(), from + MOST_SHOWN_OF_A_LIST);
        List<Item> shown = new ArrayList<>(to - from + 2);
        addMore(shown, list, from - 1, -1, root);
        for (int i = from; i < to; i++) {
            Item item = list.get(i);
            boolean open = item.hasChildren() && (whole || i == own);
            boolean folded = item.hasChildren() && !open;
            var seen = new Item(
                    item.title(),
                    fromRoot(root, folded ? firstPage(item) : item.href()),
                    i == own && indexes.size() == 1,
                    open
                            ? shown(item.children(), i == own ? indexes.subList(1, indexes.size()) : List.of(), root)
                            : List.of(),
                    fromRoot(root, item.image()),
                    item.kind(),
                    item.newTab());
            shown.add(folded ? seen.folded() : seen);
        }
        addMore(shown, list, to, 1, root);
        return shown;
    }

    /** Stands for the entries from {@code nearest} to one end of the list, so that every page can be reached. */
    private static void addMore(List<Item> shown, List<Item> list, int nearest, int step, String root) {
        for (int i = nearest; i >= 0 && i < list.size(); i += step) {
            String href = firstPage(list.get(i));
            if (href != null) {
                shown.add(Item.more(step < 0 ? nearest + 1 : list.size() - nearest, root + href));
                return;
            }
        }
    }

    private static @Nullable String firstPage(Item item) {
        String href = item.href();
        if (href != null && SitePaths.leavesTheSite(href)) {
            href = null;
        }
        for (int i = 0; href == null && i < item.children().size(); i++) {
            href = firstPage(item.children().get(i));
        }
        return href;
    }

    private static @Nullable String fromRoot(String root, @Nullable String address) {
        return address == null || SitePaths.leavesTheSite(address) ? address : root + address;
    }

    public @Nullable Link previous(String page, String root) {
        return neighbour(page, -1, root);
    }

    public @Nullable Link next(String page, String root) {
        return neighbour(page, 1, root);
    }

    private @Nullable Link neighbour(String page, int step, String root) {
        Position position = positions.get(page);
        int at = position == null ? -1 : position.order() + step;
        return at < 0 || at >= order.size()
                ? null
                : new Link(order.get(at).title(), root + order.get(at).href());
    }
}
