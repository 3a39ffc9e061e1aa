package dev.cuebook.capture;

import static dev.cuebook.capture.CaptureForms.base64;
import static dev.cuebook.capture.CaptureForms.cell;
import static dev.cuebook.capture.CaptureForms.quoted;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** A row for each rule by which a capture is read. The rows are in {@code captures/rules.txt}, which explains their form. */
class ReadingRulesTest {
    private static final Path RULES = Path.of("src/test/resources/captures/rules.txt");
    private static final Pattern EVENT = Pattern.compile("§([QCB]*)(\\d)");

    @TempDir
    Path temp;

    @TestFactory
    Stream<DynamicTest> eachRuleHolds() {
        String table = new Folder(RULES.getParent()).read("rules.txt");
        return Stream.of(table.split("(?m)^== "))
                .skip(1)
                .map(row -> row.split("\n", 3))
                .map(row -> DynamicTest.dynamicTest(row[0], () -> verify(row[1], row[2].stripTrailing() + "\n")));
    }

    private void verify(String command, String content) {
        String[] sides = command.split(" -> ");
        List<String> words = new ArrayList<>(List.of(sides[0].split(" ")));
        String name = words.remove(0);
        new Folder(temp)
                .with(
                        name,
                        EVENT.matcher(content.replace('␀', '\0').replace('␛', '\033'))
                                .replaceAll(match -> Matcher.quoteReplacement(event(match.group(1), match.group(2)))));
        words.addAll(List.of("--partial", "--format", "json", temp.resolve(name).toString()));
        words.add(0, "check");

        Cli check = Cli.run(words.toArray());

        if (sides[1].startsWith("refused: ")) {
            assertThat(check.status()).isEqualTo(2);
            assertThat(check.err()).contains(sides[1].substring("refused: ".length()));
        } else {
            assertThat(check.err()).isEmpty();
            assertThat(outcomeOf(check)).isEqualTo(sides[1]);
        }
    }

    private static String event(String wrappings, String number) {
        String event = "{\"event_name\":\"HEARTBEAT\",\"session_id\":\"00000000-0000-4000-8000-00000000000" + number
                + "\",\"timestamp\":1790000000000,\"version\":1,\"data\":{}}";
        for (int wrapping : wrappings.chars().toArray()) {
            event = wrapping == 'Q' ? quoted(event) : wrapping == 'C' ? cell(event) : base64(event);
        }
        return event;
    }

    private static String outcomeOf(Cli check) {
        Stream<String> counts = Stream.of("sessions " + check.json().get("sessions"));
        Stream<String> findings = check.findings().stream()
                .map(finding -> finding.replaceFirst(".*:(\\d+) (error|note skipped-\\w+).*", "$2 at $1"))
                .filter(finding -> finding.contains(" at "))
                .map(finding -> finding.replace("note ", ""))
                .distinct();
        return Stream.concat(counts, findings).collect(Collectors.joining(", "));
    }
}
