package dev.cuebook.site;

import dev.cuebook.diff.Changes;
import dev.cuebook.markdown.Page;
import dev.cuebook.markdown.PageHeading;
import dev.cuebook.markdown.Placeholder;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.site.docsify.Covers;
import dev.cuebook.site.view.PageView;
import dev.cuebook.site.view.RequirementViews;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finishes pages: fills their slots, and frames them with the theme. Safe to share between threads. */
record Renderer(
        SiteConfig setup,
        OutputMap layout,
        Links links,
        Menus menus,
        PageView.Site site,
        @Nullable RequirementViews requirements) {

    byte[] page(SitePage leaf) {
        Page page = leaf.page();
        String root = "../".repeat(leaf.output().split("/").length - 1);
        return frame(leaf.output(), root, page.title(), html(page, leaf.output(), root), leaf);
    }

    /** A page that has no source. */
    byte[] generated(String output, String root, String title, String html) {
        return frame(output, root, title, html, null);
    }

    private byte[] frame(String output, String root, String title, String html, @Nullable SitePage leaf) {
        String address = SitePaths.encode(output);
        Page page = leaf == null ? null : leaf.page();
        Page cover = layout.coverOf(output);
        Menus.Pair menu = menus.of(page == null ? "" : SitePaths.folderOf(page.path()));
        List<PageView.Heading> contents = new ArrayList<>();
        for (PageHeading heading : page == null ? List.<PageHeading>of() : page.headings()) {
            if (heading.listed() && (heading.level() == 2 || heading.level() == 3)) {
                contents.add(new PageView.Heading(heading.level(), heading.id(), heading.text()));
            }
        }
        return setup.theme()
                .pageBytes(new PageView(
                        site,
                        root,
                        title,
                        page == null || page.summary().isEmpty()
                                ? setup.settings().get("description").orElse(title)
                                : page.summary(),
                        html,
                        cover == null
                                ? null
                                : Covers.read(html(cover, output, root), page == null ? Set.of() : page.anchors()),
                        menu.sidebar().seenFrom(address, root),
                        menu.navbar().seenFrom(address, root),
                        contents,
                        menu.sidebar().neighbour(address, -1, root),
                        menu.sidebar().neighbour(address, 1, root),
                        leaf == null || leaf.source().isEmpty()
                                ? null
                                : setup.settings()
                                        .get("edit")
                                        .map(base -> base
                                                + (base.endsWith("/") ? "" : "/")
                                                + SitePaths.encode(leaf.source()))
                                        .orElse(null),
                        output.equals(Site.NOT_FOUND)
                                ? null
                                : setup.url().map(top -> top + address).orElse(null),
                        output.equals("index.html") ? setup.docsify.routes() : null));
    }

    private String html(Page page, String self, String root) {
        return page.body().fill((placeholder, enclosed) -> {
            if (placeholder instanceof Placeholder.Address address) {
                String href = links.href(address, page, self, root);
                String written = address.written();
                // Even a broken address stays within the site, under whatever path that is published.
                return href != null
                        ? href
                        : written.startsWith("/") ? (root.isEmpty() ? "./" : root) + written.substring(1) : written;
            }
            if (placeholder instanceof Placeholder.Identified passage) {
                return identified(passage.id(), enclosed, root);
            }
            return requirements != null && requirements.folds(((Placeholder.Fenced) placeholder).location())
                    ? ""
                    : enclosed;
        });
    }

    private String identified(String id, String html, String root) {
        Changes changes = setup.changes;
        int end = html.lastIndexOf("</");
        String marked = changes == null || end < 0
                ? html
                : html.substring(0, end) + ChangesPage.mark(changes, id, root, setup.theme()) + html.substring(end);
        return requirements == null
                ? setup.theme().render("passage", Map.of("id", id, "html", marked))
                : requirements.card(id, marked, root);
    }
}
