package dev.cuebook.site;

import dev.cuebook.finding.Finding;
import dev.cuebook.markdown.Page;
import dev.cuebook.markdown.PageParser;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.project.Settings;
import dev.cuebook.scenario.SuiteResult;
import dev.cuebook.site.docsify.Covers;
import dev.cuebook.site.search.SearchIndex;
import dev.cuebook.site.view.PageView;
import dev.cuebook.site.view.PageView.Item;
import dev.cuebook.site.view.RequirementViews;
import dev.cuebook.site.view.Theme;
import dev.cuebook.spec.Spec;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files of a site. Each is made only when it is asked for, so a build keeps none in memory and a preview makes none
 * that nobody looks at. Safe to share between threads.
 */
public final class Site {
    public static final String NOT_FOUND = "404.html";
    private static final String HOME = "index.html";
    private static final String CONFORMANCE = "conformance.html";

    record Listed(String title, String href, String description) {}

    private final SiteConfig setup;
    private final OutputMap layout;
    private final Links links;
    private final Renderer renderer;
    private final @Nullable RequirementViews requirements;
    private final Map<String, Supplier<byte[]>> files = new LinkedHashMap<>();

    /** @param assets the sources that are published as they are */
    public Site(SiteConfig setup, List<SitePage> leaves, List<Path> assets, @Nullable Spec spec, SuiteResult run) {
        this.setup = setup;
        Theme theme = setup.theme();
        List<SitePage> all = new ArrayList<>(leaves);
        Optional<SitePage> changes = changesPage(setup, leaves, assets);
        changes.ifPresent(all::add);
        layout = new OutputMap(setup, all, assets);
        requirements = spec == null ? null : new RequirementViews(spec, run, theme);

        Map<String, String> titles = new HashMap<>();
        layout.leaves.forEach((output, leaf) -> titles.put(output, leaf.page().title()));
        changes.ifPresent(leaf -> titles.remove(leaf.output()));
        if (requirements != null) {
            titles.putIfAbsent(CONFORMANCE, "Conformance");
        }
        Set<String> published = new HashSet<>();
        links = new Links(setup, layout, published);
        List<Item> first = changes.stream()
                .map(leaf -> new Item(leaf.page().title(), leaf.output(), false, List.of()))
                .toList();
        renderer = new Renderer(
                setup, layout, links, new Menus(layout, links, titles, first), shared(setup, layout), requirements);

        layout.leaves.forEach((output, leaf) -> files.put(output, () -> renderer.page(leaf)));
        addGenerated();
        boolean diagrams = Stream.concat(
                        layout.leaves.values().stream().map(SitePage::page), layout.parts.values().stream())
                .anyMatch(Page::hasDiagram);
        setup.assets(diagrams).forEach((name, bytes) -> offer(name, () -> bytes));
        published.addAll(files.keySet());
        published.addAll(layout.copies.keySet());
    }

    private static Optional<SitePage> changesPage(SiteConfig setup, List<SitePage> leaves, List<Path> assets) {
        return Optional.ofNullable(setup.changes).map(changes -> {
            String file = setup.project.contentPrefix() + ChangesPage.PATH;
            SitePage leaf = setup.leaf(PageParser.generated(
                    ChangesPage.PATH,
                    file,
                    "",
                    ChangesPage.html(changes, new OutputMap(setup, leaves, assets).leaves.values(), setup.theme())));
            return new SitePage(leaf.output(), leaf.page(), leaf.index(), "");
        });
    }

    private static PageView.Site shared(SiteConfig setup, OutputMap layout) {
        Settings settings = setup.settings();
        return new PageView.Site(
                Optional.ofNullable(setup.name)
                        .or(() -> Optional.ofNullable(layout.coverOf(HOME)).flatMap(Covers::name))
                        .or(() -> Optional.ofNullable(layout.leaves.get(HOME))
                                .map(home -> home.page().title())
                                .filter(title -> !title.equals("Home")))
                        .orElse("Documentation"),
                settings.get("language").orElse("en"),
                settings.get("repo")
                        .or(setup.docsify::repository)
                        .filter(repo -> repo.startsWith("http"))
                        .orElse(null),
                setup.preview);
    }

    private void addGenerated() {
        String title = renderer.site().title();
        if (requirements != null) {
            offer(
                    CONFORMANCE,
                    () -> renderer.generated(
                            CONFORMANCE, "", "Conformance", requirements.conformance("", this::titleOf)));
        }
        offer(HOME, () -> renderer.generated(HOME, "", title, setup.theme().render("home", Map.of("title", title))));
        offer(NOT_FOUND, () -> notFound(setup.url().orElse("")));
        offer("llms.txt", () -> listing("llms"));
        setup.url().ifPresent(known -> offer("sitemap.xml", () -> listing("sitemap")));
    }

    private String titleOf(String page) {
        SitePage leaf = layout.leaves.get(setup.docsify.outputOf(page));
        return leaf == null ? page : leaf.page().title();
    }

    /** A file of the project's own comes first. */
    private void offer(String name, Supplier<byte[]> file) {
        if (!layout.copies.containsKey(name)) {
            files.putIfAbsent(name, file);
        }
    }

    private byte[] listing(String template) {
        List<Listed> pages = layout.leaves.values().stream()
                .map(leaf -> new Listed(
                        leaf.page().title(),
                        SitePaths.encode(leaf.output()),
                        leaf.page().summary()))
                .toList();
        Map<String, Object> model = Map.of(
                "site", renderer.site().title(),
                "about", setup.settings().get("description").orElse(""),
                "top", setup.url().orElse(""),
                "pages", pages);
        return setup.theme().render(template, model).getBytes(StandardCharsets.UTF_8);
    }

    /** This page is served at any depth, so only the address of the site's top can anchor its links. */
    public byte[] notFound(String top) {
        return renderer.generated(
                NOT_FOUND, top, "Page not found", setup.theme().render("not-found", Map.of("root", top)));
    }

    /** How many pages have a source. */
    public int pageCount() {
        return (int) layout.leaves.values().stream()
                .filter(leaf -> !leaf.source().isEmpty())
                .count();
    }

    /** What is made, by path in the site, but for the search index. */
    public Map<String, Supplier<byte[]>> files() {
        return files;
    }

    /** What is published as it is, by path in the site. */
    public Map<String, Path> copies() {
        return layout.copies;
    }

    public SearchIndex search() {
        return new SearchIndex(
                layout.leaves.values().stream().map(SitePage::index).toList());
    }

    /** What is wrong with the pages, their links and the settings. */
    public List<Finding> findings() {
        // A file that several pages include has its faults once.
        Set<Finding> findings = new LinkedHashSet<>(setup.settings().findings());
        findings.addAll(setup.docsify.findings);
        findings.addAll(layout.findings);
        findings.addAll(requirements == null ? List.of() : requirements.findings());
        findings.addAll(setup.changes == null ? List.of() : setup.changes.findings());
        var check = new LinkCheck(layout, links);
        for (SitePage leaf : layout.leaves.values()) {
            findings.addAll(leaf.page().findings());
            check.check(leaf.page(), leaf.output(), findings);
        }
        for (Page part : layout.parts.values()) {
            findings.addAll(part.findings());
            check.check(part, layout.homeOf(part), findings);
        }
        return List.copyOf(findings);
    }
}
