package dev.cuebook.site.reference;

import dev.cuebook.conformance.check.Check;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.markdown.html.Placeholder;
import dev.cuebook.protocol.DefinedField;
import dev.cuebook.site.view.Theme;
import dev.cuebook.spec.Requirement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Links the rows of field tables to the requirements whose checks constrain those fields. Tables are written before the
 * specification is read, so each row holds a placeholder, which is filled when its page is finished.
 */
public final class FieldRequirements {
    /** @param path that of the field in its event, as {@link #keysOf} gives it */
    private record Use(String path, Requirement requirement) {}

    record RequirementLink(String id, String href, String text) {}

    private final Map<String, List<Use>> usesBySubschema = new HashMap<>();
    private final Theme theme;

    public FieldRequirements(List<Requirement> requirements, Theme theme) {
        this.theme = theme;
        for (Requirement requirement : requirements) {
            for (Check check : requirement.checks()) {
                for (DefinedField field : check.namedFields()) {
                    var use = new Use(keysOf(field.path().dotted()), requirement);
                    field.subschemas()
                            .forEach(subschema -> usesBySubschema
                                    .computeIfAbsent(subschema.address(), address -> new ArrayList<>())
                                    .add(use));
                }
            }
        }
    }

    /** The keys of a path, each after a dot, without the indexes and wildcards that checks and tables write differently. */
    private static String keysOf(String path) {
        return ("." + path).replaceAll("\\[\\d*]|\\.(\\*|\\d+)(?![^.\\[])", "").replaceAll("\\.+", ".");
    }

    /**
     * The HTML of a row's links. One definition can serve several fields, as {@code money} does {@code price} and
     * {@code tax}, so the row's path must also be the end of the field's.
     *
     * @param root leads from the page to the top of the site
     */
    public String html(Placeholder.RequirementLinks row, String root) {
        List<RequirementLink> links = row.subschemas().stream()
                .flatMap(address -> usesBySubschema.getOrDefault(address, List.of()).stream())
                .filter(use -> use.path().endsWith(keysOf(row.path())))
                .map(Use::requirement)
                .map(requirement -> new RequirementLink(
                        requirement.id(),
                        root + SitePaths.ofPage(requirement.page()) + "#" + requirement.id(),
                        requirement.text().replace("`", "")))
                .distinct()
                .toList();
        return links.isEmpty() ? "" : theme.render("field-requirements", Map.of("requirements", links));
    }
}
