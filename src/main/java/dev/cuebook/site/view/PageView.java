package dev.cuebook.site.view;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the page template is given. Every address is ready for an attribute: percent-encoded and relative to the page.
 *
 * @param root the way up to the site's top: empty, {@code ../}, {@code ../../} and so on
 * @param body the page's own HTML
 * @param sidebar the part of the navigation that this page shows, which must not grow with the site
 * @param contents the headings to list beside the page
 * @param routes what {@code forward.js} needs to forward old {@code #/} addresses; only the home page has it
 */
public record PageView(
        Site site,
        String root,
        String title,
        String description,
        String body,
        @Nullable Cover cover,
        List<Item> sidebar,
        List<Item> navbar,
        List<Heading> contents,
        @Nullable Link previous,
        @Nullable Link next,
        @Nullable String editUrl,
        @Nullable String canonicalUrl,
        @Nullable String routes) {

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

    /** What stands above the home page, on a colour or an image if its author chose one. */
    public record Cover(
            String html, @Nullable String color, @Nullable String image) {
        /** The colour, unless it holds something that would end a declaration of CSS or fetch a file. */
        public @Nullable String background() {
            return color != null
                            && color.matches(
                                    "#\\p{XDigit}+|\\p{Alpha}+|(rgb|hsl|hwb|(ok)?l(ab|ch))a?\\([\\w\\s,.%/-]*\\)")
                    ? color
                    : null;
        }
    }

    /**
     * An entry of the navigation; one without an address only labels its children.
     *
     * @param unfold where {@code navigation.js} finds the entries that this one stands for
     */
    public record Item(
            String title,
            @Nullable String href,
            boolean current,
            List<Item> children,
            @Nullable String image,
            Kind kind,
            boolean newTab,
            @Nullable String unfold) {
        public enum Kind {
            PLAIN,
            /** A line between groups. */
            RULE,
            /** A group whose children are left out; it leads to its first page. */
            FOLDED,
            /** Stands for the entries that are left out of a long list, and leads to the nearest. */
            MORE
        }

        public Item(String title, @Nullable String href, boolean current, List<Item> children) {
            this(title, href, current, children, null, Kind.PLAIN, false, null);
        }

        public static Item rule() {
            return new Item("", null, false, List.of(), null, Kind.RULE, false, null);
        }

        public static Item more(int count, String href, @Nullable String unfold) {
            return new Item(count + " more", href, false, List.of(), null, Kind.MORE, false, unfold);
        }

        public Item withImage(@Nullable String src) {
            return new Item(title, href, current, children, src, kind, newTab, unfold);
        }

        public Item withTitle(String other) {
            return new Item(other, href, current, children, image, kind, newTab, unfold);
        }

        public Item withChildren(List<Item> others) {
            return new Item(title, href, current, others, image, kind, newTab, unfold);
        }

        public Item folded(@Nullable String where) {
            return new Item(title, href, current, List.of(), image, Kind.FOLDED, newTab, where);
        }

        public Item inNewTab() {
            return new Item(title, href, current, children, image, kind, true, unfold);
        }

        public boolean hasChildren() {
            return !children.isEmpty();
        }

        public @Nullable String style() {
            return switch (kind) {
                case PLAIN -> null;
                case RULE -> "rule";
                case FOLDED -> "folded";
                case MORE -> "more";
            };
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

    /** Whether the author gave the page a first-level heading, which a screen reader looks for. */
    public boolean hasHeading() {
        return body.contains("<h1");
    }

    public boolean hasNeighbours() {
        return previous != null || next != null;
    }

    public String documentTitle() {
        return title.isBlank() || title.equals(site.title()) ? site.title() : title + " · " + site.title();
    }

    /** The titles of the sidebar's groups around this page, such as "Guide › Players"; empty at the top level. */
    public String trail() {
        Deque<String> titles = new ArrayDeque<>();
        findCurrent(sidebar, titles);
        titles.removeLastOccurrence(title);
        return String.join(" › ", titles);
    }

    private static boolean findCurrent(List<Item> items, Deque<String> titles) {
        for (Item item : items) {
            if (item.current()) {
                return true;
            }
            if (item.hasChildren() && findCurrent(item.children(), titles)) {
                if (!item.title().isBlank()) {
                    titles.addFirst(item.title());
                }
                return true;
            }
        }
        return false;
    }
}
