package dev.cuebook.site;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.markdown.html.DeferredHtml;
import dev.cuebook.markdown.html.HtmlPage;
import dev.cuebook.markdown.html.PageWriter;
import dev.cuebook.project.Settings;
import dev.cuebook.published.SpecFile;
import dev.cuebook.published.SpecPacker;
import dev.cuebook.scenario.SuiteResult;
import dev.cuebook.site.docsify.Covers;
import dev.cuebook.site.reference.FieldRequirements;
import dev.cuebook.site.search.SearchIndex;
import dev.cuebook.site.view.BrowserLibrary;
import dev.cuebook.site.view.PageView;
import dev.cuebook.site.view.PageView.Item;
import dev.cuebook.site.view.RequirementViews;
import dev.cuebook.site.view.Theme;
import dev.cuebook.spec.Spec;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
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
    private static final int MOST_PLACES_LISTED = 10;

    record ListedPage(String title, String href, String description) {}

    private final SiteConfig config;
    private final OutputMap outputs;
    private final LinkResolver links;
    private final Menus menus;
    private final PageRenderer renderer;
    private final @Nullable RequirementViews requirements;
    private final Map<String, Supplier<byte[]>> files = new LinkedHashMap<>();

    /** @param assets the sources that are published as they are */
    public Site(SiteConfig config, List<SitePage> pages, List<Path> assets, @Nullable Spec spec, SuiteResult run) {
        this.config = config;
        Theme theme = config.theme();
        List<SitePage> all = new ArrayList<>(pages);
        Optional<SitePage> changes = changesPage(config, pages, assets);
        changes.ifPresent(all::add);
        outputs = new OutputMap(config, all, assets);
        requirements = spec == null ? null : new RequirementViews(spec, run, theme);

        Map<String, String> titles = new HashMap<>();
        outputs.pages()
                .forEach(
                        (output, sitePage) -> titles.put(output, sitePage.html().title()));
        changes.ifPresent(sitePage -> titles.remove(sitePage.output()));
        titles.remove(NOT_FOUND);
        if (requirements != null) {
            titles.putIfAbsent(CONFORMANCE, "Conformance");
        }
        outputs.pages().forEach((output, sitePage) -> files.put(output, () -> page(sitePage)));
        addGenerated();
        if (spec != null) {
            addUnlessProvided(
                    SpecFile.PATH, () -> SpecPacker.pack(spec, pathsOfPages()).toBytes());
        }
        config.assets(libraries()).forEach((name, bytes) -> addUnlessProvided(name, () -> bytes));
        Set<String> published = new HashSet<>(files.keySet());
        published.addAll(outputs.copies().keySet());
        links = new LinkResolver(config, outputs, published);
        List<Item> firstItems = changes.stream()
                .map(sitePage -> new Item(sitePage.html().title(), sitePage.output(), false, List.of()))
                .toList();
        menus = new Menus(config.project(), outputs, links, titles, firstItems);
        files.putAll(menus.scripts(theme));
        renderer = new PageRenderer(
                config,
                outputs,
                links,
                menus,
                siteView(config, outputs),
                requirements,
                new FieldRequirements(spec == null ? List.of() : spec.requirements(), theme));
    }

    /** The path of each page in the site, by its name in the project. */
    private Map<String, String> pathsOfPages() {
        Map<String, String> paths = new HashMap<>();
        outputs.pages().forEach((output, sitePage) -> paths.put(sitePage.source(), output));
        return paths;
    }

    private Set<BrowserLibrary> libraries() {
        List<HtmlPage> pages = Stream.concat(
                        outputs.pages().values().stream().map(SitePage::html), outputs.menusAndCovers().stream())
                .toList();
        Set<BrowserLibrary> libraries = EnumSet.noneOf(BrowserLibrary.class);
        if (pages.stream().anyMatch(HtmlPage::hasDiagram) || (requirements != null && requirements.hasDiagrams())) {
            libraries.add(BrowserLibrary.MERMAID);
        }
        if (pages.stream().anyMatch(HtmlPage::hasMath)) {
            libraries.add(BrowserLibrary.KATEX);
        }
        return libraries;
    }

    private byte[] page(SitePage page) {
        return page.output().equals(NOT_FOUND)
                ? notFound(config.url().orElse(""))
                : renderer.page(page, "../".repeat(page.output().split("/").length - 1));
    }

    private byte[] home() {
        String title = renderer.site().title();
        return outputs.frontPage()
                .map(front -> page(new SitePage(HOME, front.html(), front.index(), front.source())))
                .orElseGet(() ->
                        renderer.generated(HOME, "", title, config.theme().render("home", Map.of("title", title))));
    }

    private static Optional<SitePage> changesPage(SiteConfig config, List<SitePage> pages, List<Path> assets) {
        return Optional.ofNullable(config.changes()).map(changes -> {
            String file = config.project().contentPrefix() + ChangesPage.PATH;
            SitePage sitePage = config.sitePage(PageWriter.generated(
                    ChangesPage.PATH,
                    file,
                    "",
                    new DeferredHtml(
                            ChangesPage.html(
                                    changes,
                                    new OutputMap(config, pages, assets).pages().values(),
                                    config.theme()),
                            List.of())));
            return new SitePage(sitePage.output(), sitePage.html(), sitePage.index(), "");
        });
    }

    private static PageView.Site siteView(SiteConfig config, OutputMap outputs) {
        Settings settings = config.settings();
        return new PageView.Site(
                Optional.ofNullable(config.name())
                        .or(() -> Optional.ofNullable(outputs.coverOf(HOME)).flatMap(Covers::name))
                        .or(() -> outputs.frontPage()
                                .map(home -> home.html().title())
                                .filter(title -> !title.equals("Home")))
                        .orElse("Documentation"),
                settings.get("language").orElse("en"),
                config.repository().orElse(null),
                config.preview());
    }

    private void addGenerated() {
        if (requirements != null) {
            addUnlessProvided(
                    CONFORMANCE,
                    () -> renderer.generated(
                            CONFORMANCE,
                            "",
                            "Conformance",
                            requirements.conformance(
                                    "", this::titleOf, Comparator.comparingInt(this::placeInSidebar))));
        }
        addUnlessProvided(HOME, this::home);
        addUnlessProvided(NOT_FOUND, () -> notFound(config.url().orElse("")));
        addUnlessProvided("llms.txt", () -> pageList("llms"));
        config.url().ifPresent(known -> addUnlessProvided("sitemap.xml", () -> pageList("sitemap")));
    }

    /** A page that the top folder's sidebar leaves out comes last. */
    private int placeInSidebar(String page) {
        return menus.of("")
                .sidebar()
                .placeOf(SitePaths.encode(config.docsify().outputOf(page)))
                .orElse(Integer.MAX_VALUE);
    }

    private String titleOf(String page) {
        SitePage sitePage = outputs.pages().get(config.docsify().outputOf(page));
        return sitePage == null ? page : sitePage.html().title();
    }

    /** A file of the project's own comes first. */
    private void addUnlessProvided(String name, Supplier<byte[]> file) {
        if (!outputs.copies().containsKey(name)) {
            files.putIfAbsent(name, file);
        }
    }

    private byte[] pageList(String template) {
        List<ListedPage> pages = outputs.pages().values().stream()
                .map(sitePage -> new ListedPage(
                        sitePage.html().title(),
                        SitePaths.encode(sitePage.output()),
                        sitePage.html().summary()))
                .toList();
        Map<String, Object> model = Map.of(
                "site", renderer.site().title(),
                "about", config.settings().get("description").orElse(""),
                "top", config.url().orElse(""),
                "pages", pages);
        return config.theme().render(template, model).getBytes(StandardCharsets.UTF_8);
    }

    /** A host serves 404.html for any missing path, such as /a/b/c, so its links must start from the site's address. */
    public byte[] notFound(String top) {
        SitePage written = outputs.pages().get(NOT_FOUND);
        return written != null
                ? renderer.page(written, top)
                : renderer.generated(
                        NOT_FOUND, top, "Page not found", config.theme().render("not-found", Map.of("root", top)));
    }

    public List<SitePage> pages() {
        return List.copyOf(outputs.pages().values());
    }

    /** How many pages have a source. */
    public int pageCount() {
        return (int) outputs.pages().values().stream()
                .filter(sitePage -> !sitePage.source().isEmpty())
                .count();
    }

    /** What is made, by path in the site, but for the search index. */
    public Map<String, Supplier<byte[]>> files() {
        return files;
    }

    /** What is published as it is, by path in the site. */
    public Map<String, Path> copies() {
        return outputs.copies();
    }

    public SearchIndex search() {
        return new SearchIndex(
                outputs.pages().values().stream().map(SitePage::index).toList());
    }

    /** What is wrong with the pages, their links and the settings. */
    public List<Finding> findings() {
        // A file that several pages include has its findings once.
        Set<Finding> findings = new LinkedHashSet<>(config.settings().findings());
        findings.addAll(config.docsify().findings());
        findings.addAll(outputs.findings());
        findings.addAll(menus.findings());
        findings.addAll(requirements == null ? List.of() : requirements.findings());
        findings.addAll(config.changes() == null ? List.of() : config.changes().findings());
        var checker = new LinkChecker(outputs, links, config.docsify());
        for (SitePage sitePage : outputs.pages().values()) {
            findings.addAll(sitePage.html().findings());
            checker.check(sitePage.html(), sitePage.output(), findings);
        }
        for (HtmlPage menuOrCover : outputs.menusAndCovers()) {
            findings.addAll(menuOrCover.findings());
            checker.check(menuOrCover, outputs.homeOf(menuOrCover), findings);
        }
        return withForeignSyntaxOnce(findings);
    }

    /** Each page reports a kind of foreign syntax in the same words. The site does so once, and lists the other places. */
    private static List<Finding> withForeignSyntaxOnce(Set<Finding> findings) {
        List<Finding> kept = new ArrayList<>();
        Map<String, List<Finding>> byKind = new LinkedHashMap<>();
        for (Finding finding : findings) {
            if (finding.rule().equals(BuiltInRule.FOREIGN_SYNTAX.id())) {
                byKind.computeIfAbsent(finding.message(), kind -> new ArrayList<>())
                        .add(finding);
            } else {
                kept.add(finding);
            }
        }
        for (List<Finding> uses : byKind.values()) {
            String others = uses.stream()
                    .skip(1)
                    .limit(MOST_PLACES_LISTED)
                    .map(use -> use.location().toString())
                    .collect(Collectors.joining(", "));
            int unlisted = uses.size() - 1 - MOST_PLACES_LISTED;
            kept.add(uses.get(0)
                    .withDetails(
                            others.isEmpty()
                                    ? List.of()
                                    : List.of("Also at " + others
                                            + (unlisted > 0 ? " and in " + unlisted + " more" : "") + ".")));
        }
        return kept;
    }
}
