package dev.cuebook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdoptCommandTest {
    private static final String PAGE = """
            ---
            spec: # ours
                events: {placed: {}}
            ---
            # Orders

            The key words "MUST", "MUST NOT", "SHOULD" and "MAY" are to be read as in RFC 2119.

            Shops are many. A café **MUST** answer
            every order, and SHOULD be quick. \s

            > - The `order_id` MUST NOT change.
            > - The `order_id` MUST NOT change.

            | Key | Größe |
            |---|---|
            | Für a \\| b: REQUIRED | It MAY be `null` |
            """;

    @TempDir
    Path temp;

    private Cli build() {
        return Cli.run("build", temp.resolve("docs"), "--strict", "--out", temp.resolve("site"), "--format", "json");
    }

    @Test
    void aDocumentStartsWithoutErrorsAndProposalsChangeNothing() {
        Folder folder = new Folder(temp).with("docs/README.md", PAGE);

        assertThat(build().findings()).hasSize(5).allMatch(finding -> finding.endsWith("note stray-keyword"));
        assertThat(Cli.run("adopt", temp.resolve("docs")).out())
                .contains("README.md:9: {#cafe-answer-order}", "Proposed 5 ids", "0 of 6 keywords");
        assertThat(folder.read("docs/README.md")).isEqualTo(PAGE);
    }

    @Test
    void tablesOfContentsAndBareLabelsAreNoSentences() {
        new Folder(temp).with("docs/README.md", """
                ---
                spec: {events: {placed: {}}}
                ---
                - 1.1 [REQUIRED Fields](#required-fields)
                  - **[What a shop MAY do](#required-fields)**

                2 OPTIONAL Fields . . . . . 12

                ## Table of Contents

                1. OPTIONAL Fields
                2. A reader MUST begin here

                ## REQUIRED Fields

                - REQUIRED
                - **OPTIONAL.**
                - MUST be text
                - [A shop](#required-fields) MUST answer
                - REQUIRED if paid

                | Key | Use |
                |---|---|
                | id | (NOT RECOMMENDED) |
                """);

        assertThat(build().findings())
                .containsExactly(
                        "README.md:12 note stray-keyword",
                        "README.md:18 note stray-keyword",
                        "README.md:19 note stray-keyword",
                        "README.md:20 note stray-keyword");
        assertThat(Cli.run("adopt", temp.resolve("docs")).out()).contains("Proposed 4 ids", "0 of 4 keywords");
    }

    @Test
    void saysWhenTheKeywordsAreInLowerCase() {
        String page =
                "---\nspec: {events: {placed: {}}}\n---\nSee `must`.\n\nA shop must answer, and should be quick.\n";
        Folder folder = new Folder(temp).with("docs/README.md", page);

        assertThat(Cli.run("adopt", temp.resolve("docs")).out())
                .contains("README.md:6: this page has 2 keywords in lower case")
                .doesNotContain("Every keyword");

        folder.with("docs/README.md", PAGE + "\nYou should know that it must, and shall.\n");
        assertThat(Cli.run("adopt", temp.resolve("docs")).out()).doesNotContain("lower case");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, '', LF", "UTF-8, \uFEFF, CRLF", "UTF-16LE, \uFEFF, CRLF", "windows-1252, '', LF"})
    void writingAddsTheIdsAndKeepsEveryOtherByte(Charset charset, String mark, String ends) throws IOException {
        Function<String, byte[]> saved =
                text -> (mark + text.replace("\n", ends.equals("LF") ? "\n" : "\r\n")).getBytes(charset);
        Path page = Files.write(Files.createDirectory(temp.resolve("docs")).resolve("README.md"), saved.apply(PAGE));

        assertThat(Cli.run("adopt", temp.resolve("docs"), "--write").out()).contains("Inserted 5 ids");

        assertThat(page)
                .hasBinaryContent(saved.apply(PAGE.replace("ours\n", "ours\n    coverage: partial\n")
                        .replace("quick.", "quick. {#cafe-answer-order}")
                        .replace("change.\n>", "change. {#order-id-not-change}\n>")
                        .replace("change.\n\n", "change. {#order-id-not-change-2}\n\n")
                        .replace("REQUIRED", "REQUIRED {#fur-required}")
                        .replace("`null`", "`null` {#null-may}")));
        assertThat(build().findings()).hasSize(5).allMatch(finding -> finding.endsWith("note not-executable"));
        assertThat(Cli.run("adopt", temp.resolve("docs"), "--write").out()).startsWith("Every keyword");
    }

    @Test
    void theConformancePageShowsProgressAndPassesNothingThatDoesNotRun() {
        Folder folder = new Folder(temp).with("docs/README.md", """
                ---
                spec: {events: {placed: {}}}
                ---
                An order MUST be placed once. {#once}

                ```yaml check
                at-most-once: {event: placed}
                ```

                ```jsonl example invalid
                {}
                {}
                ```

                Shops SHOULD smile, and MAY wave.
                """);
        assertThat(build().findings()).containsExactly("README.md:15 error stray-keyword");

        Cli.run("adopt", temp.resolve("docs"), "--write");

        assertThat(build().status()).isZero();
        assertThat(Jsoup.parse(folder.read("site/conformance.html"))
                        .select(".counts li")
                        .eachText())
                .contains("1 Passed", "1 Not run", "33% Executable: 1 of 3 keywords");
    }
}
