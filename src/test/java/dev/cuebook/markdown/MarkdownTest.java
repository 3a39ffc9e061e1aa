package dev.cuebook.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.source.Project;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MarkdownTest {
    @TempDir
    Path temp;

    private Page parse(String text) {
        new Folder(temp).with("site/a.md", text).with("secret.md", "secret");
        Project project = Project.open(temp.resolve("site"));
        return new Markdown(project).parse(project.root().resolve("a.md"));
    }

    @Test
    void readsDocsifysCalloutsTabsAndOptions() {
        Element body = parse(
                        "## Title :id=x\n\n?> Hint\n\n![](a.png ':size=50x100')\n\n<!-- tabs:start -->\n\n#### **A**\n\none\n\n#### **B**\n\ntwo\n\n<!-- tabs:end -->\n\nafter")
                .body();
        assertThat(body.select("h2#x").text()).isEqualTo("Title");
        assertThat(body.select(".alert-tip p").text()).isEqualTo("Hint");
        assertThat(body.select("img").attr("style")).isEqualTo("width:50px;height:100px;");
        assertThat(body.select(".tabs > .tab").eachText()).containsExactly("A one", "B two");
    }

    @Test
    void includesResolveFromTheirOwnFileAndNeitherCircleNorLeaveTheProject() {
        new Folder(temp)
                .with("site/parts/p.md", "[q](q.md)\n\n[back](../a.md ':include')")
                .with("site/c.js", "no\n/// [x]\nyes\n/// [x]\n");
        Page page =
                parse("[p](parts/p.md ':include')\n\n[c](c.js ':include :fragment=x')\n\n[s](../secret.md ':include')");
        assertThat(page.body().select("a").eachAttr("href")).containsExactly("/parts/q.md");
        assertThat(page.body().select("pre").text()).isEqualTo("yes");
        assertThat(page.findings())
                .extracting(finding -> finding.location() + " " + finding.rule())
                .containsExactly("parts/p.md:3 broken-include", "a.md:5 broken-include");
    }
}
