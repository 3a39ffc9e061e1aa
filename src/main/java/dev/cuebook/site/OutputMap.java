package dev.cuebook.site;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.markdown.html.HtmlPage;
import dev.cuebook.project.Project;
import dev.cuebook.site.docsify.Alias;
import dev.cuebook.site.docsify.DocsifySettings;
import dev.cuebook.site.search.SearchIndex;
import dev.cuebook.text.Suggestions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which source becomes which file of the site, and which pages are the sidebars, navbars and covers of others. */
final class OutputMap {
    private final Map<String, SitePage> pages = new LinkedHashMap<>();
    private final Map<String, Path> copies = new LinkedHashMap<>();
    private final Map<String, String> outputBySource = new HashMap<>();
    /** By path in the content. */
    private final Map<String, HtmlPage> menusAndCovers = new TreeMap<>();

    private final List<Finding> findings = new ArrayList<>();
    private final DocsifySettings docsify;
    private final String sidebarName;
    private final String navbarName;
    private final String coverName;
    private final Map<String, String> covers;

    OutputMap(SiteConfig config, List<SitePage> all, List<Path> assets) {
        docsify = config.docsify();
        sidebarName = docsify.fileNamedBy("loadSidebar", "_sidebar.md");
        navbarName = docsify.fileNamedBy("loadNavbar", "_navbar.md");
        coverName = docsify.fileNamedBy("coverpage", "_coverpage.md");
        covers = docsify.covers();
        List<String> menuAndCoverNames = Stream.of(
                        sidebarName, navbarName, coverName, "_sidebar.md", "_navbar.md", "_coverpage.md")
                .map(name -> "/" + name)
                .toList();
        for (SitePage sitePage : all) {
            String path = sitePage.html().path();
            if (endsWithAny("/" + path, menuAndCoverNames) || covers.containsValue(path)) {
                menusAndCovers.put(path, sitePage.html());
            } else {
                add(sitePage);
            }
        }
        String content = config.project().contentPrefix();
        for (Path asset : assets) {
            String name = config.project().name(asset);
            String output = name.startsWith(content) ? name.substring(content.length()) : name;
            outputBySource.put(name, output);
            if (!(docsify.isPresent() && output.equals("index.html"))) {
                addCopy(asset, output, config.project());
            }
        }
        reportUnshown();
        for (String key : List.of("loadSidebar", "loadNavbar", "coverpage")) {
            String name = docsify.fileNamedBy(key, "");
            if (!name.isEmpty()
                    && menusAndCovers.keySet().stream().noneMatch(path -> ("/" + path).endsWith("/" + name))) {
                findings.add(BuiltInRule.SETTINGS.at(
                        docsify.locate(key),
                        key + " names " + name + ", which is not in the site"
                                + Suggestions.hint(name, outputBySource.keySet())));
            }
        }
    }

    /** By path in the site. */
    Map<String, SitePage> pages() {
        return pages;
    }

    /** The files that are published as they are, by path in the site. */
    Map<String, Path> copies() {
        return copies;
    }

    /** Each source's path in the site, by its name in the project. */
    Map<String, String> outputBySource() {
        return outputBySource;
    }

    Collection<HtmlPage> menusAndCovers() {
        return menusAndCovers.values();
    }

    List<Finding> findings() {
        return findings;
    }

    private static boolean endsWithAny(String path, List<String> ends) {
        for (String end : ends) {
            if (path.endsWith(end)) {
                return true;
            }
        }
        return false;
    }

    private void add(SitePage sitePage) {
        SitePage first = pages.putIfAbsent(sitePage.output(), sitePage);
        outputBySource.put(sitePage.html().file(), sitePage.output());
        if (first != null) {
            findings.add(BuiltInRule.SAME_ADDRESS.at(
                    new Location(sitePage.html().file(), 1),
                    first.html().file() + " already becomes " + sitePage.output()
                            + ", so this page is left out; rename one of the two"));
        }
    }

