package dev.cuebook.site;

import dev.cuebook.markdown.SitePaths;
import dev.cuebook.markdown.html.HtmlPage;
import dev.cuebook.markdown.html.Placeholder;
import dev.cuebook.site.docsify.Alias;
import dev.cuebook.site.docsify.DocsifySettings;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what an address in a page leads to. Safe to share between threads. */
final class LinkResolver {
    /**
     * @param path what was written before the anchor, decoded
     * @param output the path in the site, an address elsewhere, or null if there is no such file
     * @param namesTried the names in the project that were tried
     * @param onlyInRepository whether GitHub shows it, but neither the site does nor is the repository's address known
     */
    record Target(
            String path,
            @Nullable String output,
            String query,
            String anchor,
            boolean anchorMissing,
            List<String> namesTried,
            boolean onlyInRepository) {}

    private static final Pattern LINES = Pattern.compile("L\\d+(C\\d+)?(-L?\\d+(C\\d+)?)?");

    private final OutputMap outputs;
    private final DocsifySettings docsify;
    private final Repository repository;
    private final Set<String> published;
    private final Set<String> folders;
    private final String content;
    private final String top;

    /** @param published every path in the site */
    LinkResolver(SiteConfig config, OutputMap outputs, Set<String> published) {
        this.outputs = outputs;
        this.docsify = config.docsify();
        this.repository = new Repository(config.project(), config.repository().orElse(null));
        this.published = published;
        this.folders = outputs.folders();
        this.content = config.project().contentPrefix();
        this.top = content + docsify.base();
    }

    /**
     * What to write for an address; null if it leads nowhere.
     *
     * @param shownOn the path in the site of the page that shows it
     * @param root the way from that page to the top, or null for an address from the top
     */
    @Nullable
    String href(Placeholder.Address address, HtmlPage page, String shownOn, @Nullable String root) {
        Target target = resolve(address, page, shownOn);
        String output = target.output();
        if (output == null) {
            return null;
        }
        String anchor = target.anchor().isEmpty() ? "" : "#" + SitePaths.encode(target.anchor());
        if (SitePaths.leavesTheSite(output) && !published.contains(output)) {
            return output + anchor;
        }
        if (!outputs.pages().containsKey(output)) {
            int hash = address.written().indexOf('#');
            // The anchor of a file that is no page, as in manual.pdf#page=3, is for the browser and stays as it is.
            anchor = hash < 0 || address.written().startsWith("/", hash + 1)
                    ? anchor
                    : address.written().substring(hash);
            return Objects.requireNonNullElse(root, "") + SitePaths.encode(output) + target.query() + anchor;
        }
        if (root != null && target.path().isEmpty()) {
            return anchor.isEmpty() ? "#" : anchor;
        }
        return Objects.requireNonNullElse(root, "") + SitePaths.encode(output) + anchor;
    }

    Target resolve(Placeholder.Address address, HtmlPage page, String shownOn) {
        String written = address.written();
        int route = written.indexOf("#/");
        boolean routed =
                route >= 0 && Set.of("", "/", "./", "index.html", "/index.html").contains(written.substring(0, route));
        String rest = routed ? written.substring(route + 1) : written;
        int hash = indexOrEnd(rest, '#');
        int question = Math.min(hash, indexOrEnd(rest, '?'));
        String query = rest.substring(question, hash);
        String anchor = rest.substring(Math.min(hash + 1, rest.length()));
        if (query.startsWith("?id=")) {
            anchor = query.substring(4, indexOrEnd(query, '&'));
            query = "";
        }
        String path = SitePaths.decode(rest.substring(0, question)).replace('\\', '/');
        List<String> namesTried = new ArrayList<>(2);
        String output = path.isEmpty() ? shownOn : null;
        for (String base : bases(address, path)) {
            if (output == null) {
                String name = SitePaths.normal(base + path);
                namesTried.add(name);
                output = lookUp(address.embedded() ? name : aliased(name, path.endsWith("/")), path.endsWith("/"));
            }
        }
        anchor = SitePaths.decode(anchor);
        SitePage sitePage = output == null ? null : outputs.pages().get(output);
        String id = sitePage == null
                        || anchor.isEmpty()
                        || (path.isEmpty() && page.anchors().contains(anchor))
                ? anchor
                : idFor(anchor, sitePage.html().anchors());
        var inSite = new Target(path, output, query, id == null ? anchor : id, id == null, namesTried, false);
        boolean namesLines = anchor.startsWith("L")
                && LINES.matcher(anchor).matches()
                && (id == null || (sitePage == null && !path.endsWith(".html")));
        return output == null || namesLines ? inRepository(address, inSite).orElse(inSite) : inSite;
    }

