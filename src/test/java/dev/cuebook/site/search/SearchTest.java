package dev.cuebook.site.search;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Needs;
import dev.cuebook.testing.Published;
import dev.cuebook.testing.Tab;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The index that Java writes, as the theme's script reads it in Chromium. */
class SearchTest {
    private static Published site;
    private static Tab tab;

    @BeforeAll
    static void publish(@TempDir Path temp) throws Exception {
        tab = Tab.open();
        Folder project = new Folder(temp.resolve("project"))
                .withCopy("", Published.KITCHEN)
                .with("rules.md", """
                # Rules

                ## About wash hands

                See wash-hands, and wash hands often. The `table_number` of a table is on the table.

                ## Hygiene

                Everyone scrubs first. {#wash-hands}

                ## Markup

                Write `<img src=x>` and a \\\\ backslash.
                """);
        project.with("sauce.md", "# Making sauce\n\nSlowly.\n\n## Sauce\n\nSauce, sauce and sauce.");
        project.with("many.md", "# Many\n" + "\n## Loaf\n\nCrumb.\n".repeat(20));
        site = Published.of(project.path(), temp.resolve("host"));
        tab.page().navigate(site.url("index.html"));
        tab.page().keyboard().press("/");
    }

    @AfterAll
    static void stop() throws Exception {
        if (tab != null) {
            tab.close();
            site.stop();
        }
    }

    /** Types a query, and waits for the answer to that very one. */
    private static void ask(Page page, String query) {
        page.evaluate("document.querySelector('.search [role=status]').textContent = ''");
        page.fill(".search input", query);
        page.waitForSelector(".search [role=status]:text-matches('result|Nothing')");
    }

    @ParameterizedTest
    @CsvSource({
        "stone, guide/bread.html#settings, stone",
        "measu, guide/bread.html#settings, measu",
        "degrees celsius, guide/bread.html#settings, degrees",
        "oven_heat, guide/bread.html#settings, oven",
        "steam burst, guide/bread.html#settings, steam",
        "table_number, guide/orders.html#order.table_number, table",
        "table nubmer, guide/orders.html#order.table_number, table",
        "wash-hands, rules.html#wash-hands, wash",
        "xarsley, guide/soup.html#garnish, Parsley",
        "arsley, guide/soup.html#garnish, Parsley",
        "pasrley, guide/soup.html#garnish, Parsley",
        "parsleey, guide/soup.html#garnish, Parsley",
        "backsal, rules.html#markup, backslash",
        "echec, guide/bread.html#settings, Échec",
        "ASSURÉ, guide/bread.html#settings, assuré",
        "strasse, guide/bread.html#settings, Straße",
        "京都, guide/bread.html#settings, 京都",
        "天, guide/bread.html#settings, 天",
        "<img src, rules.html#markup, img",
        "sauce, sauce.html, sauce",
        "parsley zzyzx, guide/soup.html#garnish, Parsley",
        "how do I know how hot the stone is when it glows?, guide/bread.html#settings, hot",
        "door shut parsley, guide/bread.html#settings, door"
    })
    void findsFirstAndMarks(String query, String address, String marked) {
        ask(tab.page(), query);
        assertThat(tab.page().getAttribute("[role=option]", "href")).isEqualTo(address);
        assertThat(tab.page().textContent("[role=option] mark")).isEqualTo(marked);
        assertThat(tab.page().locator("[role=option] img").count()).isZero();
        assertThat(tab.problems()).isEmpty();
    }

    @Test
    void showsMoreResultsAsTheArrowKeyPassesTheLast() {
        ask(tab.page(), "crumb");
        for (int i = 0; i < 19; i++) {
            tab.page().keyboard().press("ArrowDown");
            tab.page().waitForSelector("#cuebook-result-" + (i + 1) + "[aria-selected=true]");
        }
        assertThat(tab.page().locator("[role=option]").count()).isEqualTo(20);
    }

    @Test
    void needsEveryWord() {
        ask(tab.page(), "parsley stone");
        assertThat(tab.page().textContent(".search [role=status]")).isEqualTo("Nothing found for “parsley stone”");
    }

    @Test
    void theFirstQueryOnAThousandPagesLoadsUnder300Kilobytes(@TempDir Path temp) throws Exception {
        Path corpus = temp.resolve("corpus");
        Process make = new ProcessBuilder(
                        Needs.program("python3").toString(), "bench/make-corpus.py", "site", corpus.toString(), "1000")
                .start();
        assertThat(make.waitFor()).isZero();
        Published large = Published.of(corpus, temp.resolve("host"));
        List<String> words = Words.of(Files.readString(corpus.resolve("g9/p477.md"))).stream()
                .filter(word -> word.length() > 6)
                .toList();
        try {
            for (String query : List.of(
                    "e",
                    "page 477",
                    words.get(0),
                    "z" + words.get(1).substring(1),
                    String.join(" ", words.subList(2, 5)))) {
                try (Tab first = Tab.open()) {
                    var loaded = new AtomicLong();
                    first.page().onResponse(response -> {
                        if (response.url().contains("/search")) {
                            loaded.addAndGet(Long.parseLong(response.headers().get("content-length")));
                        }
                    });
                    first.page().navigate(large.url("index.html"));
                    first.page().keyboard().press("/");
                    ask(first.page(), query);
                    assertThat(first.page().locator("[role=option]").count())
                            .as(query)
                            .isPositive();
                    assertThat(loaded.get()).as(query).isBetween(20_000L, 300_000L);
                }
            }
        } finally {
            large.stop();
        }
    }
}
