package dev.cuebook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A hint is given only for the values that it explains. */
class HintsTest {
    private static final String HEARTBEAT = new Folder(Path.of("src/test/resources/traces/web-player"))
            .read("live.jsonl")
            .lines()
            .filter(line -> line.contains("HEARTBEAT"))
            .findFirst()
            .orElseThrow();

    private static List<String> messages(String rule, long... timestamps) {
        String events = LongStream.of(timestamps)
                .mapToObj(time -> HEARTBEAT.replaceFirst("\"timestamp\": ?\\d+", "\"timestamp\":" + time))
                .collect(Collectors.joining("\n"));
        return Cli.runWithInput(events, "check", "-", "--partial", "--format", "json")
                .json()
                .get("findings")
                .valueStream()
                .filter(finding -> finding.get("rule").asString().equals(rule))
                .map(finding -> finding.get("message").asString())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"100, short gap, long gap", "90000, long gap, short gap"})
    void aGapGetsTheHintOfItsSide(long gap, String given, String notGiven) {
        assertThat(messages("heartbeat-interval", 1790000000000L, 1790000000000L + gap))
                .singleElement()
                .asString()
                .contains(given)
                .doesNotContain(notGiven);
    }

    @ParameterizedTest
    @CsvSource({
        "0, test's clock does)", "999999999, test's clock does)", "1000000000, multiply it by 1000)",
                "9999999999, multiply it by 1000)",
        "10000000000, 13 digits)", "-1, 13 digits)", "1790000000000000, finer unit)", "9223372036854775807, 13 digits)"
    })
    void aTimestampGetsTheHintOfItsRange(long timestamp, String ending) {
        assertThat(messages("envelope", timestamp)).singleElement().asString().endsWith(ending);
    }

    @Test
    void anEventTemplateDoesNotCarryAHintToAnotherRange() {
        long[] timestamps = IntStream.range(0, 600)
                .mapToLong(i -> (i < 500 ? 100 : 1790000000) + i)
                .toArray();
        assertThat(messages("envelope", timestamps))
                .hasSize(600)
                .allMatch(message -> message.contains("multiply") == message.contains("is 1790000"));
    }

    @Test
    void aMistypedRangeIsReported(@TempDir Path temp) {
        new Folder(temp)
                .with("content/README.md", "# Home")
                .with("schemas/a.json", "{\"minimum\": 5,\n\"x-message\": [{\"max\": 1, \"text\": \"low\"}]}");
        assertThat(Cli.run("build", temp, "--out", temp.resolve("site"), "--format", "json")
                        .findings())
                .containsExactly("a.json:2 warning unknown-keyword");
    }
}
