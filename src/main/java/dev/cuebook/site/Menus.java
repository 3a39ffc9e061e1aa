package dev.cuebook.site;

import dev.cuebook.markdown.Page;
import dev.cuebook.markdown.Placeholder;
import dev.cuebook.site.navigation.FolderMenu;
import dev.cuebook.site.navigation.Navigation;
import dev.cuebook.site.navigation.WrittenMenu;
import dev.cuebook.site.view.PageView.Item;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** Each folder's sidebar and navbar, read once. Safe to share between threads. */
final class Menus {
    record Pair(Navigation sidebar, Navigation navbar) {}

    private final OutputMap layout;
    private final Links links;
    private final Map<String, String> titles;
    private final List<Item> first;
    private final Map<String, Pair> byFolder = new ConcurrentHashMap<>();
    private final Map<String, Navigation> sidebars = new ConcurrentHashMap<>();
    private final Map<String, Navigation> navbars = new ConcurrentHashMap<>();

    /**
     * @param titles of the pages that a sidebar lists if none is written, by path in the site
     * @param first what every sidebar begins with
     */
    Menus(OutputMap layout, Links links, Map<String, String> titles, List<Item> first) {
        this.layout = layout;
        this.links = links;
        this.titles = titles;
        this.first = first;
    }

    Pair of(String folder) {
        return byFolder.computeIfAbsent(folder, key -> new Pair(sidebar(folder), navbar(folder)));
    }

    private Navigation sidebar(String folder) {
        Page written = layout.nearestPart(layout.sidebarName, folder);
        return sidebars.computeIfAbsent(written == null ? "" : written.path(), key -> {
            List<Item> items = new ArrayList<>(first);
            items.addAll(written == null ? FolderMenu.of(titles) : read(written));
            return new Navigation(items);
        });
    }

    private Navigation navbar(String folder) {
        Page written = layout.nearestPart(layout.navbarName, folder);
        return navbars.computeIfAbsent(
                written == null ? "" : written.path(),
                key -> new Navigation(written == null ? List.of() : read(written)));
    }

    private List<Item> read(Page menu) {
        String self = layout.homeOf(menu);
        return WrittenMenu.read(menu.body()
                .fill((placeholder, enclosed) -> placeholder instanceof Placeholder.Address address
                        ? Objects.requireNonNullElse(links.href(address, menu, self, null), "")
                        : enclosed));
    }
}
