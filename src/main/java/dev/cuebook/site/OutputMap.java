package dev.cuebook.site;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.Page;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.site.docsify.Alias;
import dev.cuebook.site.docsify.DocsifySettings;
import dev.cuebook.text.Suggestions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which source becomes which file of the site, and which pages frame the others as sidebars, navbars and covers. */
final class OutputMap {
    /** By path in the site. */
    final Map<String, SitePage> leaves = new LinkedHashMap<>();
    /** By path in the site. */
    final Map<String, Path> copies = new LinkedHashMap<>();
    /** Each source's path in the site, by its name in the project. */
    final Map<String, String> outputs = new HashMap<>();
    /** By path in the content. */
    final Map<String, Page> parts = new TreeMap<>();

    final List<Finding> findings = new ArrayList<>();
    final String sidebarName;
    final String navbarName;

    private final DocsifySettings docsify;
    private final String coverName;
    private final Map<String, String> covers;

    OutputMap(SiteConfig setup, List<SitePage> all, List<Path> assets) {
        docsify = setup.docsify;
        sidebarName = docsify.partName("loadSidebar", "_sidebar.md");
        navbarName = docsify.partName("loadNavbar", "_navbar.md");
        coverName = docsify.partName("coverpage", "_coverpage.md");
        covers = docsify.covers();
        List<String> partNames = Stream.of(
                        sidebarName, navbarName, coverName, "_sidebar.md", "_navbar.md", "_coverpage.md")
                .map(name -> "/" + name)
                .toList();
        for (SitePage leaf : all) {
            String path = leaf.page().path();
            if (endsWithAny("/" + path, partNames) || covers.containsValue(path)) {
                parts.put(path, leaf.page());
            } else {
                add(leaf);
            }
        }
        String content = setup.project.contentPrefix();
        for (Path asset : assets) {
            String name = setup.project.name(asset);
            String output = name.startsWith(content) ? name.substring(content.length()) : name;
            outputs.put(name, output);
            if (!leaves.containsKey(output) && !(docsify.present && output.equals("index.html"))) {
                copies.putIfAbsent(output, asset);
            }
        }
        for (String key : List.of("loadSidebar", "loadNavbar", "coverpage")) {
            String name = docsify.partName(key, "");
            if (!name.isEmpty() && parts.keySet().stream().noneMatch(path -> ("/" + path).endsWith("/" + name))) {
                findings.add(BuiltInRule.SETTINGS.at(
                        docsify.locate(key),
                        key + " names " + name + ", which is not in the site"
                                + Suggestions.hint(name, outputs.keySet())));
            }
        }
    }

    private static boolean endsWithAny(String path, List<String> ends) {
        for (String end : ends) {
            if (path.endsWith(end)) {
                return true;
            }
        }
        return false;
    }

    private void add(SitePage leaf) {
        SitePage first = leaves.putIfAbsent(leaf.output(), leaf);
        outputs.put(leaf.page().file(), leaf.output());
        if (first != null) {
            findings.add(BuiltInRule.SAME_ADDRESS.at(
                    new Location(leaf.page().file(), 1),
                    first.page().file() + " already becomes " + leaf.output()
                            + ", so this page is left out; rename one of the two"));
        }
    }

    /** The sidebar or navbar of a folder of the content: its own, or the one that an alias names, else its parent's. */
    @Nullable
    Page nearestPart(String name, String folder) {
        String at = folder.startsWith(docsify.base) ? folder : docsify.base;
        while (true) {
            String route = Alias.follow(docsify.aliases, "/" + at.substring(docsify.base.length()) + name);
            Page part = parts.get(SitePaths.normal(docsify.base + route));
            if (part != null || at.equals(docsify.base)) {
                return part != null ? part : parts.get(name);
            }
            at = SitePaths.folderOf(at.substring(0, at.length() - 1));
        }
    }

    /** The page that a sidebar, navbar or cover belongs to, where its bare anchors lead. */
    String homeOf(Page part) {
        String index = SitePaths.folderOf(part.path()) + "index.html";
        return leaves.containsKey(index) ? index : "index.html";
    }

    /** Only a folder's first page has a cover. */
    @Nullable
    Page coverOf(String output) {
        String folder = SitePaths.folderOf(output);
        if (parts.isEmpty() || !output.equals(folder + "index.html")) {
            return null;
        }
        String source = folder.isEmpty() ? docsify.base : folder;
        return parts.get(covers.getOrDefault(source, source + coverName));
    }
}
