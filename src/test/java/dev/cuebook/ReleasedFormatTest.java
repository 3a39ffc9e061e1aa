package dev.cuebook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.ReplayDriver;
import dev.cuebook.testing.Shell;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What users stored with a release must be built and judged as it was then. Only wording may change. */
class ReleasedFormatTest {
    private static final List<String> WORDING = List.of("message", "details", "reason");

    @TempDir
    Path temp;

    private Folder stored;

    @BeforeEach
    void copyTheStoredFiles() {
        stored = new Folder(temp).withCopy("", Path.of("src/test/resources/releases/format-1"));
    }

    @Test
    void theProjectBuildsAndItsTemplatesGetTheSameValues() {
        assertSameReport("reports/build.json", 0, "build", "project", "--out", "site", "--preview", "pull request 7");

        List<String> lines = Stream.of(
                        "index.html", "spec/index.html", "conformance.html", "schemas/events.html", "404.html")
                .flatMap(page -> stored.read("site/" + page)
                        .lines()
                        .filter(line -> line.startsWith("= "))
                        .map(line -> page + " " + line))
                .toList();
        assertThat(lines)
                .containsExactlyElementsOf(
                        stored.read("reports/templates.txt").lines().toList());
        assertThat(stored.read("site/cuebook/custom.css")).contains("teal");
    }

    @Test
    void theCollectedFileGetsTheSameFindings() {
        assertSameReport("reports/check.json", 1, "check", "collected.jsonl", "--spec", "project");
        assertSameReport("reports/check-partial.json", 1, "check", "collected.jsonl", "--spec", "project", "--partial");
    }

    @Test
    void theKnownFailuresExcuseTheSame() {
        assertSameReport(
                "reports/known-failures.json",
                1,
                "test",
                "project",
                "--fault",
                "playback-duration-complete",
                "--known-failures",
                "known-failures.txt");
    }

    @Test
    void theDriverGetsTheSameCommandsAndTheSameResult() {
        String driver = Stream.concat(
                        Cli.java(ReplayDriver.class).stream(),
                        Stream.of(temp.resolve("driver-transcript.jsonl").toString()))
                .collect(Collectors.joining("' '", "'", "'"));
        assertSameReport("project/results/simulator.json", 1, "test", "project", "--player", driver);
    }

    @Test
    void aProgramWrittenAgainstTheJavaApiCompilesAndPrintsTheSame() {
        String printed =
                new Shell(temp).run(Cli.JAVA, "-cp", System.getProperty("java.class.path"), "ApiUser.java", temp);
        assertThat(printed).isEqualToNormalizingNewlines(stored.read("reports/api.txt"));
    }

    /** Runs a command in a process of its own, so that it names files from the stored folder, as the release did. */
    private void assertSameReport(String released, int status, Object... command) {
        Cli run = new Shell(temp)
                .attempt(Stream.of(
                                Cli.command("-XX:TieredStopAtLevel=1"),
                                List.of(command),
                                List.of("--format", "json", "--report", "report.json"))
                        .flatMap(List::stream)
                        .toArray());
        assertThat(run.status()).as(run.out()).isEqualTo(status);
        List<String> differences = new ArrayList<>();
        compare("", "", json(released), json("report.json"), differences);
        assertThat(differences).as(run.out()).isEmpty();
    }

    private JsonNode json(String file) {
        return JsonMapper.shared().readTree(stored.read(file));
    }

    /** A report may gain fields, but must keep each that it had. */
    private static void compare(String parent, String key, JsonNode then, JsonNode now, List<String> differences) {
        String at = parent + "/" + key;
        if (then.getNodeType() != now.getNodeType()) {
            differences.add(at + " was " + then + ", and is " + now);
        } else if (then.isObject()) {
            then.propertyNames().forEach(name -> compare(at, name, then.get(name), now.path(name), differences));
        } else if (then.isArray() && then.size() == now.size()) {
            for (int i = 0; i < then.size() && !WORDING.contains(key); i++) {
                compare(at, String.valueOf(i), then.get(i), now.get(i), differences);
            }
        } else if (!WORDING.contains(key) && !then.equals(now)) {
            differences.add(at + " was " + then + ", and is " + now);
        }
    }
}
