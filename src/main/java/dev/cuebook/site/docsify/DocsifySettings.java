package dev.cuebook.site.docsify;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.project.Project;
import dev.cuebook.text.JsonString;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.jsoup.Jsoup;

/** The settings in a docsify site's {@code index.html}, or the defaults for a site without one. */
public final class DocsifySettings {
    public static final String BUILD_PARENT =
            "../index.html names this folder as its basePath, so build the parent folder instead";

    private static final Pattern ASSIGNMENT =
            Pattern.compile("(?m)^(?![ \\t]*+//)[^\\n]*?\\$docsify['\"\\]]*+\\s*+=[^{};<]{0,80}+\\{");

    private final boolean present;
    private final boolean baseOfParent;
    private final List<Alias> aliases = new ArrayList<>();
    private final List<Finding> findings = new ArrayList<>();
    private final String base;
    private final String home;
    private final String html;
    private final String file;
    private final Map<String, Object> values;

    public DocsifySettings(Project project) {
        Path index = project.content().resolve("index.html");
        file = project.name(index);
        html = project.holds(index) ? read(project, index) : "";
        values = valuesIn(html);
        present = html.contains("$docsify") || html.contains("docsify.min.js");
        baseOfParent = !present && isBaseOfParent(project);
        if (baseOfParent) {
            findings.add(BuiltInRule.SETTINGS
                    .at(new Location("../index.html", 1), BUILD_PARENT)
                    .withLevel(Level.WARNING));
        }
        // A basePath that names no folder of the project, such as /repo/, is the path under which the site was
        // published.
        base = localPath("basePath")
                .filter(folder -> existsInContent(project, folder))
                .map(folder -> folder + "/")
                .orElse("");
        String homepage =
                base + localPath("homepage").map(DocsifySettings::withExtension).orElse("README.md");
        boolean exists = existsInContent(project, homepage)
                && homepage.toLowerCase(Locale.ROOT).matches("(?s).*\\.(md|markdown)");
        if (!exists && localPath("homepage").isPresent()) {
            findings.add(BuiltInRule.SETTINGS.at(
                    locate("homepage"), "the homepage " + homepage + " is not a page of the site"));
        }
        home = exists && !homepage.equals("README.md") ? homepage : "";
        if (values.get("alias") instanceof Map<?, ?> written) {
            written.forEach((route, target) -> addAlias(String.valueOf(route), target));
        }
    }

    private static String read(Project project, Path index) {
        return Files.isRegularFile(index)
                        && Files.isReadable(index)
                        && index.toFile().length() <= Limit.PAGE_SIZE.max()
                ? project.read(index)
                : "";
    }

    private static Map<String, Object> valuesIn(String html) {
        Matcher start = ASSIGNMENT.matcher(html);
        return start.find() ? JsObjectReader.object(html, start.end() - 1) : Map.of();
    }

    private static boolean isBaseOfParent(Project project) {
        try {
            return valuesIn(read(project, project.root().resolveSibling("index.html")))
                                    .get("basePath")
                            instanceof String base
                    && ("/" + SitePaths.normal(base))
                            .endsWith("/" + project.root().getFileName());
        } catch (CannotRunException notText) {
            // The index.html of the parent folder is no part of the project, so its mistakes must not stop the build.
            return false;
        }
    }

    /** Whether the project is only the pages of a docsify site whose settings lie one folder up. */
    public boolean isBaseOfParent() {
        return baseOfParent;
    }

    /** Whether the content is a docsify site. */
    public boolean isPresent() {
        return present;
    }

    public List<Alias> aliases() {
        return aliases;
    }

    public List<Finding> findings() {
        return findings;
    }

    /** The folder of the content where routes start: empty, or ending in a slash. */
    public String base() {
        return base;
    }

    /** The page that becomes {@code index.html} in place of the top README, or empty. */
    public String home() {
        return home;
    }

    private static boolean existsInContent(Project project, String name) {
        try {
            return !name.startsWith("..") && project.holds(project.content().resolve(name));
        } catch (InvalidPathException e) {
            return false;
        }
    }

    private void addAlias(String route, Object target) {
        try {
            if (target instanceof String replacement) {
                aliases.add(new Alias(Pattern.compile(route), replacement, locate(route)));
            }
        } catch (PatternSyntaxException e) {
            findings.add(BuiltInRule.SETTINGS.at(
                    locate(route), "the alias " + route + " is no pattern: " + e.getDescription()));
        }
    }

    /** A setting that names a file or folder. Nothing is fetched, so one that names another site is reported. */
    private Optional<String> localPath(String key) {
        Optional<String> value = text(key);
        if (value.filter(SitePaths::leavesTheSite).isPresent()) {
            findings.add(BuiltInRule.SETTINGS.at(
                    locate(key), key + " names another site, and Cuebook fetches nothing; copy its pages in"));
            return Optional.empty();
        }
        return value.map(SitePaths::normal).filter(name -> !name.isEmpty());
    }

    public Location locate(String written) {
        int at = Math.max(0, html.indexOf(written, html.indexOf("$docsify")));
        return new Location(file, (int)
                html.substring(0, Math.min(html.length(), at + 1)).lines().count());
    }

    private Optional<String> text(String key) {
        return values.get(key) instanceof String text && !text.isBlank() ? Optional.of(text.strip()) : Optional.empty();
    }

    /** The site's name, which may be written in HTML. */
    public Optional<String> name() {
        return text("name").map(name -> Jsoup.parse(name).text()).filter(name -> !name.isEmpty());
    }

    public Optional<String> repository() {
        return text("repo").map(repo -> repo.matches("[\\w-]+/[\\w.-]+") ? "https://github.com/" + repo : repo);
    }

    public boolean linksFromTop() {
        return present && !Boolean.TRUE.equals(values.get("relativePath"));
    }

    /** The name of the files that a setting such as {@code loadSidebar} stands for. */
    public String fileNamedBy(String key, String usual) {
        return text(key)
                .map(SitePaths::normal)
                .map(DocsifySettings::withExtension)
                .orElse(usual);
    }

    /** The covers that are named for one folder each, by that folder's path in the content. */
    public Map<String, String> covers() {
        Map<String, String> covers = new HashMap<>();
        if (values.get("coverpage") instanceof Map<?, ?> written) {
            written.forEach((route, cover) -> {
                String folder = base + SitePaths.folderOf(SitePaths.normal(route + "/x"));
                String name = withExtension(String.valueOf(cover));
                covers.put(folder, SitePaths.normal((name.startsWith("/") ? base : folder) + name));
            });
        }
        return covers;
    }

    /** Where a page goes in the site. */
    public String outputOf(String page) {
        String usual = SitePaths.fileOf(page);
        if (page.equals(home)) {
            return "index.html";
        }
        return !home.isEmpty() && usual.equals("index.html")
                ? page.startsWith("index") ? "index-page.html" : "README.html"
                : usual;
    }

    /** What {@code forward.js} needs to follow an old {@code #/} address, as JSON. */
    public String routes() {
        return aliases.stream()
                .map(alias ->
                        "[" + JsonString.of(alias.pattern().pattern()) + "," + JsonString.of(alias.replacement()) + "]")
                .collect(Collectors.joining(
                        ",",
                        "{\"base\":" + JsonString.of(base) + ",\"home\":" + JsonString.of(home) + ",\"alias\":[",
                        "]}"));
    }

    private static String withExtension(String name) {
        return name.substring(name.lastIndexOf('/') + 1).contains(".") ? name : name + ".md";
    }
}
