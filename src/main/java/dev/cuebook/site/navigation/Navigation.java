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

    private static final int WINDOW = 20;

    /** @param way the index in each list that leads to a page */
    private record Place(int order, List<Integer> way) {}

    private final List<Item> items;
    private final List<Link> order = new ArrayList<>();
    private final Map<String, Place> places = new HashMap<>();
    private int size;

    public Navigation(List<Item> items) {
        this.items = items;
        note(items, new ArrayList<>());
    }

    private void note(List<Item> list, List<Integer> way) {
        for (int i = 0; i < list.size(); i++) {
            size++;
            way.add(i);
            Item item = list.get(i);
            String href = item.href();
            if (href != null
                    && href.endsWith(".html")
                    && !SitePaths.leavesTheSite(href)
                    && !item.title().isEmpty()
                    && !places.containsKey(href)) {
                places.put(href, new Place(order.size(), List.copyOf(way)));
                order.add(new Link(item.title(), href));
            }
            note(item.children(), way);
            way.remove(way.size() - 1);
        }
    }

    /** What a page shows: all of a small navigation; of a large one, its own branch and the neighbours. */
    public List<Item> seenFrom(String page, String root) {
        Place place = places.get(page);
        return seen(items, place == null ? List.of() : place.way(), root);
    }

    private List<Item> seen(List<Item> list, List<Integer> way, String root) {
        boolean whole = size <= MOST_SHOWN_WHOLE;
        int own = way.isEmpty() ? -1 : way.get(0);
        int from = whole ? 0 : Math.max(0, Math.min(own - WINDOW / 2, list.size() - WINDOW));
        int to = whole ? list.size() : Math.min(list.size(), from + WINDOW);
        List<Item> shown = new ArrayList<>(to - from + 2);
        addMore(shown, list, from - 1, -1, root);
        for (int i = from; i < to; i++) {
            Item item = list.get(i);
            boolean open = item.hasChildren() && (whole || i == own);
            boolean folded = item.hasChildren() && !open;
            var seen = new Item(
                    item.title(),
                    within(root, folded ? firstPage(item) : item.href()),
                    i == own && way.size() == 1,
                    open ? seen(item.children(), i == own ? way.subList(1, way.size()) : List.of(), root) : List.of(),
                    within(root, item.image()),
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

    private static @Nullable String within(String root, @Nullable String address) {
        return address == null || SitePaths.leavesTheSite(address) ? address : root + address;
    }

    public @Nullable Link neighbour(String page, int step, String root) {
        Place place = places.get(page);
        int at = place == null ? -1 : place.order() + step;
        return at < 0 || at >= order.size()
                ? null
                : new Link(order.get(at).title(), root + order.get(at).href());
    }
}
