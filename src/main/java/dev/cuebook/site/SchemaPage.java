package dev.cuebook.site;

import dev.cuebook.markdown.Page;
import dev.cuebook.schema.Schema;
import dev.cuebook.source.Project;
import dev.cuebook.source.Yaml;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Element;

/** The reference page of a schema, which stands beside its published file. */
public final class SchemaPage {
    private SchemaPage() {}

    public static Page of(Project project, Path file, Schema schema) {
        String name = String.valueOf(file.getFileName());
        String path = project.name(file).replaceFirst("\\.json$", ".md");
        var body = new Element("body");
        body.appendElement("h1").text(name);
        body.appendElement("p")
                .text(schema.outline().description() + " ")
                .appendElement("a")
                .attr("href", Links.encode(name))
                .text("Open the schema");
        if (!schema.outline().children().isEmpty()) {
            body.appendElement("p")
                    .appendElement("a")
                    .attr("href", Links.encode(name))
                    .attr("title", ":schema")
                    .text("Fields");
        }
        body.appendElement("h2").id("source").text("Source");
        body.appendElement("pre")
                .attr(Page.INFO, "json example")
                .appendElement("code")
                .addClass("language-json")
                .text(project.read(file));
        return new Page(
                path,
                path,
                "",
                new Yaml.Mapping(schema.location(), Map.of()),
                name,
                body,
                List.of(),
                List.of(),
                new ArrayList<>());
    }
}
