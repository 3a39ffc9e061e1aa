package dev.cuebook.site.reference;

import dev.cuebook.conformance.check.Check;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.protocol.DefinedField;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.site.view.Theme;
import dev.cuebook.spec.Requirement;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Links the rows of field tables to the requirements whose checks constrain those fields. Tables are written before the
 * specification is read, so each row holds a mark, which is filled when its page is finished.
 */
public final class FieldRequirements {
    private static final String MARK_START = "<!--field:";
    private static final Pattern MARK =
            Pattern.compile(MARK_START + "((?:[A-Za-z0-9+/]{4})*+(?:[A-Za-z0-9+/]{2}[A-Za-z0-9+/=]=)?)-->\n?");

    /** @param path that of the field in its event, as {@link #keysOf} gives it */
    private record Use(String path, Requirement requirement) {}

    record Link(String id, String href, String text) {}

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

    /** What stands in for the links of the row that has a path in its table, and shows some subschemas. */
    static String mark(String path, List<SchemaNode> subschemas) {
        String lines = Stream.concat(
                        Stream.of(keysOf(path)), subschemas.stream().map(SchemaNode::address))
                .collect(Collectors.joining("\n"));
        return MARK_START + Base64.getEncoder().encodeToString(lines.getBytes(StandardCharsets.UTF_8)) + "-->";
    }

    /** The keys of a path, each after a dot, without the indexes and wildcards that checks and tables write differently. */
    private static String keysOf(String path) {
        return ("." + path).replaceAll("\\[\\d*]|\\.(\\*|\\d+)(?![^.\\[])", "").replaceAll("\\.+", ".");
    }

    /** A page's HTML with links in the place of its marks; {@code root} leads from the page to the top of the site. */
    public String fill(String html, String root) {
        return html.contains(MARK_START)
                ? MARK.matcher(html).replaceAll(mark -> Matcher.quoteReplacement(links(mark.group(1), root)))
                : html;
    }

    /** One definition can serve several fields, so the row's path must also be the end of the field's. */
    private String links(String mark, String root) {
        String[] lines = new String(Base64.getDecoder().decode(mark), StandardCharsets.UTF_8).split("\n", -1);
        List<Link> links = Stream.of(lines)
                .skip(1)
                .flatMap(address -> usesBySubschema.getOrDefault(address, List.of()).stream())
                .filter(use -> use.path().endsWith(lines[0]))
                .map(Use::requirement)
                .map(requirement -> new Link(
                        requirement.id(),
                        root + SitePaths.ofPage(requirement.page()) + "#" + requirement.id(),
                        requirement.text().replace("`", "")))
                .distinct()
                .toList();
        return links.isEmpty() ? "" : theme.render("field-requirements", Map.of("requirements", links));
    }
}
