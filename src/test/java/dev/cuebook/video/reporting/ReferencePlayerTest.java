package dev.cuebook.video.reporting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.spec.Spec;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.InProcessDriver;
import dev.cuebook.text.Json;
import dev.cuebook.video.player.MediaItem;
import dev.cuebook.video.player.Player;
import dev.cuebook.video.player.PlayerCommand;
import dev.cuebook.video.player.PlayerCommand.Simple;
import dev.cuebook.video.simulator.SimulatedEnvironment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** A small protocol that shares no name with the monitoring events. */
class ReferencePlayerTest {
    private static final String PAGE = """
            ---
            spec:
              type: type
              session: playback
              time: at
              ties: file
              envelope: ../schemas/event.json
              events: {started: , progress: , problem: , stopped: }
            ---
            Totals MUST NOT decrease. {#totals-grow}

            ```yaml check
            never-decreases: {fields: [watched]}
            ```

            ```gherkin
            Scenario: A short play
              Given an on-demand stream of 10 minutes
              When the viewer plays for 15 seconds
              And closes the player
              Then the player has sent started, progress, stopped
              And the last stopped has watched of about 15 seconds
            ```

            ```yaml fault
            set: {event: stopped, fields: {watched: 0}}
            ```

            ```yaml player
            envelope: {type: $type, playback: $session, at: $now}
            send:
              started:
                on: ready
              progress:
                on: every 10s
                fields:
                  watched: $played
              stopped:
                on: [end, close, failure]
                fields: {watched: $played}
            ```
            """;

    @TempDir
    Path temp;

    private Folder project() {
        return new Folder(temp).with("content/README.md", PAGE).with("schemas/event.json", """
                {"properties": {"type": {}, "playback": {}, "at": {}, "watched": {"type": "number"}, "value": {}}}""");
    }

    private Cli build() {
        return Cli.run("build", temp, "--out", temp.resolve("_site"), "--strict", "--format", "json");
    }

    @Test
    void anyProtocolOfVideoPlayersHasStepsASimulatorAndExplore() {
        project().edit("content/README.md", "send:", "explore: {played: totals-grow, ends: totals-grow}\nsend:");

        assertThat(build().findings()).isEmpty();
        assertThat(Cli.runWithInput(Cli.run("simulate", "--spec", temp).out(), "check", "-", "--spec", temp)
                        .status())
                .isZero();
        assertThat(explore(null).findings()).singleElement().asString().endsWith("note not-run");
        assertThat(explore("totals-grow").findings()).anyMatch(finding -> finding.endsWith("error totals-grow"));
    }

    @Test
    void exploreCountsTheEventsOfAMomentThatHasARequirement() {
        Folder project = project();
        project.edit("content/README.md", "send:\n", "explore: {pause: totals-grow}\nsend:\n  problem: {on: pause}\n");
        project.edit(
                "content/README.md", "set: {event: stopped, fields: {watched: 0}}", "drop: {event: problem, nth: 2}");

        assertThat(explore(null).status()).isZero();
        assertThat(explore("totals-grow").out()).contains("received problem; expected problem, problem");
    }

    /** The same protocol in batches, with each event's own fields as JSON in a string. */
    private Folder encodedProject() {
        Folder project = project().with("schemas/event.json", """
                {"properties": {"type": {}, "playback": {}, "at": {}, "text": {"type": "string"}}}""");
        project.edit(
                "content/README.md",
                "  ties: file",
                "  ties: file\n  batch: events\n  derive: {details: json(event.text)}");
        project.edit("content/README.md", "fields: [watched]", "fields: [details.watched]");
        project.edit(
                "content/README.md",
                "event: stopped, fields: {watched: 0}",
                "where: {details.watched: {minimum: 1}}, fields: {details.watched: 1}");
        project.edit("content/README.md", "at: $now}", """
                at: $now, details: $fields}
                encode:
                  events:
                    - {type: $event.type, playback: $event.playback, at: $event.at, text: "${toJson(event.details)}"}
                explore: {played: totals-grow}""");
        return project;
    }

