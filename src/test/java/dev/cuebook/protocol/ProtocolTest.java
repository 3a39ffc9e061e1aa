package dev.cuebook.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The front matter, from the command line. */
class ProtocolTest {
    @TempDir
    Path temp;

    private Cli check(String declaration, String check, String... events) {
        new Folder(temp)
                .with(
                        "README.md",
                        "---\nspec:\n" + declaration.indent(2) + "---\n\nIt MUST hold. {#rule}\n\n```yaml check\n"
                                + check + "\n```\n");
        return Cli.runWithInput(
                String.join("\n", events).replace('\'', '"'), "check", "-", "--spec", temp, "--format", "json");
    }

    @Test
    void reportsAllThatIsWrongInOneRun() {
        Cli check = check("""
                sesion: id
                time: at
                time-unit: hours
                envelope: none.json
                events:
                  a: {hass: id}
                  b: gone.json
                """, "first: {event: a}", "{}");
        assertThat(check.status()).isEqualTo(2);
        assertThat(check.err())
                .contains(
                        "README.md:3: unknown key sesion",
                        ":5: time-unit",
                        ":6: there is no schema",
                        ":8: unknown key hass",
                        ":9: there is no schema");
    }

    @Test
    void refusesATypeThatAnEarlierOneHides() {
        assertThat(check("events: {reply: {has: id}, call: {has: [id, method]}}", "first: {event: call}", "{}")
                        .err())
                .contains("no event can be call", "move call above it");
        assertThat(check("events: {a: {}, b: {}}", "first: {event: a}", "{}").err())
                .contains("no event can be b");
    }

    @Test
    void withoutTimeTheFileGivesTheOrderAndNothingIsDeliveredTwice() {
        String declaration = "events: {call: {has: method}, reply: {has: id}}";
        assertThat(check(declaration, "first: {event: call}", "{'id': 1}", "{'method': 'm'}")
                        .findings())
                .containsExactly("-:1 error rule");
        assertThat(check(declaration, "at-most-once: {event: reply}", "{'id': 1}", "{'id': 1}")
                        .findings())
                .containsExactly("-:2 error rule");
        assertThat(check(declaration, "first: {event: call}", "{'method': 'm'}", "{'id': 1}", "{'method': 'n'}")
                        .findings())
                .isEmpty();
        assertThat(check(declaration, "every: {event: call, interval: 1s}", "{}")
                        .err())
                .contains("README.md:9: this check needs a clock");
    }

