package dev.cuebook.site;

import dev.cuebook.markdown.Page;
import dev.cuebook.scenario.Run;
import dev.cuebook.schema.Schemas;
import dev.cuebook.site.search.SearchIndex;
import dev.cuebook.site.theme.PageView;
import dev.cuebook.site.theme.Requirements;
import dev.cuebook.site.theme.Theme;
import dev.cuebook.source.Finding;
import dev.cuebook.source.Location;
import dev.cuebook.source.Project;
import dev.cuebook.source.Rule;
import dev.cuebook.source.Settings;
import dev.cuebook.source.Yaml;
import dev.cuebook.spec.Spec;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a project's pages into the files of its site. */
public final class Site {
    private static final String CONFORMANCE = "conformance.html";

    private final Project project;
    private final Settings settings;
    private final Docsify docsify;
    private final Theme theme;
    private final PageView.Site shared;
    private final List<Page> pages = new ArrayList<>();
    private final Map<String, Page> parts = new HashMap<>();
    private final Map<String, String> outputs = new TreeMap<>();
    private final Map<String, byte[]> files = new ConcurrentHashMap<>();
    private final Map<String, Path> copies = new TreeMap<>();
    private final List<Finding> findings = new ArrayList<>();

    /** @param preview what to call the site if it is not the published one */
    public Site(Project project, Settings settings, List<Page> parsed, List<Path> assets, @Nullable String preview) {
        this.project = project;
        this.settings = settings;
        this.docsify = Docsify.read(project);
        this.theme = new Theme(project);
        for (Page page : parsed) {
            if (page.path().matches("(.*/)?_(sidebar|navbar|coverpage)\\.md")
                    || page.path().equals(sidebarName())) {
                parts.put(page.path(), page);
            } else if (outputs.containsValue(output(page))) {
                findings.add(Rule.BROKEN_LINK.at(
                        new Location(page.file(), 1),
                        "another page already becomes " + output(page) + "; rename one of the two"));
            } else {
                pages.add(page);
                outputs.put(page.file(), output(page));
            }
        }
        for (Path asset : assets) {
            String name = project.name(asset);
            outputs.put(
                    name, name.startsWith(content()) ? name.substring(content().length()) : name);
            copies.put(String.valueOf(outputs.get(name)), asset);
        }
        String title = settings.get("title")
                .or(() -> docsify.text("name"))
                .orElse(pages.stream()
                        .filter(page -> output(page).equals("index.html"))
                        .map(Page::title)
                        .findFirst()
                        .orElse("Documentation"));
        this.shared = new PageView.Site(
                title,
                settings.get("language").orElse("en"),
                settings.get("repo")
                        .or(() -> docsify.text("repo"))
                        .filter(repo -> repo.startsWith("http"))
                        .orElse(null),
                preview);
    }

    public int pageCount() {
        return pages.size();
    }

    /** What was made, by path in the site. */
    public Map<String, byte[]> files() {
        return files;
    }

    /** What is to be copied as it is. */
    public Map<String, Path> copies() {
        return copies;
    }

