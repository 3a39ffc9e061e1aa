package dev.cuebook.site;

import dev.cuebook.markdown.Page;
import dev.cuebook.schema.Field;
import dev.cuebook.schema.Schema;
import dev.cuebook.schema.Schemas;
import dev.cuebook.site.search.SearchIndex;
import dev.cuebook.site.theme.Requirements;
import dev.cuebook.site.theme.Theme;
import dev.cuebook.source.Location;
import dev.cuebook.source.Mistake;
import dev.cuebook.source.Project;
import dev.cuebook.source.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Finishes the HTML of pages: field tables, links, requirement cards, and what the theme's scripts look for. */
record Body(
        Project project,
        Schemas schemas,
        Theme theme,
        Links links,
        @Nullable Requirements requirements) {

    /** Puts a table in the place of each {@code ':schema'} link. It comes first, since its rows are anchors. */
    static void expandTables(Page page, Project project, Schemas schemas, Theme theme) {
        for (Element link : page.body().select("a[title=:schema]")) {
            String[] address = (Links.decode(link.attr("href")) + "#").split("#", -1);
            Location at = page.locate(link, link.attr("href"));
            try {
                Schema schema = schemas.get(project.root().resolve(page.file()).resolveSibling(address[0]), address[1])
                        .orElseThrow(() -> new Mistake(
                                at,
                                "there is no schema at " + link.attr("href")
                                        + "; paths start from this page's folder"));
                List<Map<String, Object>> rows = new ArrayList<>();
                addRows(
                        schema.outline(),
                        "",
                        link.text().toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", "-") + ".",
                        rows);
                Element place = link.parent() != null
                                && link.parent().nameIs("p")
                                && link.parent().text().equals(link.text())
                        ? link.parent()
                        : link;
                place.after(theme.render("fields", Map.of("title", link.text(), "rows", rows)))
                        .remove();
            } catch (Mistake mistake) {
                page.findings().add(mistake.as(Rule.INVALID_SCHEMA));
                link.unwrap();
            }
        }
    }

    private static void addRows(Field parent, String path, String prefix, List<Map<String, Object>> rows) {
        for (Field field : parent.children()) {
            rows.add(Map.of(
                    "field",
                    field,
                    "parent",
                    path,
                    "anchor",
                    (prefix + path + field.name()).replaceAll("\\s", "-"),
                    "type",
                    String.join(", ", field.types())));
            addRows(field, path + field.name() + ".", prefix, rows);
        }
    }

    /** One entry for each section, field and requirement. */
    static List<SearchIndex.Entry> searchEntries(Page page, String url) {
        List<SearchIndex.Entry> entries = new ArrayList<>();
        String address = url;
        String heading = page.title();
        var text = new StringBuilder();
        for (Element block : page.body().children()) {
            if (block.is("h2, h3, h4, h5, h6")) {
                entries.add(new SearchIndex.Entry(address, page.title(), heading, text.toString()));
                address = url + "#" + Links.encode(block.id());
                heading = block.text();
                text.setLength(0);
            } else if (!block.nameIs("h1")
                    && !block.attr(Page.INFO).matches("mermaid|gherkin|ya?ml check|jsonl? example.*")) {
                text.append(block.text()).append(' ');
            }
        }
        entries.add(new SearchIndex.Entry(address, page.title(), heading, text.toString()));
        for (Element defined : page.body().select("tr[data-field], [" + Page.REQUIREMENT + "]")) {
            String name = defined.hasAttr("data-field") ? defined.attr("data-field") : defined.id();
            entries.add(new SearchIndex.Entry(
                    url + "#" + Links.encode(defined.id()), page.title(), name, defined.text(), List.of(name)));
        }
        return entries;
    }

    String finish(Page page, String root) {
        Element body = page.body();
        body.select("a[href], img[src], video[src], audio[src], source[src], iframe[src]")
                .forEach(element -> relink(page, element, root));
        for (Element pre : body.select("pre[" + Page.INFO + "]")) {
            String info = pre.attr(Page.INFO);
            int line = page.locate(pre.child(0).hasAttr(Page.LINE) ? pre.child(0) : pre, info)
                    .line();
            if (requirements != null && requirements.folds(new Location(page.file(), line))) {
                pre.remove();
            } else if (info.equals("mermaid")) {
                pre.addClass("mermaid").text(pre.wholeText());
            } else if (info.matches("jsonl? .*invalid.*")) {
                pre.before(new Element("p").appendChild(new Element("strong").text("Invalid example")));
            }
        }
        body.getAllElements().forEach(element -> element.removeAttr(Page.LINE).removeAttr(Page.INFO));
        body.select("[align]:is(td, th)")
                .forEach(cell ->
                        cell.attr("style", "text-align: " + cell.attr("align")).removeAttr("align"));
        for (Element passage : body.select("[" + Page.REQUIREMENT + "]")) {
            String id = passage.id();
            passage.removeAttr(Page.REQUIREMENT);
            if (requirements != null) {
                passage.after(requirements.card(id, passage.removeAttr("id").outerHtml(), root))
                        .remove();
            }
        }
        return body.html();
    }

    private void relink(Page page, Element element, String root) {
        String attribute = element.nameIs("a") ? "href" : "src";
        String address = element.attr(attribute);

        if (!Links.leavesTheSite(address)) {
            links.resolve(page, element, address)
                    .ifPresent(target -> element.attr(
                            attribute,
                            address.matches("#[^/].*")
                                    ? target.substring(Math.max(0, target.indexOf('#')))
                                    : root + target));
        }
    }
}
