package dev.cuebook.site.navigation;

import dev.cuebook.markdown.SitePaths;
import dev.cuebook.site.view.PageView.Item;
import dev.cuebook.site.view.PageView.Link;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A sidebar or navbar, with addresses from the site's top, and the order of reading that it gives. */
public final class Navigation {
    /** A navigation with more entries is shown in part, which keeps a page's size from growing with the site. */
    private static final int MOST_SHOWN_WHOLE = 100;

    private static final int MOST_SHOWN_OF_A_LIST = 20;
    /**
     * Up to this many top-level entries of a written menu are in each page's HTML. A script adds any more as the page
     * loads.
     */
    private static final int MOST_SHOWN_OF_A_WRITTEN_TOP = 200;

    /** Where the entries come from. */
    public enum Origin {
        WRITTEN,
        FOLDERS
    }

    /** @param indexes the index in each list that leads to a page */
    private record Position(int order, List<Integer> indexes) {}

    private final List<Item> items;
    private final Origin origin;
    private final int number;
    private final List<Link> order = new ArrayList<>();
    private final Map<String, Position> positions = new HashMap<>();
    private int size;

    /** @param number tells it from the site's others, and names the script that holds it whole */
    public Navigation(List<Item> items, Origin origin, int number) {
        this.origin = origin;
        this.number = number;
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

    public int number() {
        return number;
    }

    /** All the entries, if pages show only some of them; else none. */
    public List<Item> itemsToUnfold() {
        return size <= MOST_SHOWN_WHOLE ? List.of() : items;
    }

    /** Where a page, given by its address from the site's top, comes in the order of reading, if it is listed. */
    public Optional<Integer> placeOf(String page) {
        return Optional.ofNullable(positions.get(page)).map(Position::order);
    }

    /** What a page shows: all of a small navigation; of a large one, its own branch and the neighbours. */
    public List<Item> shownOn(String page, String root) {
        Position position = positions.get(page);
        int most = origin == Origin.WRITTEN && items.size() <= MOST_SHOWN_OF_A_WRITTEN_TOP
                ? items.size()
                : MOST_SHOWN_OF_A_LIST;
        return shown(
                items, most, position == null ? List.of() : position.indexes(), new Unfolding(number, List.of()), root);
    }

    /**
     * @param indexes those that lead from this list to the page
     * @param place where this list is in the whole navigation
     */
    private List<Item> shown(List<Item> list, int most, List<Integer> indexes, Unfolding place, String root) {
        boolean whole = size <= MOST_SHOWN_WHOLE;
        int own = indexes.isEmpty() ? -1 : indexes.get(0);
        int from = whole ? 0 : Math.max(0, Math.min(own - most / 2, list.size() - most));
        int to = whole ? list.size() : Math.min(list.size(), from + most);
        List<Item> shown = new ArrayList<>(to - from + 2);
        addMore(shown, list, from - 1, -1, place, root);
        for (int i = from; i < to; i++) {
            Item item = list.get(i);
            boolean open = item.hasChildren() && (whole || i == own);
            boolean folded = item.hasChildren() && !open;
            var seen = new Item(
                    item.title(),
                    fromRoot(root, folded ? firstPage(item) : item.href()),
                    i == own && indexes.size() == 1,
                    open
                            ? shown(
                                    item.children(),
                                    MOST_SHOWN_OF_A_LIST,
                                    i == own ? indexes.subList(1, indexes.size()) : List.of(),
                                    place.childrenOf(i),
                                    root)
                            : List.of(),
                    fromRoot(root, item.image()),
                    item.kind(),
                    item.newTab(),
                    null);
            shown.add(folded ? seen.folded(place.childrenOf(i).whole(item.href() == null)) : seen);
        }
        addMore(shown, list, to, 1, place, root);
        return shown;
    }

    /** Stands for the entries from {@code nearest} to one end of the list, so that every page can be reached. */
    private void addMore(List<Item> shown, List<Item> list, int nearest, int step, Unfolding place, String root) {
        for (int i = nearest; i >= 0 && i < list.size(); i += step) {
            String href = firstPage(list.get(i));
            if (href != null) {
                int from = step < 0 ? 0 : nearest;
                int to = step < 0 ? nearest + 1 : list.size();
                boolean atOnce = origin == Origin.WRITTEN && place.isTopLevel();
                shown.add(Item.more(to - from, root + href, place.range(from, to, atOnce)));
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
