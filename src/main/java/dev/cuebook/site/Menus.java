package dev.cuebook.site;

import dev.cuebook.finding.Finding;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.markdown.html.HtmlPage;
import dev.cuebook.markdown.html.Placeholder;
import dev.cuebook.project.Project;
import dev.cuebook.site.navigation.FolderMenu;
import dev.cuebook.site.navigation.MkDocsMenu;
import dev.cuebook.site.navigation.Navigation;
import dev.cuebook.site.navigation.Navigation.Origin;
import dev.cuebook.site.navigation.WrittenMenu;
import dev.cuebook.site.view.PageView.Item;
import dev.cuebook.site.view.Theme;
import dev.cuebook.text.JsonString;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Each folder's sidebar and navbar, read once. A sidebar is the first that there is of: a {@code _sidebar.md}, a
 * {@code SUMMARY.md}, the {@code nav} of {@code mkdocs.yml}, and the folders.
 */
final class Menus {
    /** Holds a script for each menu that is too large for pages to show whole. */
    static final String FOLDER = Theme.ASSETS + "menus/";

    private static final String SUMMARY = "SUMMARY.md";

    record SidebarAndNavbar(Navigation sidebar, Navigation navbar) {}

    private final OutputMap outputs;
    private final LinkResolver links;
    private final Map<String, String> titles;
    private final List<Item> firstItems;
    private final List<Finding> findings = new ArrayList<>();
    /** The entries of each {@code SUMMARY.md} that is a table of contents, by its folder. */
    private final Map<String, List<Item>> summaries = new HashMap<>();

    private final Map<String, Navigation> bySource = new LinkedHashMap<>();
    private final Map<String, SidebarAndNavbar> byFolder = new HashMap<>();

    /**
     * @param titles of the pages that a sidebar lists if none is written, by path in the site
     * @param firstItems what every sidebar begins with
     */
    Menus(Project project, OutputMap outputs, LinkResolver links, Map<String, String> titles, List<Item> firstItems) {
        this.outputs = outputs;
        this.links = links;
        this.titles = new HashMap<>(titles);
        this.firstItems = firstItems;
        outputs.pages().values().forEach(this::readIfSummary);
        List<Item> mkDocs = readMkDocs(project);
        for (String folder : outputs.folders()) {
            byFolder.put(folder, new SidebarAndNavbar(sidebar(folder, mkDocs), navbar(folder)));
        }
    }

    SidebarAndNavbar of(String folder) {
        return Objects.requireNonNull(byFolder.get(folder));
    }

    List<Finding> findings() {
        return findings;
    }

    /** The scripts from which {@code navigation.js} unfolds entries, by path in the site. */
    Map<String, Supplier<byte[]>> scripts(Theme theme) {
        Map<String, Supplier<byte[]>> scripts = new LinkedHashMap<>();
        for (Navigation menu : bySource.values()) {
            if (!menu.itemsToUnfold().isEmpty()) {
                scripts.put(FOLDER + menu.number() + ".js", () -> script(menu, theme));
            }
        }
        return scripts;
    }

    /** The menu is a script rather than JSON, since a page that is opened from {@code file://} cannot fetch files. */
    private static byte[] script(Navigation menu, Theme theme) {
        String html = menu.itemsToUnfold().stream()
                .map(item -> theme.render("item", item))
                .collect(Collectors.joining());
        return ("document.currentScript.dataset.entries = " + JsonString.of(html) + ";\n")
                .getBytes(StandardCharsets.UTF_8);
    }

    private void readIfSummary(SitePage page) {
        String path = page.html().path();
        List<Item> items = path.equals(SUMMARY) || path.endsWith("/" + SUMMARY)
                ? WrittenMenu.readSummary(html(page.html()))
                : List.of();
        if (!items.isEmpty()) {
            summaries.put(SitePaths.folderOf(path), items);
            titles.remove(page.output());
        }
    }

    private List<Item> readMkDocs(Project project) {
        if (MkDocsMenu.files(project).isEmpty()) {
            return List.of();
        }
        Map<String, Item> entries = new HashMap<>();
        outputs.outputBySource()
                .forEach((source, output) -> entries.put(
                        source,
                        new Item(titles.getOrDefault(output, output), SitePaths.encode(output), false, List.of())));
        var menu = new MkDocsMenu(project, entries);
        findings.addAll(menu.findings());
        return menu.items();
    }

    private Navigation sidebar(String folder, List<Item> mkDocs) {
        HtmlPage written = outputs.sidebarOf(folder);
        if (written != null) {
            return sidebarFrom(written.path(), Origin.WRITTEN, () -> WrittenMenu.read(html(written)));
        }
        Optional<Map.Entry<String, List<Item>>> summary = summaries.entrySet().stream()
                .filter(each -> folder.startsWith(each.getKey()) || (summaries.size() == 1 && mkDocs.isEmpty()))
                .max(Map.Entry.comparingByKey());
        if (summary.isPresent()) {
            return sidebarFrom(
                    summary.get().getKey() + SUMMARY,
                    Origin.WRITTEN,
                    () -> withOtherPages(summary.get().getValue()));
        }
        return mkDocs.isEmpty()
                ? sidebarFrom("folders", Origin.FOLDERS, () -> FolderMenu.of(titles))
                : sidebarFrom("mkdocs.yml", Origin.WRITTEN, () -> withOtherPages(mkDocs));
    }

    private Navigation sidebarFrom(String source, Origin origin, Supplier<List<Item>> items) {
        return menu(
                "sidebar " + source,
                origin,
                () -> Stream.concat(firstItems.stream(), items.get().stream()).toList());
    }

    /** Adds the pages that a SUMMARY.md or mkdocs.yml leaves out, at the end, so that every page can be reached. */
    private List<Item> withOtherPages(List<Item> ordered) {
        var listed = new Navigation(ordered, Origin.WRITTEN, bySource.size());
        Map<String, String> others = new HashMap<>(titles);
        others.keySet()
                .removeIf(output -> listed.placeOf(SitePaths.encode(output)).isPresent());
        List<Item> items = new ArrayList<>(ordered);
        String home = others.remove("index.html");
        if (home != null) {
            items.add(0, new Item(home, "index.html", false, List.of()));
        }
        if (!others.isEmpty()) {
            items.add(new Item("Other pages", null, false, FolderMenu.of(others)));
        }
        return items;
    }

    private Navigation navbar(String folder) {
        HtmlPage written = outputs.navbarOf(folder);
        return written == null
                ? menu("no navbar", Origin.WRITTEN, List::of)
                : menu("navbar " + written.path(), Origin.WRITTEN, () -> WrittenMenu.read(html(written)));
    }

    private Navigation menu(String source, Origin origin, Supplier<List<Item>> items) {
        return bySource.computeIfAbsent(source, key -> new Navigation(items.get(), origin, bySource.size()));
    }

    /** With addresses from the site's top. */
    private String html(HtmlPage menu) {
        String shownOn = outputs.homeOf(menu);
        return menu.body()
                .fill((placeholder, enclosed) -> placeholder instanceof Placeholder.Address address
                        ? Objects.requireNonNullElse(links.href(address, menu, shownOn, null), "")
                        : enclosed);
    }
}
