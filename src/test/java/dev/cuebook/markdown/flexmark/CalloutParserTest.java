package dev.cuebook.markdown.flexmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.cuebook.markdown.Fence;
import dev.cuebook.markdown.Page;
import dev.cuebook.markdown.PageParser;
import dev.cuebook.markdown.PageReader;
import dev.cuebook.markdown.Pages;
import dev.cuebook.markdown.TextBlock;
import dev.cuebook.project.Project;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CalloutParserTest {
    @TempDir
    Path temp;

    static Stream<Arguments> callouts() {
        return Stream.of(
                Arguments.of("!!! note\n    a\n\n    b\n\nc", "body > .alert-note", "Note a b"),
                Arguments.of("!!! bug inline end \"A *b*\"\n\n    c", ".alert-caution:has(.alert-title em)", "A b c"),
                Arguments.of("!!! tip \"\"\n    a", ".alert-tip", "a"),
                Arguments.of("!!! recipe\n    a", ".alert-note", "Recipe a"),
                Arguments.of("??? faq \"Why\"\n    a", "details:not([open]) > summary", "Why"),
                Arguments.of("???+ tip\n    a", "details[open]", "Tip a"),
                Arguments.of("!!! note\n    !!! tip\n        a\n\n    b", ".alert-note > .alert-tip", "Tip a"),
                Arguments.of(
                        "1. a\n\n    !!! tip\n        b\n\n        c\n\n2. d", "li > .alert:not(:has(pre))", "Tip b c"),
                Arguments.of("!!! Do not do this", "body > p", "!!! Do not do this"),
                Arguments.of("a\n::: tip My title\nb\n:::\nc", ".alert-tip", "My title b"),
                Arguments.of(":::danger[A **b**]{.wide}\nc\n:::", ".alert-caution:has(strong)", "A b c"),
                Arguments.of("::: details More {open}\n<div>a</div>\n:::\nb", "details[open]", "More a"),
                Arguments.of("::::note\n:::tip\na\n:::\nb\n::::\nc", ".alert-note", "Note Tip a b"),
                Arguments.of(":::note\n:::tip\n- a\n:::\nb\n:::\nc", ".alert-note", "Note Tip a b"),
                Arguments.of("::::note\n:::tip\na\n::::\nb", "body > p", "b"),
                Arguments.of(":::tip\n```\n:::\n```\na\n:::", ".alert > pre + p", "a"),
                Arguments.of(":::tip\n::: other\na\n:::\nb\n:::\nc", ".alert", "Tip ::: other a ::: b"),
                Arguments.of("- a\n  :::tip\n  b\n  :::\n- c", "li:not(:has(> p)) > .alert", "Tip b"));
    }

    @ParameterizedTest
    @MethodSource("callouts")
    void holdsItsTitleAndItsBlocks(String markdown, String selector, String text) {
        Element page = Jsoup.parse(Pages.html(new Folder(temp).project(), markdown));
        assertThat(page.select(selector).eachText()).containsExactly(text);
    }

    @Test
    void aRequirementWithinOneCounts() {
        Project project = new Folder(temp).project();
        Page page = PageReader.read(new PageParser(project).parse(project.root().resolve("a.md"), """
                !!! note

                    It MUST start. {#starts}

                    ```yaml check
                    first: {event: START}
                    ```

                ::: warning It MUST stop. {#stops}
                It MUST end. {#ends}
                :::
                """));
        assertThat(page.textBlocks()).extracting(TextBlock::id).containsExactly("starts", "stops", "ends");
        assertThat(page.fences())
                .extracting(Fence::under, Fence::text)
                .containsExactly(tuple("starts", "first: {event: START}\n"));
    }
}