    /** A schema that says nothing of the time leaves it to the front matter, which asks for a number. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            # schema                                                      | digits | no time
            {'properties': {'t': {}}}                                     | 1      | 1
            {'properties': {'at': {}}, 'required': ['at']}                | 1      | 1
            {'properties': {'at': {'type': 'number'}}, 'required': ['at']} | 1      | 1
            {'properties': {'at': {'type': 'string'}}, 'required': ['at']} | 0      | 1
            {'properties': {'at': {'type': 'number'}}}                    | 1      | 0
            """)
    void theSchemasSayWhetherATimeMayBeDigitsOrMissing(String schema, int ofDigits, int ofNoTime) {
        new Folder(temp).with("a.json", schema.replace('\'', '"'));
        String declaration = "{type: t, time: at, events: {a: a.json}}";

        assertThat(check(declaration, "first: {event: a}", "{'t': 'a', 'at': '17'}")
                        .status())
                .isEqualTo(ofDigits);
        assertThat(check(declaration, "first: {event: a}", "{'t': 'a'}").status())
                .isEqualTo(ofNoTime);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"timestamp\":\"$1\",", ""})
    void aMonitoringEventNeedsItsTimeAsANumber(String time) {
        String events = Cli.run("simulate", "--seed", 1).out().replaceFirst("\"timestamp\":(\\d+),", time);

        assertThat(Cli.runWithInput(events, "check", "-").out()).contains("-:1: error: timestamp is");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            opens-session: a                | opens-session means nothing without session
            session: id, opens-session: aa  | did you mean a?
            session: id, opens-session: b   | none that has session: false
            batch: ''                       | expected the path of the array
            events-in-responses: sometimes  | expected true or false
            """)
    void refusesAWrongWayToFindEvents(String keys, String message) {
        assertThat(check("{type: t, " + keys + ", events: {a: {}, b: {session: false}}}", "first: {event: a}", "{}")
                        .err())
                .contains(message);
    }

    @Test
    void anotherTypeIsAnErrorUnlessAStarTakesIt() {
        String[] events = {"{'type': 'a', 'id': 1}", "{'type': 'z', 'id': 1}"};
        assertThat(check("{type: type, session: id, events: {a: {}}}", "first: {event: a}", events)
                        .findings())
                .containsExactly("-:2 error malformed-event");
        assertThat(check("{type: type, session: id, events: {a: {}, '*': {}}}", "first: {event: a}", events)
                        .findings())
                .isEmpty();
    }

    @Test
    void aSessionCanBeSeveralFieldsOfWhichAnEventMayLackSome() {
        Cli check = check(
                "{session: [a, b], events: {alone: {has: solo, session: false}, '*': {}}}",
                "at-most-once: {event: '*'}",
                "{'a': 1, 'b': 2}",
                "{'a': 2, 'b': 1}",
                "{'a': 1}",
                "{'b': 1}",
                "{'a': '-', 'b': 1}",
                "{'solo': 1}",
                "{'a': 1}");
        assertThat(check.findings()).containsExactly("-:7 error rule");
        assertThat(check.json().get("sessions").asInt()).isEqualTo(5);
    }

    @Test
    void tiesGoByTypeUnlessTheFileIsToDecide() {
        String declaration = "type: type\ntime: at\nevents: {a: {}, b: {}}\n";
        String[] events = {"{'type': 'b', 'at': 1}", "{'type': 'a', 'at': 1}", "{'type': 'b', 'at': 1}"};
        assertThat(check(declaration, "first: {event: a}", events).findings())
                .containsExactly("-:3 note duplicate-event");
        assertThat(check(declaration + "ties: file", "first: {event: a}", events)
                        .findings())
                .containsExactly("-:1 error rule", "-:3 note duplicate-event");
    }

    @Test
    void completeDemandsEveryEnd() {
        assertThat(check("{type: type, events: {a: {}, b: {}}}", "ends: {event: b}", "{'type': 'a'}")
                        .findings())
                .containsExactly("-:1 note rule");
        assertThat(Cli.runWithInput("{\"type\": \"a\"}", "check", "-", "--spec", temp, "--complete")
                        .status())
                .isEqualTo(1);
        assertThat(Cli.run("check", "-", "--complete", "--partial").err()).contains("choose one");
    }

    @Test
    void aSessionTooLongToHoldInMemoryIsJudgedAlike() {
        String[] events = IntStream.range(0, 60_000)
                .mapToObj(n -> "{'at':%d,'id':'%d','n':%d}".formatted(n, n == 59_000 ? 7 : n, n == 30_000 ? 0 : n))
                .toArray(String[]::new);
        events[2] = events[1];

        Cli check = check("time: at\nevents: {any: {}}", "[at-most-once: {per: id}, increases: {fields: [n]}]", events);

        assertThat(check.findings())
                .map(finding -> finding.replaceAll(".*:", ""))
                .containsExactly("3 note duplicate-event", "30001 error rule", "59001 error rule");
        assertThat(check.out()).contains("went from 29999 to 0", "id \\\"7\\\"");
    }

    @Test
    void aConstraintOfTheWrongFormIsRefusedInWhicheverFileItStands() {
        new Folder(temp)
                .with("a.json", "{\"examples\": {}, \"properties\": {\"n\": {\"$ref\": \"b.json\"}}}")
                .with("b.json", "{\n\"minLength\": \"three\"}");

        Cli check = check("events: {a: a.json}", "fits-schema: {}", "{'n':'x'}");

        assertThat(check.status()).isEqualTo(2);
        assertThat(check.err()).contains("b.json:2: invalid schema: minLength");
    }

    @Test
    void aKeyThatAPatternDefinesIsKnown() {
        new Folder(temp).with("a.json", "{\"properties\": {\"n\": {}}, \"patternProperties\": {\"^x-\": {}}}");

        assertThat(check("events: {a: a.json}", "known-keys: {}", "{'n':1,'x-a':1}", "{'n':1,'y-a':1}")
                        .findings())
                .singleElement()
                .asString()
                .endsWith(":2 error rule");
    }
}
