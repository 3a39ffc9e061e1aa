package dev.cuebook.site;

import dev.cuebook.markdown.html.HtmlPage;
import dev.cuebook.markdown.html.Placeholder;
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
    record SidebarAndNavbar(Navigation sidebar, Navigation navbar) {}

    private final OutputMap outputs;
    private final LinkResolver links;
    private final Map<String, String> titles;
    private final List<Item> firstItems;
    private final Map<String, SidebarAndNavbar> byFolder = new ConcurrentHashMap<>();
    private final Map<String, Navigation> sidebars = new ConcurrentHashMap<>();
    private final Map<String, Navigation> navbars = new ConcurrentHashMap<>();

    /**
     * @param titles of the pages that a sidebar lists if none is written, by path in the site
     * @param firstItems what every sidebar begins with
     */
    Menus(OutputMap outputs, LinkResolver links, Map<String, String> titles, List<Item> firstItems) {
        this.outputs = outputs;
        this.links = links;
        this.titles = titles;
        this.firstItems = firstItems;
    }

    SidebarAndNavbar of(String folder) {
        return byFolder.computeIfAbsent(folder, key -> new SidebarAndNavbar(sidebar(folder), navbar(folder)));
    }

    private Navigation sidebar(String folder) {
        HtmlPage written = outputs.sidebarOf(folder);
        return sidebars.computeIfAbsent(written == null ? "" : written.path(), key -> {
            List<Item> items = new ArrayList<>(firstItems);
            items.addAll(written == null ? FolderMenu.of(titles) : read(written));
            return new Navigation(items);
        });
    }

    private Navigation navbar(String folder) {
        HtmlPage written = outputs.navbarOf(folder);
        return navbars.computeIfAbsent(
                written == null ? "" : written.path(),
                key -> new Navigation(written == null ? List.of() : read(written)));
    }

    private List<Item> read(HtmlPage menu) {
        String shownOn = outputs.homeOf(menu);
        return WrittenMenu.read(menu.body()
                .fill((placeholder, enclosed) -> placeholder instanceof Placeholder.Address address
                        ? Objects.requireNonNullElse(links.href(address, menu, shownOn, null), "")
                        : enclosed));
    }
}