    /** Makes the files, and returns what is wrong with the pages. */
    public List<Finding> render(Schemas schemas, @Nullable Spec spec, Run run) {
        Map<String, Set<String>> anchors = new HashMap<>();
        Map<String, String> titles = new HashMap<>();
        List<SearchIndex.Entry> entries = new ArrayList<>();
        for (Page page : pages) {
            Body.expandTables(page, project, schemas, theme);
            anchors.put(
                    output(page),
                    page.body().select("[id], a[name]").stream()
                            .map(element -> element.hasAttr("id") ? element.id() : element.attr("name"))
                            .collect(Collectors.toCollection(TreeSet::new)));
            titles.put(output(page), page.title());
            entries.addAll(Body.searchEntries(page, Links.encode(output(page))));
        }
        Requirements requirements = spec == null ? null : new Requirements(spec, run, theme);
        if (spec != null && titles.putIfAbsent(CONFORMANCE, "Conformance") == null) {
            outputs.put(content() + CONFORMANCE, CONFORMANCE);
        }
        var links = new Links(outputs, anchors, content(), docsify.linksFromRoot());
        var body = new Body(project, schemas, theme, links, requirements);
        Page sidebar = parts.get(sidebarName());
        Navigation navigation = sidebar != null ? Navigation.written(sidebar, links) : Navigation.derived(titles);
        pages.parallelStream().forEach(page -> write(page, body, navigation));
        if (requirements != null) {
            writeGenerated(CONFORMANCE, "Conformance", "", requirements.conformance(""), navigation);
        }
        // A 404 page is served at any depth, so only the site's own address can anchor its links.
        String top = url().orElse("");
        writeGenerated("404.html", "Page not found", top, theme.render("not-found", Map.of("root", top)), navigation);
        writeGenerated(
                "index.html", shared.title(), "", theme.render("home", Map.of("title", shared.title())), navigation);
        files.putAll(theme.assets(pages.stream().anyMatch(page -> page.body().selectFirst("pre.mermaid") != null)));
        files.putAll(SearchIndex.files(entries));
        Map<String, Object> listing = Map.of(
                "site",
                shared.title(),
                "top",
                top,
                "pages",
                pages.stream()
                        .map(page -> new PageView.Link(page.title(), Links.encode(output(page))))
                        .toList());
        writeListing("llms.txt", theme.render("llms", listing));
        url().ifPresent(known -> writeListing("sitemap.xml", theme.render("sitemap", listing)));
        Stream.concat(pages.stream(), parts.values().stream()).forEach(page -> findings.addAll(page.findings()));
        findings.addAll(links.findings());
        return findings;
    }

    private void write(Page page, Body body, Navigation navigation) {
        String path = output(page);
        String address = Links.encode(path);
        String root = "../".repeat(path.split("/").length - 1);
        List<PageView.Heading> contents = page.body().select("h2, h3").not("." + Page.UNLISTED).stream()
                .map(heading -> new PageView.Heading(heading.nameIs("h2") ? 2 : 3, heading.id(), heading.text()))
                .toList();
        String description = page.frontMatter()
                .get("description")
                .filter(Yaml.Scalar.class::isInstance)
                .map(Yaml::text)
                .or(() -> settings.get("description"))
                .orElse(page.title());
        Page cover =
                path.equals("index.html") ? parts.get(docsify.text("coverpage").orElse("_coverpage.md")) : null;
        put(
                path,
                new PageView(
                        shared,
                        root,
                        page.title(),
                        description,
                        body.finish(page, root),
                        cover == null ? null : body.finish(cover, root),
                        navigation.seenFrom(address, root),
                        List.of(),
                        contents,
                        navigation.neighbour(address, -1, root),
                        navigation.neighbour(address, 1, root),
                        settings.get("edit")
                                .map(base -> base.replaceAll("/$", "") + "/" + Links.encode(page.file()))
                                .orElse(null),
                        url().map(top -> top + address).orElse(null)));
    }

    private void writeGenerated(String path, String title, String root, String html, Navigation navigation) {
        if (!copies.containsKey(path) || docsify.present()) {
            put(
                    path,
                    new PageView(
                            shared,
                            root,
                            title,
                            title,
                            html,
                            null,
                            navigation.seenFrom(path, root),
                            List.of(),
                            List.of(),
                            null,
                            null,
                            null,
                            null));
        }
    }

    private void writeListing(String path, String text) {
        if (!copies.containsKey(path)) {
            files.put(path, text.getBytes(StandardCharsets.UTF_8));
        }
    }

    private void put(String path, PageView view) {
        files.putIfAbsent(path, theme.page(view).getBytes(StandardCharsets.UTF_8));
    }

    private Optional<String> url() {
        return settings.get("url").map(url -> url.endsWith("/") ? url : url + "/");
    }

    private String sidebarName() {
        return docsify.text("loadSidebar").orElse("_sidebar.md");
    }

    private String content() {
        return project.content().equals(project.root()) ? "" : "content/";
    }

    private static String output(Page page) {
        return page.path().replaceFirst("(?i)(^|/)README\\.md$", "$1index.md").replaceFirst("\\.[^./]+$", ".html");
    }
}
