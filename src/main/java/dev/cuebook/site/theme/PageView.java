package dev.cuebook.site.theme;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the page template is given. Every address is ready for an attribute: percent-encoded and relative to the page.
 *
 * @param root the way up to the site's top: empty, {@code ../}, {@code ../../} and so on
 * @param body the page's own HTML
 * @param cover the HTML of the cover, shown above everything else
 * @param sidebar the part of the navigation that this page shows, which must not grow with the site
 * @param contents the headings to list beside the page
 */
public record PageView(
        Site site,
        String root,
        String title,
        String description,
        String body,
        @Nullable String cover,
        List<Item> sidebar,
        List<Item> navbar,
        List<Heading> contents,
        @Nullable Link previous,
        @Nullable Link next,
        @Nullable String editUrl,
        @Nullable String canonicalUrl) {

    /**
     * What all pages share.
     *
     * @param preview the label of a build that is not the published site, such as a pull request's
     */
    public record Site(
            String title,
            String language,
            @Nullable String repository,
            @Nullable String preview) {}

    public record Link(String title, String href) {}

    public record Heading(int level, String id, String text) {}

    /** An entry of the navigation; one without an address only labels its children. */
    public record Item(String title, @Nullable String href, boolean current, List<Item> children) {
        public boolean hasChildren() {
            return !children.isEmpty();
        }
    }

    public boolean hasMenu() {
        return hasSidebar() || hasNavbar();
    }

    public boolean hasSidebar() {
        return !sidebar.isEmpty();
    }

    public boolean hasNavbar() {
        return !navbar.isEmpty();
    }

    public boolean hasContents() {
        return contents.size() > 1;
    }

    public boolean hasNeighbours() {
        return previous != null || next != null;
    }

    public String documentTitle() {
        return title.isBlank() || title.equals(site.title()) ? site.title() : title + " · " + site.title();
    }
}