    @Test
    void stepsFaultsAndExploreSeeTheFieldsOfAnEncodedEvent() {
        encodedProject()
                .edit("content/README.md", "about 15 seconds", "about 15 seconds\n  And the last stopped carries at");

        assertThat(build().findings()).isEmpty();
        String simulated = Cli.run("simulate", "--spec", temp).out();
        assertThat(simulated).startsWith("{\"events\":[{\"type\":\"started\"").contains("\"text\":\"{\\\"watched\\\":");
        assertThat(Cli.runWithInput(simulated, "check", "-", "--spec", temp).status())
                .isZero();
        assertThat(explore(null).status()).isZero();
        assertThat(explore("totals-grow").out()).contains("the last stopped has watched of about");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            at: $event.at,          | at: 1,                 | at is never sent, since encode does not read event.at
            toJson(event.details)   | toJson(event.detail)   | did you mean details?
            at: $event.at,          | at: $now,              | encode reads only event
            toJson(event.details)   | event.details + 1      | invalid-player
            (?s)encode:.*?(?=explo) | ''                     | details is derived at
            (?s)encode:.*?(?=\\nexp) | encode: ${toJson(event)} | encode must give an object or a list, and for started gives
            """)
    void reportsAMistakeInTheEncoding(String pattern, String wrong, String expected) throws IOException {
        encodedProject();
        Path page = temp.resolve("content/README.md");
        Files.writeString(
                page,
                Files.readString(page)
                        .replaceFirst(
                                pattern.startsWith("(?s)") ? pattern : Pattern.quote(pattern),
                                Matcher.quoteReplacement(wrong)));

        Cli build = build();
        assertThat(build.findings()).isNotEmpty().allMatch(finding -> finding.endsWith("error invalid-player"));
        assertThat(build.out()).contains(expected);
    }

    @Test
    void aFaultCanReadADerivedFieldAndRepeatAnEventWhoseTimeIsDerived() {
        Folder project = project();
        project.edit(
                "content/README.md",
                "  time: at",
                "  time: late\n  derive: {late: event.at + 5, long: event.watched > 0}");
        project.edit("content/README.md", "set: {event: stopped,", "repeat: {event: stopped, where: {long: true},");

        List<JsonNode> stops = Cli.run(
                        "simulate", "--spec", temp, "--sessions", 1, "--seed", 1, "--fault", "totals-grow")
                .out()
                .lines()
                .filter(line -> line.contains("stopped"))
                .map(Json.MAPPER::readTree)
                .toList();
        assertThat(stops).hasSize(2);
        assertThat(stops.get(1).get("at").asLong())
                .isEqualTo(stops.get(0).get("at").asLong() + 1);

        project.edit("content/README.md", "fields: {watched: 0}", "fields: {long: false}");
        assertThat(build().out()).contains("long is derived, and not sent");
    }

    private Cli explore(String fault) {
        return InProcessDriver.simulatorOf(temp, fault)
                .run("explore", temp, "--seed", 1, "--runs", 30, "--format", "json");
    }

    /** What one session with everything in it sends as the value of a progress event. */
    private String sent(String on, String value) {
        project()
                .edit(
                        "content/README.md",
                        "on: every 10s\n    fields:\n      watched: $played",
                        "on: " + on + "\n    fields:\n      value: " + value);
        var world = new SimulatedEnvironment(ReferencePlayer.of(Spec.load(temp)).reporting());
        Player player = world.addPlayer();
        var item = new MediaItem(0, MediaItem.StreamType.ON_DEMAND, 40_000, Set.of());
        Stream.of(
                        new PlayerCommand.Load(List.of(item, item, item), false),
                        Simple.PLAY,
                        10_800,
                        Simple.PAUSE,
                        5_000,
                        Simple.PLAY,
                        Simple.STALL,
                        2_000,
                        new PlayerCommand.Seek(25_000),
                        200,
                        new PlayerCommand.Rate(2),
                        new PlayerCommand.Subtitles("de"),
                        new PlayerCommand.Bitrate(1),
                        new PlayerCommand.Show(PlayerCommand.Output.BACKGROUND),
                        Simple.WARN,
                        9_000,
                        Simple.NEXT,
                        1_000,
                        Simple.LOSE_NETWORK)
                .forEach(step -> {
                    if (step instanceof PlayerCommand command) {
                        player.tell(command);
                    } else {
                        world.pass((Integer) step);
                    }
                });
        return world.received().stream()
                .map(Json.MAPPER::readTree)
                .filter(event -> event.get("type").asString().equals("progress"))
                .map(event -> event.has("value") ? Json.text(event.get("value")) : "-")
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            loaded                                    | $sequence                             | 1 1 1
            [loaded, ready]                           | $wait.total                           | 800 800 800 800 800 800
            [play, pause]                             | $moment                               | play pause play play play
            [stall-begun, stall-over, seek-begun, seek-over] | $moment                        | stall-begun stall-over seek-begun seek-over
            seek-begun                                | [$before.position, $position]         | [10000,25000]
            rate-changed                              | {from: $before.rate, to: $rate}       | {"from":1,"to":2}
            [track-changed, bitrate-changed, output-changed] | $output                        | screen screen background
            [reached 25%, reached 50%, reached 75%, reached 100%] | "${string(share) + '@' + string(position)}" | 25@10000 50@25000 75@30000 100@40000
            every 8s                                  | $elapsed                              | 8000 16000 24000
            [pause, every 12s since progress]         | $elapsed                              | 10000 22000
            [warning]                                 | $error.fatal                          | false
            [end, close, failure]                     | "${moment + ' ' + string(position)}"  | end 40000 close 1400 failure 400
            [pause, end]                              | $subtitles                            | - de
            [pause, end]                              | {language: $subtitles}                | - {"language":"de"}
            [pause, end]                              | "${has(subtitles) ? 1 : null}"        | null 1
            [pause, end]                              | "${playing ? stalled / 800 : absent}" | - 2.5
            warning                                   | [$before.error.name, $error.fatal]    | [false]
            pause                                     | $$5                                   | $5
            pause                                     | $now_iso                              | 2026-09-21T14:13:30.800Z
            """)
    void sendsValuesAtMoments(String on, String value, String expected) {
        assertThat(sent(on, value)).isEqualTo(expected);
    }