    /** What only the repository can show: a folder, a file that is not published, or some lines of a file. */
    private Optional<Target> inRepository(Placeholder.Address address, Target inSite) {
        String path = inSite.path();
        String file = address.location().file();
        String name =
                path.isEmpty() ? file : path.startsWith("/") ? path : SitePaths.normal(SitePaths.folderOf(file) + path);
        // docsify shows a link to "guide/" as guide/README.md, so without that file the link is broken.
        boolean deadRoute = docsify.isPresent() && inSite.namesTried().stream().anyMatch(this::isFolderOfPages);
        if (deadRoute || (address.embedded() && name.startsWith(".."))) {
            return Optional.empty();
        }
        return Stream.concat(Stream.of(name), inSite.namesTried().stream().filter(tried -> !tried.startsWith("..")))
                .flatMap(each -> repository.find(each).stream())
                .findFirst()
                .map(found -> repository
                        .address(found + (inSite.anchorMissing() ? "?plain=1" : inSite.query()))
                        .filter(url -> !address.embedded())
                        .map(url -> new Target(path, url, "", inSite.anchor(), false, inSite.namesTried(), false))
                        .orElseGet(() -> new Target(
                                path,
                                inSite.output(),
                                inSite.query(),
                                inSite.anchor(),
                                false,
                                inSite.namesTried(),
                                inSite.output() == null || inSite.anchorMissing())));
    }

    /** @param name in the project */
    boolean isFolderOfPages(String name) {
        return name.startsWith(content) && folders.contains(name.substring(content.length()) + "/");
    }

    /** GitHub and docsify both find a heading by an id in other letter case; browsers know the top of any page. */
    private static @Nullable String idFor(String anchor, Set<String> ids) {
        if (ids.contains(anchor) || anchor.equals("top")) {
            return anchor;
        }
        String usual = anchor.toLowerCase(Locale.ROOT).replaceFirst("^user-content-", "");
        return ids.contains(usual) ? usual : anchor.equals("readme") || anchor.startsWith(":~:") ? "" : null;
    }

    /**
     * The folders from which a relative address is tried, in order. The site's rule says which is first: the top, or
     * the page's folder.
     */
    private List<String> bases(Placeholder.Address address, String path) {
        if (path.startsWith("/")) {
            return List.of(top, content, "");
        }
        String beside = SitePaths.folderOf(address.location().file());
        return switch (address.base()) {
            case FILE -> List.of(beside, top);
            case SITE_RULE -> docsify.linksFromTop() ? List.of(top, beside) : List.of(beside, top);
            case BROWSER -> docsify.isPresent() ? List.of(content, beside, top) : List.of(beside, top);
        };
    }

    private String aliased(String name, boolean folder) {
        if (docsify.aliases().isEmpty() || !name.startsWith(top)) {
            return name;
        }
        String route = "/" + name.substring(top.length()) + (folder ? "/" : "");
        for (String spelling : List.of(route.replaceFirst("\\.md$", ""), route)) {
            String target = Alias.follow(docsify.aliases(), spelling);
            if (!target.equals(spelling)) {
                return target.matches("(?s)https?://.*") ? target : SitePaths.normal(top + target);
            }
        }
        return name;
    }

    private @Nullable String lookUp(String name, boolean folder) {
        if (name.startsWith("https://") || name.startsWith("http://")) {
            return name;
        }
        String output = lookUpExactly(name, folder);
        // macOS writes an accent in a file's name as two characters, and editors as one.
        for (int i = 0; output == null && i < 2; i++) {
            output = lookUpExactly(
                    Normalizer.normalize(name, i == 0 ? Normalizer.Form.NFC : Normalizer.Form.NFD), folder);
        }
        return output;
    }

    private @Nullable String lookUpExactly(String name, boolean folder) {
        String output = outputs.outputBySource().get(name);
        if (output != null) {
            return output;
        }
        if (name.isEmpty() || top.equals(name + "/") || content.equals(name + "/")) {
            return "index.html";
        }
        String path = name.startsWith(content) ? name.substring(content.length()) : name;
        String page = outputs.outputBySource().get(name + ".md");
        if (published.contains(path + "/index.html") && (folder || page == null)) {
            return path + "/index.html";
        }
        if (page != null || published.contains(path)) {
            return page != null ? page : path;
        }
        return name.endsWith(".html")
                ? outputs.outputBySource().get(name.substring(0, name.length() - "html".length()) + "md")
                : published.contains(path + ".html") ? path + ".html" : null;
    }

    private static int indexOrEnd(String text, char c) {
        int at = text.indexOf(c);
        return at < 0 ? text.length() : at;
    }
}
