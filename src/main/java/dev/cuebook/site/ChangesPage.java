package dev.cuebook.site;

import dev.cuebook.diff.Changes;
import dev.cuebook.diff.change.Change;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.report.ChangeView;
import dev.cuebook.report.ChangesSection;
import dev.cuebook.site.view.Theme;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What {@code build --changes-since} adds to a site: a page of the changes, and a mark on each changed requirement. */
final class ChangesPage {
    /** The page's path among the content, as if it had been written there. */
    static final String PATH = "what-changed.md";

    private static final String TITLE = "What changed";

    private ChangesPage() {}

    /** @param href empty for a page that is gone, or is only part of others */
    record EditedPage(String name, String href, String what) {}

    /** The page's body, which links to the site's other pages as one written by hand would. */
    static String html(Changes changes, Collection<SitePage> pages, Theme theme) {
        Map<String, String> titles = new HashMap<>();
        pages.forEach(
                sitePage -> titles.put(sitePage.html().path(), sitePage.html().title()));
        List<EditedPage> edits = changes.edits().entrySet().stream()
                .map(edit -> new EditedPage(
                        titles.getOrDefault(edit.getKey(), edit.getKey()),
                        titles.containsKey(edit.getKey()) ? SitePaths.encode(edit.getKey()) : "",
                        edit.getValue().label()))
                .toList();
        return theme.render(
                "changes",
                Map.of(
                        "edits",
                        edits,
                        "edited",
                        !edits.isEmpty(),
                        "title",
                        TITLE,
                        "headline",
                        ChangesSection.headline(changes),
                        "unversioned",
                        changes.lacksNewVersion(),
                        "groups",
                        ChangeView.grouped(changes.all(), change -> href(change, changes))));
    }

    /** Phrasing content for the end of a requirement's paragraph; empty if the requirement is as it was. */
    static String mark(Changes changes, String id, String root, Theme theme) {
        List<ChangeView> views =
                changes.to(id).stream().map(change -> ChangeView.of(change, "")).toList();
        return views.isEmpty()
                ? ""
                : theme.render("changes-mark", Map.of("root", root, "changes", views))
                        .strip();
    }

    private static String href(Change change, Changes changes) {
        String page = change.kind().concernsRequirement() ? changes.pages().get(change.subject()) : null;
        return page == null ? "" : SitePaths.encode(page) + "#" + SitePaths.encode(change.subject());
    }
}
