package dev.cuebook.markdown.flexmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.markdown.Pages;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
    @TempDir
    Path temp;

    private Element body(String markdown) {
        return Jsoup.parse(Pages.html(new Folder(temp).project(), markdown)).body();
    }

    static Stream<Arguments> formulas() {
        return Stream.of(
                Arguments.of("$a_{i} * b_{j} * \\{c\\}$", "inline", "a_{i} * b_{j} * \\{c\\}"),
                Arguments.of("a $`\\sqrt{\\$4} `$ b", "inline", "\\sqrt{\\$4}"),
                Arguments.of("其中$a_1$是", "inline", "a_1"),
                Arguments.of("$5 buys ($x<y$).", "inline", "x<y"),
                Arguments.of("$ \\alpha $", "inline", "\\alpha"),
                Arguments.of("$\\text{if $x$}$", "inline", "\\text{if $x$}"),
                Arguments.of("## The $n$-th", "inline", "n"),
                Arguments.of("|a|\n|-|\n|$\\|x\\|$|", "inline", "|x|"),
                Arguments.of("$$ a \\\\ b $$", "display", "a \\\\ b"),
                Arguments.of("text\n$$\ny\n=\n\n- z\n$$\nmore", "display", "y\n=\n\n- z"),
                Arguments.of("- a\n  $$\n  y\n  =\n  $$\n- b", "display", "y\n="),
                Arguments.of("- a\n  $$\ny_1\n  $$", "display", "y_1"),
                Arguments.of("so $$\ny\n$$\ntext\n$$$$", "display", "y"),
                Arguments.of("> [!NOTE]\n> $$x\n> + y$$", "display", "x\n+ y"),
                Arguments.of("$$\n\n# Left open\n\n$$\nx\n$$", "display", "x"),
                Arguments.of("```math\nz^2\n```", "display", "z^2"));
    }

    @ParameterizedTest
    @MethodSource("formulas")
    void keepsTheTexAsItWasWritten(String markdown, String mode, String tex) {
        assertThat(body(markdown).select("[data-math]"))
                .extracting(formula -> formula.attr("data-math") + " " + formula.wholeText())
                .containsExactly(mode + " " + tex);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$5 and $10", "$5-$10", "5$ or 10$", "US$5 or CA$7", "$5 or so in US$.", "**$5** or **$6**", "$ 4 $",
                "$HOME/$USER", "${a}/${b}", "$(a)/$(b)", "$ref and `a$`", "($) or ($)", "\"$\" or \"$\"", "\\$x\\$",
                "Pay $10 today. US$ 4 later", "<span>$</span>1 or <span>$</span>", "`$x$`", "$$ or $$$",
                        "$$\nnever closed", "    $x$"
            })
    void leavesPricesAndVariablesAlone(String markdown) {
        assertThat(body(markdown).select("[data-math]")).isEmpty();
        assertThat(body(markdown).text().replaceAll("[^$]", "")).isEqualTo(markdown.replaceAll("[^$]", ""));
    }
}
