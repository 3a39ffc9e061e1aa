package dev.cuebook.build;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.project.Progress;
import dev.cuebook.project.Project;
import dev.cuebook.scenario.SuiteResult;
import dev.cuebook.site.PublishOptions;
import dev.cuebook.site.Site;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Slow, deep and mutated input ends in a site or in a refusal that names the file and the limit. */
class LimitsTest {
    private static final String PAGE = """
            ---
            title: T
            ---
            # A {#a}

            > [!NOTE]
            > *b* **c** ~~d~~ `e` [f](b.md#x ':class=y') ![g](i.png ':size=1x2') www.h.example i@j.example :tada: [^n] [r] &amp;

            - [x] k MUST {#k}
              1. <b id="l">m</b>

            !> n $a_1$ $`b`$

            ??? note "*t*"
                ::: tip[u]
                $$
                v
                $$
                :::

            | o | p |
            |:-|-:|
            | `\\|` | <img src='i.png' srcset='i.png 2x'> |

            <!-- tabs:start -->
            ## **q** :id=z
            [s](b.md ':include :fragment=t')
            <!-- tabs:end -->

            <h2>u</h2>

            ```json
            {"v": [1, "w"]}
            ```

            [r]: /b?id=x "t"
            [^n]: note
            ===
            """;
    private static final String SETTINGS = """
            <script>window.$docsify = {name: 'A', repo: "a/b", homepage: 'b.md', basePath: '/', loadSidebar: true, // c
              coverpage: {'/': 'b.md'}, alias: {'/(.*)/x': '/$1', '/b': `/README`}, plugins: [h => { /[/]/.test('}') }]}</script>
            """;

    @TempDir
    Path temp;

    private Cli build() {
        return Cli.run("build", temp.resolve("docs"), "--out", temp.resolve("out"));
    }

    private Folder docs() {
        return new Folder(temp.resolve("docs"));
    }