    @Test
    void aConditionHoldsAnEventBackAndEachEventHasItsOwnId() {
        assertThat(sent("every 4s\n    when: $playing", "$event_id").split(" "))
                .hasSize(5)
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            on: ready            | on: redy                          | there is no moment redy; did you mean ready?
            every 10s            | every ten seconds                 | every takes a time
            every 10s            | reached 0%                        | from 1 to 100
            on: ready            | on: []                            | name at least one moment
            on: ready            | om: ready                         | unknown key om; did you mean on?
            `  started:`         | `  startet:`                      | did you mean started?
            watched: $played     | watched: $playd                   | has no value playd; did you mean played?
            watched: $played     | watched: "${wait.totl}"           | has no value wait.totl; did you mean wait.total?
            watched: $played     | watched: "${playd * 2}"           | did you mean played?
            watched: $played     | watched: ${live ? 1 : 2}          | put the expression in double quotes
            watched: $played     | watched: "a ${played}"            | an expression is the whole value
            watched: $played     | watched: $fields                  | has no value fields
            watched: $played     | watched: "${played + audio}"      | cannot
            watched: $played     | wached: $played                   | sends wached, which no schema of progress has; did you mean watched?
            on: ready            | {on: ready, when: playing}        | when takes a value or an expression
            on: ready            | {on: ready, when: $rate}          | when must be true or false
            on: ready            | on: [ready, warning]              | say under steps what tells a warning
            envelope: {type      | envelop: {type                    | did you mean envelope?
            send:                | explore: {played: totals-grew}¶send: | there is no requirement totals-grew; did you mean totals-grow?
            send:                | explore: {stalls: totals-grow}¶send: | no field holds $stalls
            every 10s            | every 10s since startet           | did you mean started?
            send:                | steps: {warning: problem}¶send:   | does not send problem on warning
            set: {               | sett: {                           | did you mean set?
            event: stopped       | event: stoped                     | did you mean stopped?
            event: stopped       | nth: 0                            | nth is a whole number from 1
            {watched: 0}         | {watched: $event.wached}          | did you mean watched?
            {watched: 0}         | {watched: $played}                | a fault reads only event and events
            {watched: 0}         | {watched: "${event.type - 1}"}    | cannot
            """)
    void aMistakeIsOneFindingAtItsLine(String before, String after, String message) {
        int line = project().edit("content/README.md", before, after.replace('¶', '\n'));

        Cli build = build();

        assertThat(build.findings()).containsExactly("README.md:" + line + " error invalid-player");
        assertThat(build.json().at("/findings/0/message").asString()).contains(message);
        assertThat(Cli.run("test", temp, "--fault", "totals-grow").status()).isNotZero();
        Cli simulate = Cli.run("simulate", "--spec", temp, "--fault", "totals-grow");
        assertThat(simulate.status()).isEqualTo(2);
        assertThat(simulate.err()).contains("README.md:" + line + ": ").doesNotContain("Exception");
        assertThat(Cli.runWithInput("{\"type\":\"started\",\"playback\":1,\"at\":1}", "check", "-", "--spec", temp)
                        .status())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {watched: 0}                    | {value: 1}                  | error unproven
            ```yaml fault                   | ```yaml falt                | error invalid-player
            Totals MUST NOT                 | Totals MAY                  | error invalid-player
            ```yaml fault                   | # Other¶```yaml fault       | error invalid-player
            ```yaml player                  | ```yaml fault¶drop: {}¶```¶```yaml player | error invalid-player
            ```yaml player                  | ```text                     | error invalid-player
            """)
    void aFaultThatProvesNothingIsAFinding(String before, String after, String finding) {
        project().edit("content/README.md", before, after.replace('¶', '\n'));

        assertThat(build().findings()).anyMatch(each -> each.endsWith(finding));
    }

    @Test
    void aFaultThatNoScenarioRunsIsUnproven() {
        project().edit("content/README.md", "```gherkin", "```text");

        assertThat(build().findings()).singleElement().asString().endsWith("warning unproven");
    }

    @Test
    void aBlockWithALabelThatIsOnlyAlikeIsLeftAlone() {
        project().with("content/other.md", "```yaml default\nretries: 3\n```\n");

        assertThat(build().findings()).isEmpty();
    }

    @Test
    void aLaterChangeSeesTheTypeThatAnEarlierOneGave() {
        project().edit("content/README.md", "set: {event: stopped, fields: {watched: 0}}", """
                - repeat: {event: stopped, fields: {type: problem}}
                - set: {event: problem, fields: {value: changed}}""");

        assertThat(Cli.run("simulate", "--spec", temp, "--fault", "totals-grow")
                        .out()
                        .lines())
                .filteredOn(event -> event.contains("problem"))
                .isNotEmpty()
                .allMatch(event -> event.contains("changed"));
    }

    @Test
    void exploreSaysWhichNamedTopicItCannotJudge() {
        project()
                .edit(
                        "content/README.md",
                        "failure]\n",
                        "failure]\n    when: \"${has(position)}\"\nexplore: {ends: totals-grow}\n#");

        assertThat(explore(null).out()).contains("explore expects nothing of ends, though a requirement is named");
    }

    @Test
    void anEndAfterAFailureCountsUnlessItIsDeclaredAsTolerated() {
        Folder project = project();
        project.edit("content/README.md", "[end, close, failure]\n", "[end, close]\n");
        project.edit("content/README.md", "send:\n", "send:\n  problem: {on: failure}\n");
        project.edit(
                "content/README.md",
                "set: {event: stopped, fields: {watched: 0}}",
                "repeat: {event: problem, fields: {type: stopped}}");
        project.edit("content/README.md", "```gherkin\n", """
                ```gherkin
                Scenario: A failure
                  Given an on-demand stream of 10 minutes
                  And it cannot be found
                  When the viewer opens it
                  Then the player has sent problem
                """);
        assertThat(build().findings()).isEmpty();

        project.edit("content/README.md", "send:", "steps: {tolerated-after-failure: stopped}\nsend:");
        assertThat(build().findings()).singleElement().asString().endsWith("error unproven");
    }

    @Test
    void anEventThatThePlayerLacksIsNamed() {
        Folder project = project();
        project.edit("content/README.md", "progress, stopped", "progress, problem, stopped");
        int send = project.edit("content/README.md", "send:", "send:");

        assertThat(build().json().at("/findings/0/message").asString())
                .isEqualTo("the reference player does not send problem; add it at content/README.md:" + send);
    }

    @Test
    void aStoredProjectTakesTheBundledPlayerAsItsOwn() {
        Folder project = new Folder(temp).withCopy("", Path.of("src/test/resources/releases/9b43f62/player"));
        Path page = Spec.load(temp)
                .project()
                .root()
                .resolve(Spec.load(temp)
                        .find("position")
                        .orElseThrow()
                        .location()
                        .file());
        project.with(page.toString(), project.read(page.toString()).replace("\n", "\r\n"));
        String before = Cli.run("simulate", "--spec", temp, "--fault", "tracks").out();

        assertThat(Cli.run("init", temp, "--player").out()).contains("player.md", "added 27 faults");

        assertThat(ReferencePlayer.of(Spec.load(temp)).bundled()).isFalse();
        assertThat(build().findings()).isEmpty();
        assertThat(Cli.run("simulate", "--spec", temp, "--fault", "tracks").out())
                .isEqualTo(before);
        assertThat(project.read(page.toString())).contains("```yaml fault\r\n").doesNotContainPattern("[^\r]\n");
        assertThat(Cli.run("init", temp, "--player").err()).contains("declares its reference player already");
    }

    @Test
    void theManualHasEveryMomentValueAndTopic() throws IOException {
        assertThat(Files.readString(Path.of("content/guide/player.md")))
                .contains(Stream.of(Moment.Kind.values())
                        .map(kind -> "`" + kind.written() + "`")
                        .toList())
                .contains(Stream.of(ModelValue.values())
                        .map(value -> "`" + value.written() + "`")
                        .toList());
        assertThat(Files.readString(Path.of("content/guide/explore.md")))
                .contains(Stream.of(Topic.values())
                        .map(topic -> "`" + topic.written() + "`")
                        .toList());
    }
}
