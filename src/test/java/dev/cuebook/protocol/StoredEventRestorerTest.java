package dev.cuebook.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.finding.Location;
import dev.cuebook.spec.Spec;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredEventRestorerTest {
    private static final Path CAPTURES = Path.of("src/test/resources/captures");

    @TempDir
    Path temp;

    private static Optional<String> restore(Spec spec, String event) {
        return new StoredEventRestorer(spec.protocol())
                .restore(RawRecord.of(new Location("export", 1), event.replace('\'', '"')))
                .map(record -> record.text().replace('"', '\''));
    }

    @Test
    void aStoredTimeMayBeANumberOrText() {
        Spec spec = Spec.bundled();
        for (String time : List.of(
                "1790000000000",
                "'1790000000000'",
                "'2026-09-21T14:13:20Z'",
                "'2026-09-21T16:13:20.000+02:00'",
                "'2026-09-21 14:13:20'")) {
            assertThat(restore(spec, "{'@timestamp':" + time + "}")).hasValue("{'timestamp':1790000000000}");
        }
        assertThat(restore(spec, "{'@timestamp':1790000000}")).hasValue("{'timestamp':1790000000}");
        assertThat(restore(spec, "{'timestamp':1,'@timestamp':2}")).isEmpty();
    }

    @Test
    void undoesNestedMovesAndKeepsNumbersAsWritten() {
        new Folder(temp).with("README.md", """
                ---
                spec:
                  time: meta.at
                  time-unit: iso
                  events: {a: {}}
                  stored: {moved: {from: meta.at, to: db.time}, added: shard}
                ---
                """);
        assertThat(restore(Spec.load(temp), "{'db':{'time':1790000000012},'shard':1,'n':1.50}"))
                .hasValue("{'n':1.50,'meta':{'at':'2026-09-21T14:13:20.012Z'}}");
    }

    @Test
    void aLackingTypeIsNotedOnce() {
        Path without = CAPTURES.resolve("opensearch-without-heartbeats.json");
        assertThat(Cli.run("check", without).out()).containsOnlyOnce("no HEARTBEAT at all; they may be stored apart");
        Cli whole = Cli.run("check", CAPTURES.resolve("opensearch-stored.json"), "--format", "json");
        assertThat(whole.findings()).singleElement().asString().endsWith("note stored-events");
        assertThat(whole.out()).doesNotContain("apart");
    }

    @Test
    void allMistakesAreReportedInOneRun() {
        new Folder(temp)
                .with("schemas/a.json", "{\"properties\": {\"time\": {}}}")
                .with("README.md", """
                ---
                spec:
                  ties: never
                  events: {start: schemas/a.json}
                  stored:
                    moved:
                      - {from: tine, to: at}
                      - {from: time, to: at, copied: true}
                      - {from: time}
                    apart: strat
                    renamed: {}
                ---
                """);
        Cli build = Cli.run("build", temp, "--out", temp.resolve("out"));
        assertThat(build.out() + build.err())
                .contains(
                        "ties is one of",
                        "no event has the field tine",
                        "copied means nothing",
                        "the key to is missing",
                        "events has no type strat",
                        "unknown key renamed");
    }
}
