package dev.cuebook.markdown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.cuebook.finding.Location;
import dev.cuebook.project.Project;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PageReaderTest {
    private static final String FENCE = "\n\n```gherkin\n```\n";

    @TempDir
    Path temp;

    private Page read(String text) {
        Project project = new Folder(temp)
                .with("a.md", text)
                .with("b.md", "It MAY be. {#included}")
                .project();
        return PageReader.read(new PageParser(project).parse(project.root().resolve("a.md")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            More prose.                     | first
            - It MAY be. {#item}            | item
            > It MAY be. {#quoted}          | quoted
            It ends in code: `{#no}`        | first
            [b](b.md ':include')            | included
            ![[b](b.md ':include')](i.png)  | first
            [^note]: It MAY be. {#note}     | first
            "## Heading"                    |
            <h2>Raw heading</h2>            |
            <!-- <h2>Comment</h2> -->       | first
            <script>'<h2>'</script>         | first
            """)
    void aFenceStandsUnderTheLatestIdUnlessAHeadingLiesBetween(String between, String id) {
        assertThat(read("It MUST be. {#first}\n\n" + between + FENCE).fences())
                .extracting(Fence::under)
                .containsExactly(id);
    }

    @Test
    void textBlocksComeInTheOrderShownWithTheirOwnFilesAndLines() {
        Page page = read("""
                [^used]: A note MAY count. {#note}

                [^unused]: It MUST not.

                - [x] A task **MUST** `count`.[^used] {#task}

                | plain | A cell SHOULD |
                |-|-|

                [b](b.md ':include')
                """);
        assertThat(page.textBlocks())
                .extracting(TextBlock::location, TextBlock::id, TextBlock::text)
                .containsExactly(
                        tuple(new Location("a.md", 5), "task", "A task MUST `count`."),
                        tuple(new Location("a.md", 7), null, "A cell SHOULD"),
                        tuple(new Location("b.md", 1), "included", "It MAY be."),
                        tuple(new Location("a.md", 1), "note", "A note MAY count."));
    }
}
