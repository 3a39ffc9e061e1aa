package dev.cuebook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.text.Json;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.JsonNode;

/** Small inputs on which a verdict can easily be wrong. Each entry of {@code expected.json} has the arguments of {@code check}. */
class WrongVerdictsTest {
    private static final Path FOLDER = Path.of("src/test/resources/wrong-verdicts");

    @TestFactory
    Stream<DynamicTest> eachGetsItsRightVerdict() {
        return Json.MAPPER
                .readTree(FOLDER.resolve("expected.json"))
                .valueStream()
                .map(entry -> DynamicTest.dynamicTest(entry.get("check").asString(), () -> verify(entry)));
    }

    private static void verify(JsonNode entry) {
        Stream<Object> arguments = Stream.of(entry.get("check").asString().split(" "))
                .map(word -> word.equals("MCP") ? "examples/mcp" : word.startsWith("--") ? word : FOLDER.resolve(word));
        Cli check = Cli.run(
                Stream.concat(Stream.of("check", "--format", "json"), arguments).toArray());

        assertThat(entry.get("exit").valueStream().map(JsonNode::asInt))
                .as(entry.get("why").asString() + "\n" + check.err())
                .contains(check.status());
        assertThat(check.err()).doesNotContain("internal error", "no such file");
        if (entry.has("events")) {
            assertThat(check.json().get("events")).isEqualTo(entry.get("events"));
        }
    }
}
