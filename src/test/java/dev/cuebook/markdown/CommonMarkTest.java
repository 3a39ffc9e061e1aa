package dev.cuebook.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.project.Project;
import dev.cuebook.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The examples of the CommonMark and GitHub specifications, as pages. */
class CommonMarkTest {
    /** The manual lists the same. */
    private static final List<Integer> DIFFERENT = List.of(312, 540, 608, 611, 612);

    @TempDir
    Path temp;

    @Test
    void commonMarksExamplesMatchButForThoseInTheManual() throws IOException {
        Map<Integer, String> misses = misses("commonmark-0.31.2.json", 652);
        assertThat(misses.keySet()).as(String.join("\n", misses.values())).containsExactlyElementsOf(DIFFERENT);
        assertThat(Files.readString(Path.of("content/guide/markdown.md")))
                .contains(DIFFERENT.stream().map(String::valueOf).toList())
                .contains(652 - DIFFERENT.size() + " of the 652");
    }

    @Test
    void gitHubsExamplesAllMatch() throws IOException {
        assertThat(misses("gfm-extensions.json", 21).values()).isEmpty();
    }

    private Map<Integer, String> misses(String file, int count) throws IOException {
        JsonNode examples = JsonMapper.shared().readTree(Files.readString(Needs.shared("commonmark/" + file)));
        assertThat(examples.size()).isEqualTo(count);
        Project project = Project.open(temp);
        Map<Integer, String> misses = new TreeMap<>();
        for (JsonNode example : examples) {
            String markdown = example.get("markdown").asString();
            String html = Pages.html(project, markdown);
            String expected = normal(example.get("html").asString());
            if (!normal(html).equals(expected)) {
                int number = example.get("example").asInt();
                misses.put(
                        number,
                        "%d %s gives %s not %s"
                                .formatted(number, markdown, normal(html), expected)
                                .replace("\n", "\\n"));
            }
        }
        return misses;
    }

    /** Without the anchors of headings, the white space around blocks, and the spelling of tags and entities. */
    private static String normal(String html) {
        var document = Jsoup.parseBodyFragment(html);
        document.outputSettings().prettyPrint(false);
        Element body = document.body();
        body.select(":is(h1, h2, h3, h4, h5, h6) > span[id]:empty").remove();
        body.select("h1, h2, h3, h4, h5, h6").removeAttr("id");
        for (Element element : body.getAllElements()) {
            var attributes = new TreeMap<String, String>();
            element.attributes().forEach(attribute -> attributes.put(attribute.getKey(), attribute.getValue()));
            element.clearAttributes();
            attributes.forEach(element::attr);
        }
        body.nodeStream(TextNode.class)
                .filter(text -> text.parent().closest("pre, code") == null)
                .forEach(text -> text.text(text.getWholeText().replaceAll("\\s+", " ")));
        return body.html()
                .replaceAll(" ?(</?(p|ul|ol|li|blockquote|pre|h\\d|hr|div|t[a-z]+)\\b[^>]*>) ?", "$1")
                .strip();
    }
}
