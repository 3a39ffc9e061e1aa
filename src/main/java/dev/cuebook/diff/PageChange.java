package dev.cuebook.diff;

import dev.cuebook.markdown.PageParser;
import dev.cuebook.project.Project;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** What happened to a page, whether or not it is part of the specification. Rewrapping it is no change. */
public enum PageChange {
    ADDED,
    EDITED,
    REMOVED;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** By each page's path in the content, in that order. */
    static Map<String, PageChange> between(Project then, Project now) {
        Map<String, Path> former = pages(then);
        Map<String, PageChange> changes = new TreeMap<>();
        pages(now).forEach((path, file) -> {
            Path earlier = former.remove(path);
            if (earlier == null) {
                changes.put(path, ADDED);
            } else if (!words(then.read(earlier)).equals(words(now.read(file)))) {
                changes.put(path, EDITED);
            }
        });
        former.keySet().forEach(path -> changes.put(path, REMOVED));
        return changes;
    }

    private static Map<String, Path> pages(Project project) {
        Map<String, Path> pages = new HashMap<>();
        for (Path file : project.files(project.content())) {
            if (PageParser.isPage(file)) {
                pages.put(
                        project.content()
                                .relativize(file)
                                .toString()
                                .replace(file.getFileSystem().getSeparator(), "/"),
                        file);
            }
        }
        return pages;
    }

    private static String words(String page) {
        return page.strip().replaceAll("\\s+", " ");
    }
}
