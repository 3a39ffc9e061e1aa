package dev.cuebook.site;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.BuiltSite;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinkResolverTest {
    @TempDir
    Path temp;

    private BuiltSite build() {
        return BuiltSite.of(temp.resolve("repo/docs"), temp.resolve("out"));
    }

    private Folder repository(String page) {
        return new Folder(temp.resolve("repo"))
                .with(".git/HEAD", "")
                .with("src/A b.kt", "")
                .with("docs/.env.example", "")
                .with("docs/a.md", "# A")
                .with("docs/i.png", "")
                .with("docs/g/README.md", page);
    }

    @Test
    void whatOnlyTheRepositoryShowsIsAWarningUntilItsAddressIsKnown() {
        Folder folder = repository(
                "[](../../src) [](/src/A%20b.kt#L2-L4) [](../.env.example) [](../a.md#L1) [](../../../../issues/7)");
        assertThat(build().findings()).hasSize(5).containsOnly("README.md:1 warning unpublished");
        folder.with("docs/cuebook.yml", "repo: https://git.example/o/r.git");
        BuiltSite site = build();
        assertThat(site.findings()).isEmpty();
        assertThat(site.select("g/index.html", "article a").eachAttr("href"))
                .map(href -> href.replace("https://git.example/o/r/", ""))
                .containsExactly(
                        "tree/HEAD/src",
                        "blob/HEAD/src/A%20b.kt#L2-L4",
                        "blob/HEAD/docs/.env.example",
                        "blob/HEAD/docs/a.md?plain=1#L1",
                        "issues/7");
    }

    @Test
    void whatIsBrokenOnGitHubTooStaysAnError() {
        new Folder(temp).with("beyond.md", "");
        repository("[](../../gone) [](../../SRC) [](../.gone) [](../../../beyond.md)");
        assertThat(build().findings()).hasSize(4).containsOnly("README.md:1 error broken-link");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<object data=\"@\"></object>",
                "<svg><use xlink:href=\"@#a\"></use></svg>",
                "<q cite=\"@\"></q>",
                "<p style=\"fill:url(#a);background:url('@')\"></p>",
                "<table background=\"@\"></table>",
                "<img data-src=\"@\">",
                "<link imagesrcset=\"data:a,b 1x, @ 2x\">",
                "<form action=\"@\"></form>",
                "<meta http-equiv=\"refresh\" content=\"0; url=@\">"
            })
    void everyAttributeThatNamesAFileIsRewrittenAndChecked(String html) {
        repository(html.replace("@", "/i.png") + "\n\n" + html.replace("@", "gone.png"));
        BuiltSite site = build();
        assertThat(site.findings()).singleElement().asString().startsWith("README.md:3 warning broken-");
        assertThat(new Folder(site.out()).read("g/index.html")).contains(html.replace("@", "../i.png"));
    }
}
