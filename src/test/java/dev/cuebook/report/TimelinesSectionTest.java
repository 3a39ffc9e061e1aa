package dev.cuebook.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimelinesSectionTest {
    private static final String SPEC = """
            ---
            spec:
              type: type
              session: id
              heading: [app.name, %s]
              events: {open: open.json, note: open.json}
            ---
            # Notes
            """;

    @TempDir
    Path temp;

    private Cli report(String secondField) {
        new Folder(temp)
                .with("content/README.md", SPEC.formatted(secondField))
                .with("content/open.json", """
                        {"properties": {"title": {"type": "string"}, "app": {"properties": {"name": {}}}}}""")
                .with("events.jsonl", """
                        {"type": "open", "id": "sound", "app": {"name": "<b>Web</b>"}}
                        {"type": "note", "id": "sound", "title": "Two\\nlines"}
                        {"type": "note", "id": "sound", "title": "Later"}
                        {"type": "open", "id": "broken", "title": 1.50}
                        """);
        return Cli.run("check", temp.resolve("events.jsonl"), "--spec", temp, "--format", "html");
    }

    @Test
    void aFieldOfTheHeadingMustExist() {
        Cli run = report("app.nmae");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("README.md:5", "has the field app.nmae", "name?");
    }

    @Test
    void theGravestSessionComesFirstAndEachIsHeadedByTheFirstValuesOfItsFields() {
        Document page = Jsoup.parse(report("title").out());

        assertThat(page.select(".session .heading").eachText()).containsExactly("1.50", "<b>Web</b> · Two lines");
        assertThat(page.select(".session li.error .finding").eachText())
                .containsExactly("error title is 1.50; expected string malformed-event");
    }
}
