package dev.cuebook.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.text.Json;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import tools.jackson.databind.JsonNode;

/** Makes a test of each entry in a folder's {@code expected.json}, which says what {@code cuebook check} must find in a file. */
public final class Expected {
    private Expected() {}

    public static Stream<DynamicTest> in(Path folder, Object... options) {
        return Json.MAPPER
                .readTree(folder.resolve("expected.json"))
                .propertyStream()
                .map(entry -> DynamicTest.dynamicTest(
                        entry.getKey(),
                        () -> verify(
                                Cli.run(Stream.concat(
                                                Stream.of("check", folder.resolve(entry.getKey()), "--format", "json"),
                                                Stream.of(options))
                                        .toArray()),
                                entry.getValue())));
    }

    private static void verify(Cli check, JsonNode expected) {
        if (expected.has("refusal")) {
            assertThat(check.status()).as(check.out()).isEqualTo(2);
            assertThat(check.err()).contains(expected.get("refusal").asString());
            return;
        }
        assertThat(check.status())
                .as(check.out() + check.err())
                .isEqualTo(expected.get("errors").isEmpty() ? 0 : 1);
        Set<String> errors = rules(check, "error");
        errors.removeAll(texts(expected.path("may_also")));
        assertThat(errors).isEqualTo(texts(expected.get("errors")));
        assertThat(rules(check, "warning").containsAll(texts(expected.path("warnings"))))
                .as(check.out())
                .isTrue();
        if (expected.has("events")) {
            assertThat(check.json().get("events")).isEqualTo(expected.get("events"));
        }
    }

    private static Set<String> rules(Cli check, String level) {
        return check.json()
                .get("findings")
                .valueStream()
                .filter(finding -> finding.get("level").asString().equals(level))
                .map(finding -> finding.get("rule").asString())
                .collect(Collectors.toSet());
    }

    private static Set<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asString).collect(Collectors.toSet());
    }
}
