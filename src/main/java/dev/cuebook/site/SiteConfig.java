package dev.cuebook.site;

import dev.cuebook.diff.Changes;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.markdown.html.HtmlPage;
import dev.cuebook.markdown.html.PageWriter;
import dev.cuebook.markdown.html.SearchSection;
import dev.cuebook.project.Project;
import dev.cuebook.project.Settings;
import dev.cuebook.site.docsify.DocsifySettings;
import dev.cuebook.site.reference.SchemaPage;
import dev.cuebook.site.search.PageIndex;
import dev.cuebook.site.view.BrowserLibrary;
import dev.cuebook.site.view.Theme;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What all pages of a site are made with. It lasts until a template or a setting changes. */
public final class SiteConfig {
    private final Project project;
    private final PublishOptions options;
    private final DocsifySettings docsify;
    private final @Nullable String name;
    private final Settings settings;
    private final @Nullable String url;
    private final Theme theme;
    private final Map<Set<BrowserLibrary>, Map<String, byte[]>> assets = new ConcurrentHashMap<>();

    public SiteConfig(Project project, PublishOptions options) {
        this.project = project;
        this.options = options;
        this.settings = Settings.read(project);
        this.url = settings.get("url")
                .or(() -> Optional.ofNullable(options.url()).filter(given -> !given.isBlank()))
                .map(given -> given.endsWith("/") ? given : given + "/")
                .orElse(null);
        this.docsify = new DocsifySettings(project);
        this.name = settings.get("title").or(docsify::name).orElse(null);
        this.theme = new Theme(project);
    }

    Project project() {
        return project;
    }

    DocsifySettings docsify() {
        return docsify;
    }

    /** What the settings call the site. */
    @Nullable
    String name() {
        return name;
    }

    @Nullable
    String preview() {
        return options.preview();
    }

    @Nullable
    Changes changes() {
        return options.changes();
    }

    public Settings settings() {
        return settings;
    }

    public Theme theme() {
        return theme;
    }

    /** Gives a page its place in the site, and indexes it. */
    public SitePage sitePage(HtmlPage page) {
        String output = docsify.outputOf(page.path());
        String title = page.title();
        // Some sites start every page with "# Site name". The second heading is then the page's real title.
        if (title.equalsIgnoreCase(name)
                && !output.equals("index.html")
                && page.headings().size() > 1) {
            title = page.headings().get(1).text();
        }
        return new SitePage(
                output,
                page.withoutSections(title),
                PageIndex.of(SitePaths.encode(output), title, page.sections()),
                page.file());
    }

    public SitePage sitePage(SchemaPage schema) {
        HtmlPage page = PageWriter.generated(schema.path(), schema.file(), schema.description(), schema.html());
        String output = SitePaths.fileOf(page.path());
        List<SearchSection> sections = page.sections().stream()
                .filter(section -> !section.id().equals("schema-source"))
                .toList();
        return new SitePage(
                output,
                page.withoutSections(page.title()),
                PageIndex.ofReference(SitePaths.encode(output), page.title(), sections),
                schema.schema());
    }

    public boolean isDocsify() {
        return docsify.isPresent();
    }

    /** Whether pages that were read with earlier settings would be given the same titles and places now. */
    public boolean placesPagesLike(SiteConfig earlier) {
        return Objects.equals(name, earlier.name) && docsify.home().equals(earlier.docsify.home());
    }

    /** The address of the project's repository on the web. */
    Optional<String> repository() {
        return settings.get("repo").or(docsify::repository).filter(repo -> repo.startsWith("http"));
    }

    /** Where the site is published, ending in a slash. */
    Optional<String> url() {
        return Optional.ofNullable(url);
    }

    Map<String, byte[]> assets(Set<BrowserLibrary> libraries) {
        return assets.computeIfAbsent(libraries, theme::assets);
    }
}
