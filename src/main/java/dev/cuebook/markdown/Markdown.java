package dev.cuebook.markdown;

import com.vladsch.flexmark.ast.FencedCodeBlock;
import com.vladsch.flexmark.ext.footnotes.FootnoteExtension;
import com.vladsch.flexmark.ext.gfm.strikethrough.StrikethroughExtension;
import com.vladsch.flexmark.ext.tables.TablesExtension;
import com.vladsch.flexmark.html.AttributeProvider;
import com.vladsch.flexmark.html.HtmlRenderer;
import com.vladsch.flexmark.html.IndependentAttributeProviderFactory;
import com.vladsch.flexmark.html.renderer.LinkResolverContext;
import com.vladsch.flexmark.parser.Parser;
import com.vladsch.flexmark.util.data.DataHolder;
import com.vladsch.flexmark.util.data.MutableDataSet;
import dev.cuebook.source.Finding;
import dev.cuebook.source.Location;
import dev.cuebook.source.Mistake;
import dev.cuebook.source.Project;
import dev.cuebook.source.Refusal;
import dev.cuebook.source.Rule;
import dev.cuebook.source.Yaml;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/** Parses a project's pages. Safe to share between threads. */
public record Markdown(Project project) {
    private static final Pattern FRONT_MATTER =
            Pattern.compile("\\A---[ \\t]*\\n(?=[\\w\"'#])(.*?\\n)---[ \\t]*(\\n|\\z)", Pattern.DOTALL);
    private static final DataHolder OPTIONS = new MutableDataSet()
            .set(
                    Parser.EXTENSIONS,
                    List.of(TablesExtension.create(), StrikethroughExtension.create(), FootnoteExtension.create()))
            .set(TablesExtension.MIN_SEPARATOR_DASHES, 1)
            .set(TablesExtension.COLUMN_SPANS, false)
            .set(TablesExtension.APPEND_MISSING_COLUMNS, true)
            .set(TablesExtension.DISCARD_EXTRA_COLUMNS, true)
            .toImmutable();
    private static final Parser PARSER = Parser.builder(OPTIONS).build();
    private static final HtmlRenderer RENDERER = HtmlRenderer.builder(OPTIONS)
            .attributeProviderFactory(new IndependentAttributeProviderFactory() {
                @Override
                public AttributeProvider apply(LinkResolverContext context) {
                    return (node, part, attributes) -> {
                        attributes.replaceValue(Page.LINE, String.valueOf(node.getStartLineNumber() + 1));
                        if (node instanceof FencedCodeBlock fence) {
                            attributes.replaceValue(Page.INFO, fence.getInfo().toString());
                        }
                    };
                }
            })
            .build();

    public static boolean isPage(Path file) {
        return file.toString().matches("(?is).*\\.(md|markdown)");
    }

    public Page parse(Path path) {
        String file = project.name(path);
        String source = project.read(path);
        List<Finding> findings = new ArrayList<>();
        Yaml matter = new Yaml.Mapping(new Location(file, 1), Map.of());
        String text = source;
        Matcher head = FRONT_MATTER.matcher(source);
        if (head.lookingAt() && head.group(1).contains(":")) {
            // Blank lines take its place, so that all others keep their numbers.
            text = head.group().replaceAll("[^\n]", "") + source.substring(head.end());
            try {
                matter = new Yaml.Mapping(
                        matter.location(),
                        Yaml.parse(head.group(1), new Location(file, 2)).entries());
            } catch (Mistake mistake) {
                findings.add(mistake.as(Rule.FRONT_MATTER));
            }
        }
        Element body = toHtml(text, file);
        new Includes(project, findings).expand(body, List.of(path));
        DocsifySyntax.apply(body);
        Element heading = body.selectFirst("h1");
        String name = file.substring(
                project.content().equals(project.root())
                        ? 0
                        : project.name(project.content()).length() + 1);
        String title = matter.get("title")
                .filter(Yaml.Scalar.class::isInstance)
                .map(Yaml::text)
                .orElse(heading != null && heading.hasText() ? heading.text() : name.replaceAll(".*/|\\.\\w+$", ""));
        var page = new Page(name, file, source, matter, title, body, new ArrayList<>(), new ArrayList<>(), findings);
        new Dialect(page).apply();
        return page;
    }

    static Element toHtml(String text, String file) {
        try {
            var document = Jsoup.parseBodyFragment(RENDERER.render(PARSER.parse(text)));
            document.outputSettings().prettyPrint(false);
            return document.body();
        } catch (StackOverflowError e) {
            throw new Refusal(file + ": quotes, lists or emphasis are nested too deeply; flatten them", e);
        }
    }
}
