package dev.cuebook.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.finding.Finding;
import dev.cuebook.project.Project;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForeignSyntaxTest {
    @TempDir
    Path temp;

    private List<Finding> findings(String markdown) {
        Project project = new Folder(temp).project();
        return new PageParser(project)
                .parse(project.root().resolve("a.md"), markdown)
                .findings();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{% include a_b.html %}",
                "See {{ site.title }}.",
                "{{#include a.rs:2:4}}",
                "{{< note >}}",
                "<<< @/a.js",
                "--8<-- \"a.md\"",
                "{: .note }",
                "[a](b){ .button }",
                "![a](b){ width=\"3\" }",
                "## A { #b }",
                "::: code-group",
                "=== \"C\"",
                "[[toc]]",
                "import Tabs from '@theme/Tabs';"
            })
    void isReportedOnceAndNeverInCode(String line) {
        assertThat(findings("```\n" + line + "\n```\n`" + line + "`\n\n" + line + "\n\n" + line))
                .extracting(finding -> finding.location() + " " + finding.rule())
                .containsExactly("a.md:6 foreign-syntax");
    }

    @Test
    void isFoundAtItsLineInHtml() {
        assertThat(findings("<div>\n<code>{% a %}</code>\n{% b %}\n<!--@include: ./a.md-->\n</div>"))
                .extracting(finding -> finding.location().line())
                .containsExactly(3, 4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A set {a, b} or {.5}",
                "A rule. {#id}",
                "$a^{{b}}$",
                "${{ secrets.A }}",
                "\\{% a %}",
                "a <<< b",
                "<!-- {% a %} -->",
                "{\"a\": {\"b\": 1}}"
            })
    void plainTextIsNotReported(String markdown) {
        assertThat(findings(markdown)).isEmpty();
    }
}
