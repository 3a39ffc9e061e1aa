package dev.cuebook.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Needs;
import dev.cuebook.text.Json;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What Snowplow's tracker posted, judged by {@code protocols/snowplow-media.md} on Snowplow's own unchanged schemas. */
class SnowplowMediaTest {
    /** The ways in which the tracker can post the same events. */
    enum Encoding {
        AS_POSTED,
        BASE64_WITH_ENTITIES_SHUFFLED
    }

    @TempDir
    Path temp;

    private Folder folder;

    @BeforeEach
    void copyProject() {
        folder = new Folder(temp)
                .withCopy("", Needs.shared("protocols/snowplow-media"))
                .withCopy("README.md", Path.of("src/test/resources/protocols/snowplow-media.md"));
    }

    @ParameterizedTest
    @EnumSource
    void realEventsGiveNoFinding(Encoding encoding) {
        Cli check = check(encoding);

        assertThat(check.findings()).isEmpty();
        assertThat(check.json().get("events").asInt()).isEqualTo(18);
        assertThat(check.json().get("sessions").asInt()).isEqualTo(1);
    }

    /** In this table, ' stands for a quote within a string. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'percentProgress':27                 | 'percentProgress':270                | 4 error event-schema
            'breakType':'linear'                 | 'breakType':'long'                   | 8 error entity-schema
            'paused':true                        | 'paused':1                           | 1 error entity-schema
            'timePlayed':2.107                   | 'timePlayed':1.107                   | 4 error time-played
            'currentTime':3.501                  | 'currentTime':8.501                  | 5 error position
            seek_start_event                     | buffer_start_event                   | 10 error seeks
            seek_end_event                       | seek_start_event                     | 10 error seeks
            "dtm":"1797727797548"                | "dtm":"1797727798548"                | 14 error pings
            ad_break_start_event                 | buffer_start_event                   | 8 error ads, 9 error ads
            /end_event                           | /ad_skip_event                       | 13 error ads
            5bbbf76a-a761-47bc-9640-0f71848e3364 | 25d3c5a0-9fcd-4e1b-960a-b28aa40d15f9 | 2 error unique-id
            /play_event                          | /playing_event                       | 2 error malformed-event
            "tna":"sp"                           | "name":"ready_event"                 | 1 error malformed-event
            """)
    void aSmallEditBreaksEachRule(String before, String after, String expected) {
        folder.edit("posted.jsonl", before.replace("'", "\\\""), after.replace("'", "\\\""));

        for (Encoding encoding : Encoding.values()) {
            assertThat(check(encoding).findings())
                    .as(encoding.name())
                    .map(finding -> finding.replace("capture.jsonl:", ""))
                    .containsExactly(expected.split(", "));
        }
    }

    @ParameterizedTest
    @EnumSource
    void anIdMayNotComeAgainInAnotherSession(Encoding encoding) {
        String posted = folder.read("posted.jsonl");
        folder.with(
                "posted.jsonl",
                posted + posted.lines().findFirst().orElseThrow().replace("f246b476", "00000000"));

        assertThat(check(encoding).findings()).containsExactly("capture.jsonl:15 error unique-id");
    }

    private Cli check(Encoding encoding) {
        String posted = folder.read("posted.jsonl");
        var random = new Random(1);
        folder.with(
                "capture.jsonl",
                encoding == Encoding.AS_POSTED
                        ? posted
                        : posted.lines().map(batch -> inBase64(batch, random)).collect(Collectors.joining("\n")));
        Cli check = Cli.run("check", "--complete", "--spec", temp, "--format", "json", temp.resolve("capture.jsonl"));
        assertThat(check.err()).isEmpty();
        return check;
    }

    private static String inBase64(String line, Random random) {
        JsonNode batch = Json.MAPPER.readTree(line);
        for (JsonNode item : batch.get("data")) {
            var event = (ObjectNode) item;
            var context = (ObjectNode) Json.MAPPER.readTree(event.remove("co").stringValue());
            List<JsonNode> entities = new ArrayList<>(context.get("data").values());
            Collections.shuffle(entities, random);
            context.putArray("data").addAll(entities);
            // Such characters take the two digits in which the alphabet for URLs differs.
            context.put("note", "???>>>");
            event.put("cx", base64(context.toString()));
            event.put("ue_px", base64(event.remove("ue_pr").stringValue()));
        }
        return batch.toString();
    }

    private static String base64(String text) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(text.getBytes(StandardCharsets.UTF_8));
    }
}
