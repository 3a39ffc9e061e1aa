package dev.cuebook.site.navigation;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.project.Project;
import dev.cuebook.site.view.PageView.Item;
import dev.cuebook.text.Suggestions;
import dev.cuebook.text.Yaml;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The {@code nav} of a {@code mkdocs.yml} that lies in the project's folder, or beside it and names it as its docs. */
public final class MkDocsMenu {
    /** Each hint takes a comparison with every name. */
    private static final int MOST_HINTS = 50;

    private final Map<String, Item> pages;
    private final List<Finding> findings = new ArrayList<>();
    private List<Item> items = List.of();
    /** The name of {@code docs_dir} in the project. */
    private String docs = "";

    /** @param pages an entry for each file of the site, by its name in the project */
    public MkDocsMenu(Project project, Map<String, Item> pages) {
        this.pages = pages;
        for (Path file : files(project)) {
            var start = new Location(project.name(file), 1);
            try {
                if (items.isEmpty()) {
                    read(Yaml.parse(project.read(file), start), file, project);
                }
            } catch (InvalidInputException invalid) {
                warn(invalid.toFinding(BuiltInRule.SETTINGS)
                        .withDetails(List.of("The sidebar does not follow this file.")));
            } catch (CannotRunException | InvalidPathException unreadable) {
                warn(BuiltInRule.SETTINGS.at(start, "the sidebar cannot follow this file: " + unreadable.getMessage()));
            }
        }
    }

    /** The files that may hold a project's {@code nav}. */
    public static List<Path> files(Project project) {
        return Stream.of("mkdocs.yml", "mkdocs.yaml", "../mkdocs.yml", "../mkdocs.yaml")
                .map(name -> project.root().resolve(name).normalize())
                .filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
                .toList();
    }

    /** Empty if there is no {@code nav}. */
    public List<Item> items() {
        return items;
    }

    public List<Finding> findings() {
        return findings;
    }

    private void read(Yaml settings, Path file, Project project) {
        Path folder = file.resolveSibling(
                        settings.get("docs_dir").map(Yaml::text).orElse("docs"))
                .normalize();
        if (folder.startsWith(project.content())) {
            docs = project.name(folder);
            items = settings.get("nav").map(this::entries).orElse(List.of());
        }
    }

    /** An entry is a path, or a title with a path or with further entries. */
    private List<Item> entries(Yaml list) {
        List<Item> entries = new ArrayList<>();
        for (Yaml entry : list.items()) {
            if (entry instanceof Yaml.Mapping) {
                entry.entries()
                        .forEach((title, value) -> entries.add(
                                value instanceof Yaml.Scalar
                                        ? link(value).withTitle(title)
                                        : new Item(title, null, false, entries(value))));
            } else if (entry.toJava() != null) {
                entries.add(link(entry));
            }
        }
        return entries;
    }

    private Item link(Yaml target) {
        String written = target.text();
        if (written.isEmpty() || SitePaths.leavesTheSite(written)) {
            return new Item(written, written.isEmpty() ? null : written, false, List.of());
        }
        String[] pathAndAnchor = written.split("#", 2);
        String name = SitePaths.normal(docs + "/" + pathAndAnchor[0]);
        Item page = Stream.of("", "/index.md", "/README.md", ".md")
                .map(end -> pages.get(SitePaths.normal(name + end)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (page == null) {
            warn(BuiltInRule.BROKEN_LINK.at(
                    target.location(),
                    "there is no " + written + " in the site"
                            + (findings.size() < MOST_HINTS ? Suggestions.hint(name, pages.keySet()) : "")));
            return new Item(written, null, false, List.of());
        }
        return pathAndAnchor.length == 1
                ? page
                : new Item(page.title(), page.href() + "#" + SitePaths.encode(pathAndAnchor[1]), false, List.of());
    }

    /** The file is another generator's, whose plugins may make sense of it, so it cannot fail a build. */
    private void warn(Finding finding) {
        findings.add(finding.withLevel(Level.WARNING));
    }
}