    private static String numbered(int count, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining());
    }

    static Stream<Arguments> pages() {
        return Stream.of(
                Arguments.of("nested quotes", ">".repeat(5_000) + " a", "nesting"),
                Arguments.of("nested lists", numbered(600, i -> "  ".repeat(i) + "- a\n"), "nesting"),
                Arguments.of("nested emphases", "*a **b ".repeat(5_000) + "c" + " b** a*".repeat(5_000), "nesting"),
                Arguments.of("nested images", "![".repeat(5_000) + "a" + "](data:,)".repeat(5_000), ""),
                Arguments.of("unclosed links", "[a](<b".repeat(20_000), ""),
                Arguments.of("growing backticks", numbered(2_000, i -> "e" + "`".repeat(i)), ""),
                Arguments.of("unclosed comments", "a <!--".repeat(100_000), "work of parsing"),
                Arguments.of("dollar signs", "$".repeat(1_000_000), ""),
                Arguments.of("unclosed formulas", "$a $$$ ${ ".repeat(30_000) + "\n\n$$ a".repeat(20_000), ""),
                Arguments.of("texts within formulas", "\\text{$a}".repeat(50_000), "work of parsing"),
                Arguments.of("colons", ":".repeat(1_000_000) + "\n\n:::".repeat(20_000), ""),
                Arguments.of("unclosed callouts", "::: tip\n\n".repeat(10_000), ""),
                Arguments.of(
                        "a long title", "::: tip " + "{. [".repeat(20_000) + "\n\n!!! a" + " b".repeat(20_000), ""),
                Arguments.of("unclosed braces", "{{ a {: b ".repeat(100_000), ""),
                Arguments.of("one long paragraph", "1\n".repeat(90_000), "work of parsing"),
                Arguments.of(
                        "a long definition used often",
                        "[a]: //" + "b".repeat(100_000) + "\n\n" + "[a] ".repeat(100),
                        "4 MiB"),
                Arguments.of(
                        "many definitions", numbered(3_000, i -> "[" + i + "]: https://a.example/" + i + "\n"), ""),
                Arguments.of("tiny items", "- a\n".repeat(1_000_000), "parts"),
                Arguments.of(
                        "a sparse table",
                        "|a".repeat(1_000) + "\n" + "|-".repeat(1_000) + "\n" + "b\n".repeat(1_000),
                        "parts"),
                Arguments.of("a long table", "|a|b|\n|-|-|\n" + "|c|d|\n".repeat(10_000), ""),
                Arguments.of("one heading many times", "# a\n".repeat(20_000), ""),
                Arguments.of(
                        "an image in a link's address",
                        "![a](data:image/png;base64," + "A".repeat(1_000_000) + ")",
                        ""),
                Arguments.of(
                        "a YAML bomb",
                        "---\na0: &a0 [x, x]\n"
                                + numbered(40, i -> "a%d: &a%d [*a%d, *a%d]\n".formatted(i + 1, i + 1, i, i)) + "---\n",
                        "YAML"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("pages")
    void aHardPageBuildsOrIsRefusedByItsLimit(String name, String text, String limit) {
        docs().with("README.md", text);
        Cli build = build();
        if (limit.isEmpty()) {
            assertThat(build.status()).as(build.err()).isZero();
        } else {
            assertThat(build.status()).isEqualTo(2);
            assertThat(build.err()).contains("README.md", "past the limit", limit);
        }
    }

    @Test
    void includesThatMultiplyOrGoTooDeepAreRefused() {
        for (int i = 0; i < 10; i++) {
            docs().with("p" + i + ".md", ("[a](p" + (i + 1) + ".md ':include')\n\n").repeat(10));
        }
        assertThat(build().err()).contains(".md:", "files included in one page");
        for (int i = 0; i < 20; i++) {
            docs().with("p" + i + ".md", "[a](p" + (i + 1) + ".md ':include')");
        }
        assertThat(build().err()).contains("p16.md:1", "includes within includes");
        docs().with("p0.md", "[a](big.txt ':include')\n\n".repeat(9)).with("big.txt", "a".repeat(1 << 20));
        assertThat(build().err()).contains("p0.md, with what it includes", "4 MiB");
    }

    @Test
    void anAliasThatBacktracksIsRefusedAtItsLine() {
        docs().with("README.md", "[a](" + "a".repeat(60) + ")")
                .with("index.html", "window.$docsify = {\nalias: {'/(.*a){20}b': '/'}}");
        assertThat(build().err()).contains("index.html:2", "alias");
    }

    private static String mutate(String text, Random random) {
        var mutant = new StringBuilder(text);
        for (int edits = 1 + random.nextInt(8); edits > 0 && mutant.length() > 1; edits--) {
            int at = random.nextInt(mutant.length());
            int from = random.nextInt(text.length());
            String piece = text.substring(from, Math.min(text.length(), from + 1 + random.nextInt(20)));
            switch (random.nextInt(4)) {
                case 0 -> mutant.delete(at, Math.min(mutant.length(), at + 1 + random.nextInt(30)));
                case 1 -> mutant.insert(at, piece.repeat(1 + random.nextInt(3)));
                case 2 -> mutant.insert(at, "\0\t\n\u007F\u00A0é%\\\"'<>[]{}()#*|`$ ".charAt(random.nextInt(24)));
                default -> mutant.setLength(Math.max(at, mutant.length() - 40));
            }
        }
        return mutant.toString();
    }

    /** Makes every file of the site, without the cost of writing it. */
    private void assertBuilds(String input) {
        Project project = docs().project();
        try {
            LoadedProject loaded = new ProjectLoader(project, SourceSnapshot.scan(project, List.of()))
                    .load(PublishOptions.PLAIN, Progress.NONE);
            Site site = Build.assembleSite(loaded, SuiteResult.NONE);
            site.files().forEach((name, file) -> assertThat(file.get()).as(name).isNotNull());
            assertThat(Build.report(loaded, site, SuiteResult.NONE).findings())
                    .allMatch(finding -> finding.location().line() > 0);
        } catch (CannotRunException cannotRun) {
            assertThat(cannotRun.getMessage()).as(input).contains("past the limit");
        } catch (RuntimeException e) {
            throw new AssertionError(input, e);
        }
    }

    @Test
    void mutatedPagesSidebarsAndCoversBuild() {
        var random = new Random(Long.getLong("seed", 1));
        docs().with("i.png", "").with("b.md", "# X\n/// [t]\n- y\n/// [t]\n");
        for (int round = 0; round < Integer.getInteger("rounds", 15); round++) {
            String name = "";
            for (int i = 0; i < 20; i++) {
                name += "\n=====\n"
                        + write(
                                "f" + i / 3 + "/"
                                        + List.of("README.md", "_sidebar.md", "_coverpage.md")
                                                .get(i % 3),
                                mutate(PAGE, random));
            }
            assertBuilds(name);
        }
    }

    @Test
    void mutatedSettingsBuild() {
        var random = new Random(Long.getLong("seed", 1));
        docs().with("README.md", "[a](b/x) [b](/b)").with("b.md", "# B");
        for (int round = 0; round < 5 * Integer.getInteger("rounds", 15); round++) {
            assertBuilds(write("index.html", mutate(SETTINGS, random))
                    + write(
                            "cuebook.yml",
                            mutate("title: A\nurl: https://a.example/\nrules: {broken-link: note}\n", random)));
        }
    }

    private String write(String name, String text) {
        docs().with(name, text);
        return text;
    }
}
