package dev.cuebook.site;

import dev.cuebook.diff.Changes;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.markdown.html.HtmlPage;
import dev.cuebook.markdown.html.PageHeading;
import dev.cuebook.markdown.html.Placeholder;
import dev.cuebook.site.docsify.Covers;
import dev.cuebook.site.reference.FieldRequirements;
import dev.cuebook.site.view.PageView;
import dev.cuebook.site.view.RequirementViews;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finishes pages: fills their placeholders, and puts them in the theme's page template. Safe to share between threads.
 */
record PageRenderer(
        SiteConfig config,
        OutputMap outputs,
        LinkResolver links,
        Menus menus,
        PageView.Site site,
        @Nullable RequirementViews requirements,
        FieldRequirements fieldRequirements) {

    /** @param root the way from the page to the site's top */
    byte[] page(SitePage sitePage, String root) {
        HtmlPage page = sitePage.html();
        return applyTheme(
                sitePage.output(), root, page.title(), fillPlaceholders(page, sitePage.output(), root), sitePage);
    }

    /** A page that has no source. */
    byte[] generated(String output, String root, String title, String html) {
        return applyTheme(output, root, title, html, null);
    }

    private byte[] applyTheme(String output, String root, String title, String html, @Nullable SitePage sitePage) {
        String address = SitePaths.encode(output);
        HtmlPage page = sitePage == null ? null : sitePage.html();
        HtmlPage cover = outputs.coverOf(output);
        Menus.SidebarAndNavbar menu = menus.of(page == null ? "" : SitePaths.folderOf(page.path()));
        List<PageView.Heading> contents = new ArrayList<>();
        for (PageHeading heading : page == null ? List.<PageHeading>of() : page.headings()) {
            if (heading.listed() && (heading.level() == 2 || heading.level() == 3)) {
                contents.add(new PageView.Heading(heading.level(), heading.id(), heading.text()));
            }
        }
        var view = new PageView(
                site,
                root,
                title,
                page == null || page.summary().isEmpty()
                        ? config.settings().get("description").orElse(title)
                        : page.summary(),
                html,
                cover == null
                        ? null
                        : Covers.read(fillPlaceholders(cover, output, root), page == null ? Set.of() : page.anchors()),
                menu.sidebar().shownOn(address, root),
                menu.navbar().shownOn(address, root),
                contents,
                menu.sidebar().previous(address, root),
                menu.sidebar().next(address, root),
                sitePage == null ? null : editUrl(sitePage.source()),
                output.equals(Site.NOT_FOUND)
                        ? null
                        : config.url().map(top -> top + address).orElse(null),
                output.equals("index.html") ? config.docsify().routes() : null);
        return config.theme().page(view).getBytes(StandardCharsets.UTF_8);
    }

    private @Nullable String editUrl(String source) {
        return config.settings()
                .get("edit")
                .filter(base -> !source.isEmpty())
                .map(base -> base + (base.endsWith("/") ? "" : "/") + SitePaths.encode(source))
                .orElse(null);
    }

    private String fillPlaceholders(HtmlPage page, String shownOn, String root) {
        return page.body().fill((placeholder, enclosed) -> {
            if (placeholder instanceof Placeholder.Address address) {
                String href = links.href(address, page, shownOn, root);
                String written = address.written();
                // Even a broken address stays within the site, under whatever path that is published.
                return href != null
                        ? href
                        : written.startsWith("/") ? (root.isEmpty() ? "./" : root) + written.substring(1) : written;
            }
            if (placeholder instanceof Placeholder.RequirementLinks row) {
                return fieldRequirements.html(row, root);
            }
            if (placeholder instanceof Placeholder.IdentifiedBlock block) {
                return identifiedBlock(block.id(), enclosed, root);
            }
            return requirements == null
                    ? enclosed
                    : requirements.block(((Placeholder.ExecutableFence) placeholder).location(), enclosed);
        });
    }

    private String identifiedBlock(String id, String html, String root) {
        Changes changes = config.changes();
        int end = html.lastIndexOf("</");
        String marked = changes == null || end < 0
                ? html
                : html.substring(0, end) + ChangesPage.mark(changes, id, root, config.theme()) + html.substring(end);
        return requirements == null
                ? config.theme().render("passage", Map.of("id", id, "html", marked))
                : requirements.card(id, marked, root);
    }
}
