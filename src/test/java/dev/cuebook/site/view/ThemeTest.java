package dev.cuebook.site.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.site.view.PageView.Item;
import dev.cuebook.testing.Folder;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ThemeTest {
    @TempDir
    Path temp;

    private static PageView view(String text) {
        var site = new PageView.Site(text, "en", null, text);
        var label = new Item(text, null, false, List.of());
        var sidebar = List.of(new Item(text, "a.html", true, List.of(label)));
        return new PageView(
                site, "../", text, text, "Body", null, sidebar, List.of(), List.of(), null, null, null, null, null);
    }

    @Test
    void escapesWhatAuthorsWrite() {
        String text = "\"><u>&amp;";
        var page = Jsoup.parse(new Theme(new Folder(temp).project()).page(view(text)));
        assertThat(page.select("u")).isEmpty();
        assertThat(page.title()).isEqualTo(text);
        assertThat(page.select("meta[name=description]").attr("content")).isEqualTo(text);
    }

    @Test
    void aLabelDoesNotInheritTheAddressOfItsParent() {
        var page = Jsoup.parse(new Theme(new Folder(temp).project()).page(view("A")));
        assertThat(page.select(".sidebar a")).hasSize(1);
    }

    @Test
    void aProjectReplacesSingleFiles() {
        var theme = new Theme(new Folder(temp)
                .with("templates/footer.mustache", "Footer of {{title}}")
                .with("templates/assets/custom.css", "mine")
                .project());
        assertThat(theme.page(view("A"))).contains("Footer of A", "masthead");
        assertThat(theme.assets(Set.of()).get("cuebook/custom.css"))
                .asString(UTF_8)
                .isEqualTo("mine");
        assertThat(theme.assets(Set.of())).containsKey("cuebook/layout.css").doesNotContainKey("cuebook/mermaid.js");
    }

    @Test
    void addsOnlyTheBrowserLibrariesThatASiteNeeds() {
        var files = new Theme(new Folder(temp).project()).assets(Set.of(BrowserLibrary.KATEX));
        assertThat(files.keySet())
                .contains("cuebook/katex/katex.min.js", "cuebook/katex/fonts/KaTeX_Main-Regular.woff2")
                .doesNotContain("cuebook/mermaid.js");
        assertThat(files.get("cuebook/katex/katex.min.css"))
                .asString(UTF_8)
                .contains(".woff2)")
                .doesNotContain(".woff)", ".ttf)");
    }

    @Test
    void aSiteCarriesTheLicencesOfExactlyTheLibrariesThatItHolds() {
        var theme = new Theme(new Folder(temp).project());
        assertThat(theme.assets(Set.of()).get("cuebook/licenses.txt"))
                .asString(UTF_8)
                .contains("The Cuebook contributors", "Ivan Sagalaev")
                .doesNotContain("Mermaid", "KaTeX");
        assertThat(theme.assets(Set.of(BrowserLibrary.KATEX)).get("cuebook/licenses.txt"))
                .asString(UTF_8)
                .contains("Khan Academy", "SIL Open Font License")
                .doesNotContain("Mermaid");
        assertThat(theme.assets(Set.of(BrowserLibrary.values())).get("cuebook/licenses.txt"))
                .asString(UTF_8)
                .contains("Knut Sveidqvist", "Mike Bostock", "Apache License");
    }

    @Test
    void readsTemplatesAndStylesAsWindowsSavesThem() throws IOException {
        Path assets = Files.createDirectories(temp.resolve("templates/assets"));
        Files.writeString(
                assets.resolveSibling("footer.mustache"), "Pied de page à {{title}}", StandardCharsets.UTF_16);
        Files.writeString(assets.resolve("custom.css"), "/* à */", Charset.forName("windows-1252"));
        var theme = new Theme(new Folder(temp).project());
        assertThat(theme.page(view("A"))).contains("Pied de page à A");
        assertThat(theme.assets(Set.of()).get("cuebook/custom.css"))
                .asString(UTF_8)
                .isEqualTo("/* à */");
    }

    @Test
    void namesTheFileAndLineOfABrokenTemplate() {
        var theme = new Theme(new Folder(temp)
                .with("templates/footer.mustache", "\n{{#title}}")
                .project());
        assertThatThrownBy(() -> theme.page(view("A")))
                .isInstanceOf(CannotRunException.class)
                .hasMessageStartingWith("templates/footer.mustache:2: ");
    }
}