    private void addCopy(Path asset, String output, Project project) {
        SitePage page = pages.get(output);
        Path first = copies.getOrDefault(output, asset);
        if (page == null
                && first.equals(asset)
                && !output.startsWith(SearchIndex.FOLDER)
                && !output.startsWith(Menus.FOLDER)) {
            copies.put(output, asset);
            return;
        }
        String rival = page != null ? page.source() : first.equals(asset) ? "" : project.name(first);
        findings.add(BuiltInRule.SAME_ADDRESS
                .at(
                        new Location(project.name(asset), 1),
                        rival.isEmpty()
                                ? "Cuebook keeps the address " + output
                                        + " for itself, so this file is left out; rename it"
                                : rival + " already becomes " + output
                                        + ", so this file is left out; rename one of the two")
                .withLevel(Level.WARNING));
    }

    /** Reports the sidebars, navbars and covers that no page shows, unless an alias puts another in their place. */
    private void reportUnshown() {
        if (menusAndCovers.isEmpty()) {
            return;
        }
        Set<String> shown = Stream.concat(
                        folders().stream().flatMap(folder -> Stream.of(sidebarOf(folder), navbarOf(folder))),
                        Stream.concat(Stream.of("index.html"), pages.keySet().stream())
                                .map(this::coverOf))
                .filter(Objects::nonNull)
                .map(HtmlPage::path)
                .collect(Collectors.toSet());
        menusAndCovers.forEach((path, page) -> {
            String route = "/"
                    + path.substring(
                            path.startsWith(docsify.base()) ? docsify.base().length() : 0);
            if (!shown.contains(path) && Alias.follow(docsify.aliases(), route).equals(route)) {
                findings.add(
                        BuiltInRule.UNPUBLISHED.at(
                                new Location(page.file(), 1),
                                "its name makes this file a sidebar, navbar or cover, but no page shows it; rename or remove it"));
            }
        });
    }

    /** The top of the content, and its folders that hold pages. */
    Set<String> folders() {
        Set<String> folders = new TreeSet<>(Set.of(""));
        pages.values()
                .forEach(page -> folders.add(SitePaths.folderOf(page.html().path())));
        return folders;
    }

    /** The first page of the top folder or else, as on GitHub, that of {@code docs/}. */
    Optional<SitePage> frontPage() {
        return Optional.ofNullable(pages.getOrDefault("index.html", pages.get("docs/index.html")));
    }

    @Nullable
    HtmlPage sidebarOf(String folder) {
        return nearestMenu(sidebarName, folder);
    }

    @Nullable
    HtmlPage navbarOf(String folder) {
        return nearestMenu(navbarName, folder);
    }

    /** The sidebar or navbar of a folder of the content: its own, or the one that an alias names, else its parent's. */
    private @Nullable HtmlPage nearestMenu(String name, String folder) {
        String at = folder.startsWith(docsify.base()) ? folder : docsify.base();
        while (true) {
            String route = Alias.follow(
                    docsify.aliases(), "/" + at.substring(docsify.base().length()) + name);
            HtmlPage menuOrCover = menusAndCovers.get(SitePaths.normal(docsify.base() + route));
            if (menuOrCover != null || at.equals(docsify.base())) {
                return menuOrCover != null ? menuOrCover : menusAndCovers.get(name);
            }
            at = SitePaths.folderOf(at.substring(0, at.length() - 1));
        }
    }

    /** The page that a sidebar, navbar or cover belongs to, where its bare anchors lead. */
    String homeOf(HtmlPage menuOrCover) {
        String index = SitePaths.folderOf(menuOrCover.path()) + "index.html";
        return pages.containsKey(index) ? index : "index.html";
    }

    /** Only a folder's first page has a cover. */
    @Nullable
    HtmlPage coverOf(String output) {
        String folder = SitePaths.folderOf(output);
        if (menusAndCovers.isEmpty() || !output.equals(folder + "index.html")) {
            return null;
        }
        String source = folder.isEmpty() ? docsify.base() : folder;
        return menusAndCovers.get(covers.getOrDefault(source, source + coverName));
    }
}
