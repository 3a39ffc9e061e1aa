package dev.cuebook.markdown.flexmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.markdown.Pages;
import dev.cuebook.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each repair of Flexmark, by input that goes wrong without it. */
class FlexmarkParserTest {
    @TempDir
    Path temp;

    private String html(String markdown) {
        return Pages.html(Project.open(temp), markdown).strip();
    }

    static Stream<Arguments> misread() throws IOException {
        String cases = Files.readString(Path.of("src/test/resources/markdown/repairs.txt"))
                .replace("\r", "");
        return Stream.of(cases.split("\n@@ (?!gives)")).skip(1).map(text -> {
            String[] nameAndRest = text.split("\n", 2);
            String[] markdownAndHtml = nameAndRest[1].split("@@ gives\n", 2);
            return Arguments.of(nameAndRest[0], markdownAndHtml[0], markdownAndHtml[1].strip());
        });
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("misread")
    void readsAsGitHubDoes(String name, String markdown, String html) {
        assertThat(html(markdown)).isEqualTo(html);
    }

    static Stream<Arguments> large() {
        String text = "ab\\!".repeat(25_000);
        String ticks =
                IntStream.range(1, 1_000).mapToObj(i -> "a" + "`".repeat(i)).collect(Collectors.joining());
        return Stream.of(
                Arguments.of("a long address", "[a](" + text + ")", "<p><a href="),
                Arguments.of("a long title", "[a](b \"" + text + "\")", "<p><a title="),
                Arguments.of("a long label", "[a][" + text + "]", "<p>[a][ab!"),
                Arguments.of("a long tag", "a <b" + " c=d".repeat(25_000) + ">", "<p>a <b c="),
                Arguments.of("backticks that are never closed", ticks, "<p>a`a``"),
                Arguments.of(
                        "many definitions", "[a]: https://a.example/page\n".repeat(5_000) + "\n[a]", "<p><a href="));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("large")
    void overflowsNeitherTheStackNorTheLimitOnWork(String name, String markdown, String start) {
        assertThat(html(markdown)).startsWith(start);
    }
}
