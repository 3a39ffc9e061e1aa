package dev.cuebook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.finding.Level;
import dev.cuebook.project.Progress;
import dev.cuebook.scenario.Suite;
import dev.cuebook.scenario.SuiteResult;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import dev.cuebook.steps.StepLibraries;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.InProcessDriver;
import dev.cuebook.testing.Shell;
import dev.cuebook.text.Json;
import dev.cuebook.video.reporting.ReferencePlayer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Changes the monitoring protocol as a contributor would, in the pages and schemas of a copy. */
class ProtocolChangeTest {
    private static final String PLAYER = "content/monitoring/player.md";
    private static final String HOME = "content/monitoring/README.md";
    private static final String STATUS = "content/monitoring/status.md";

    @TempDir
    Path temp;

    private Folder project;

    @BeforeEach
    void copyTheSpecification() {
        project = new Folder(temp).withCopy("content/monitoring", Path.of("content/monitoring"));
        for (String schema : List.of("envelope", "common", "start", "status", "error")) {
            project.withCopy("schemas/" + schema + ".json", Path.of("schemas/" + schema + ".json"));
        }
    }

    @Test
    void aFieldIsRenamed() {
        replace("schemas", "frame_drops", "dropped");
        assertThat(messages())
                .contains("the reference player sends data.frame_drops, which no schema of HEARTBEAT has;"
                        + " rename or remove it here, or add it to a schema");

        replace("content", "frame_drops", "dropped");
        buildsWithEveryRequirementProven();
    }

    @Test
    void aValueIsRespelt() {
        replace("schemas", "On-demand", "on-demand");
        replace(STATUS, "On-demand", "on-demand");
        assertThat(messages())
                .containsExactly(
                        "the reference player disagrees: data.stream_type is \"On-demand\"; expected on-demand or Live;"
                                + " change the specification, or else change data.stream_type at "
                                + lineOf("stream_type:"));

        replace(PLAYER, "On-demand", "on-demand");
        buildsWithEveryRequirementProven();
    }

    @Test
    void aNewFieldIsRequired() {
        project.edit("schemas/error.json", "\"name\": {", "\"code\": {\"type\": \"integer\"}, \"name\": {");
        replace("schemas/error.json", "\"required\": \\[", "\"required\": [\"code\",");
        project.edit("content/monitoring/error.md", "\"name\":", "\"code\": 7, \"name\":");
        int fields = project.edit(PLAYER, "failure]\n", "failure]\n") + 1;
        assertThat(messages())
                .containsExactly("the reference player does not send data.code; add it at " + PLAYER + ":" + fields);

        project.edit(PLAYER, "      name: $error.name", "      code: 7\n      name: $error.name");
        buildsWithEveryRequirementProven();
    }

    @Test
    void theHeartbeatComesEvery20Seconds() {
        project.edit(STATUS, "interval: 30s", "interval: 20s");
        assertThat(messages())
                .containsExactly("the reference player disagrees: HEARTBEAT came 30.0 s after the one before;"
                        + " expected one every 20.0 s ± 2.0 s;"
                        + " change the specification, or else change when it sends HEARTBEAT at "
                        + lineOf("every 30s"));

        project.edit(PLAYER, "every 30s", "every 20s");
        Cli build = build();
        assertThat(build.findings()).hasSize(1);
        assertThat(build.json().at("/findings/0/details").toString()).contains("also at content/monitoring/status.md");

        // The scenarios that count heartbeats.
        replace(STATUS, "plays for 65 seconds", "plays for 45 seconds");
        replace(STATUS, "pauses for 55 seconds", "pauses for 35 seconds");
        replace(STATUS, "plays for 35 seconds", "plays for 25 seconds");
        replace("content/monitoring/sessions.md", "within: 32s", "within: 22s");
        buildsWithEveryRequirementProven();
        assertThat(explore(null).findings()).isEmpty();
    }

    @Test
    void twoChecksThatObjectToOneLineAreTwoFindings() {
        project.edit(PLAYER, "[ready, every 30s]", "every 20s");

        assertThat(build().findings())
                .hasSize(2)
                .anyMatch(each -> each.endsWith("first-heartbeat"))
                .anyMatch(each -> each.endsWith("heartbeat-interval"));
    }

    @Test
    void aLongerHeartbeatNeedsALongerWaitForTheEnd() {
        project.edit(STATUS, "interval: 30s", "interval: 60s");

        assertThat(build().findings()).anyMatch(each -> each.endsWith("warning early-end"));
    }

    @Test
    void aMistakeInACheckOrInTheFrontMatterHasNoEchoes() {
        project.with("content/README.md", "[Results](conformance.html)");
        int line = project.edit(
                "content/monitoring/sessions.md", "nothing-after: {event: STOP", "nothing-after: {event: STOPP");
        assertThat(build().findings()).containsExactly("sessions.md:" + line + " error invalid-check");

        project.edit(HOME, "  envelope:", "  seconds: position\n  envelope:");
        assertThat(messages()).singleElement().asString().endsWith("did you mean data.position?");
    }

    @Test
    void aPlayerOutsideTheSpecificationIsReported() throws IOException {
        Files.move(temp.resolve(PLAYER), temp.resolve("content/player.md"));

        assertThat(build().findings()).singleElement().asString().matches("player.md:\\d+ warning missing-spec");
    }

    @Test
    void anotherUnitIsABreakingChange() {
        new Shell(temp).commit();
        project.edit(HOME, "  envelope:", "  seconds: data.position\n  envelope:");
        project.edit(PLAYER, "  tolerated-after-failure: STOP\n", "");

        assertThat(Cli.run("diff", "HEAD", temp).out())
                .contains("spec.seconds", "steps.tolerated-after-failure", "breaking for players");
    }

    @Test
    void theVersionBecomes2() {
        project.edit("schemas/envelope.json", "\"const\": 1", "\"const\": 2");
        replace("content", "(\"version\": ?)1\\b", "$12");
        assertThat(messages()).singleElement().asString().endsWith("change version at " + lineOf("version: 1"));

        project.edit(PLAYER, "version: 1", "version: 2");
        buildsWithEveryRequirementProven();
    }

    @Test
    void severityAndWarningsAreDropped() {
        replace("schemas/error.json", "(?s)\"severity\": \\{.*?},", "");
        replace("content", "(?m)^ *(\"severity\"|severity):.*\n", "");
        replace("content", ", unless: \\{data.severity: Warning}", "");
        replace("content", "(?s)\n\nScenario: A warning leaves.*?\n```", "\n```");
        replace("content", "  And a warning occurs\n", "");
        replace(PLAYER, "  warning: .*\n", "");
        assertThat(messages()).singleElement().asString().startsWith("ERROR is sent on warning and at other moments");

        project.edit(PLAYER, "[warning, failure]", "failure");
        assertThat(messages())
                .singleElement()
                .asString()
                .startsWith("with its fault, error-on-failure fails only as an echo of session-ends");

        project.edit(
                "content/monitoring/error.md",
                "drop: {event: ERROR}",
                "set: {event: ERROR, fields: {event_name: STOP, data: {}}}");
        buildsWithEveryRequirementProven();
        assertThat(explore(null).findings()).isEmpty();
    }

    @Test
    void timesAreInSecondsAndTheTimestampIsText() {
        replace(PLAYER, "position: \\$position\n", "position: \"\\${position / 1000}\"\n");
        assertThat(messages())
                .hasSize(2)
                .allMatch(message ->
                        message.startsWith("data.position is 60 for a minute, and steps take it for milliseconds"));
        project.edit(HOME, "  envelope:", "  seconds: [data.position, data.playback_duration]\n  envelope:");
        project.edit(HOME, "\"playback_duration\":11990", "\"playback_duration\":11.99");
        project.edit(PLAYER, "$played", "\"${played / 1000}\"");
        project.edit(PLAYER, "$now", "$now_iso");
        project.edit(HOME, "  time: timestamp\n", "  time: timestamp\n  time-unit: iso\n");
        replace("schemas/envelope.json", "(?s)\"timestamp\": \\{.*?\n    },", "\"timestamp\": {\"type\": \"string\"},");
        rewrite(
                "content",
                text -> Pattern.compile("(?<=\"timestamp\":) ?(\\d{13})")
                        .matcher(text)
                        .replaceAll(time -> '"'
                                + Instant.ofEpochMilli(Long.parseLong(time.group(1)))
                                        .toString()
                                + '"'));

        buildsWithEveryRequirementProven();
        assertThat(explore(null).findings()).isEmpty();
        String doubled = Cli.run("simulate", "--spec", temp, "--fault", "playback-duration-wall-clock")
                .out();
        assertThat(Cli.runWithInput(doubled, "check", "-", "--spec", temp).out())
                .contains(" s, only ", "[playback-duration-wall-clock]");
        assertThat(explore("position").findings()).anyMatch(finding -> finding.endsWith(" position"));
    }

    @Test
    void everyNameAndEveryIdIsReplaced() {
        Spec before = Spec.load(temp);
        Set<String> faults = ReferencePlayer.of(before).faults().keySet();
        replaceEveryName(before);
        buildsWithEveryRequirementProven();

        String sent = Cli.run("simulate", "--spec", temp, "--sessions", 200).out();
        Stream.concat(
                        fieldNames().stream(),
                        Stream.of("START", "HEARTBEAT", "STOP", "ERROR", "On-demand", "Live", "Warning", "Fatal"))
                .forEach(name -> assertThat(sent).doesNotContain('"' + name + '"'));
        assertThat(Cli.runWithInput(sent, "check", "-", "--spec", temp, "--strict")
                        .status())
                .isZero();
        assertThat(explore(null).findings()).isEmpty();
        assertThat(faults)
                .hasSize(28)
                .allSatisfy(fault -> assertThat(explore("r-" + fault).findings())
                        .anyMatch(finding -> finding.endsWith(" r-" + fault)));
    }

    /** Every key in the schemas. */
    static Set<String> fieldNames() {
        return Stream.of("envelope", "start", "status", "error")
                .map(name -> Json.MAPPER.readTree(Path.of("schemas", name + ".json")))
                .flatMap(ProtocolChangeTest::keysIn)
                .collect(Collectors.toSet());
    }

    private static Stream<String> keysIn(JsonNode schema) {
        return schema.path("properties").properties().stream()
                .flatMap(property -> Stream.concat(Stream.of(property.getKey()), keysIn(property.getValue())));
    }

    /** A field such as "name" is renamed wherever it is a field, and not where it is a word of Gherkin, the model or JSON Schema. */
    private void replaceEveryName(Spec spec) {
        String field = "(?:" + String.join("|", fieldNames()) + ")";
        UnaryOperator<String> path = text -> text.replaceAll("\\b" + field + "\\b", "x_$0");
        String ids = spec.requirements().stream().map(Requirement::id).collect(Collectors.joining("|"));
        rewrite("schemas", text -> renamedSchema(Json.MAPPER.readTree(text)).toPrettyString());
        rewrite("content", text -> within(text, "\\bdata(\\.[a-z_*]+)+", path));
        rewrite(
                "content",
                text -> within(
                        text,
                        "(?<=\")" + field
                                + "(?=\":)|(?<= has | carries | leaves out )(?<!player has )[a-z_.]+(?= [\"ow]|\n)",
                        path));
        rewrite(
                "content",
                text -> within(
                        text,
                        "(?<=(type|session|time|from): )(event_name|session_id|timestamp|data)\\b|(?<=events\\[0]\\.)\\w+",
                        path));
        rewrite(
                "content",
                text -> within(
                        text,
                        "(?s)```yaml (fault\n|player\n(envelope|send)).*?```",
                        block -> within(block, "(?<=[ {])" + field + "(?=:)", path)));
        replace("content", "properties/data", "properties/x_data");
        replace("content", "\\{#(" + ids + ")}", "{#r-$1}");
        rewrite(
                PLAYER,
                text -> within(text, "(?s)\nexplore:.*", table -> table.replaceAll(": (" + ids + ")\n", ": r-$1\n")));
        Map.of(
                        "START",
                        "opened",
                        "HEARTBEAT",
                        "still alive",
                        "STOP",
                        "session.closed",
                        "ERROR",
                        "oops-1",
                        "On-demand",
                        "vod",
                        "Live",
                        "linear",
                        "Warning",
                        "minor",
                        "Fatal",
                        "major")
                .forEach((name, other) -> Stream.of("content", "schemas")
                        .forEach(folder -> replace(folder, "\\b" + name + "\\b", other)));
    }

    private static JsonNode renamedSchema(JsonNode schema) {
        schema.forEach(child -> {
            if (child.isContainer() && !child.equals(schema.get("properties"))) {
                renamedSchema(child);
            }
        });
        if (schema.get("properties") instanceof ObjectNode properties) {
            for (String key : List.copyOf(properties.propertyNames())) {
                properties.set("x_" + key, renamedSchema(properties.remove(key)));
            }
        }
        if (schema.get("required") instanceof ArrayNode required) {
            IntStream.range(0, required.size())
                    .forEach(i -> required.set(i, "x_" + required.get(i).asString()));
        }
        return schema;
    }

    /** Each diff block is an edit, and each console block a command with parts of what it prints. */
    @Test
    void theManualCanBeFollowed() throws IOException {
        String page = Files.readString(Path.of("content/guide/change.md"));
        List<MatchResult> blocks = Pattern.compile("(?s)\n(`{3,})(diff|console)\n(.*?)\n\\1\n")
                .matcher(page)
                .results()
                .toList();
        assertThat(blocks).hasSizeGreaterThan(10);
        for (MatchResult block : blocks) {
            List<String> lines = block.group(3).lines().toList();
            if (block.group(2).equals("diff")) {
                project.edit(lines.get(0).substring("--- ".length()), side(lines, '-'), side(lines, '+'));
                continue;
            }
            for (String run : block.group(3).substring("$ cuebook ".length()).split("\n\\$ cuebook ")) {
                List<String> printed = run.lines().skip(1).toList();
                Cli cli = Cli.run(Stream.concat(
                                Stream.of(run.lines().findFirst().orElseThrow().split(" ")),
                                run.startsWith("build")
                                        ? Stream.of(temp, "--out", temp.resolve("_site"))
                                        : Stream.of(temp))
                        .toArray());
                assertThat(cli.out()).contains(printed);
                assertThat(cli.status()).isEqualTo(printed.get(0).startsWith("error") ? 1 : 0);
            }
        }
        buildsWithEveryRequirementProven();

        String version1 = Cli.run("simulate").out();
        String version2 = Cli.run("simulate", "--spec", temp, "--seed", 2).out();
        assertThat(version2).contains("\"version\":2", "codec");
        assertThat(Cli.runWithInput(version1 + version2, "check", "-", "--spec", temp)
                        .status())
                .isZero();
        assertThat(InProcessDriver.simulator().run("test", temp).status()).isZero();
    }

    private static String side(List<String> diff, char sign) {
        return diff.stream()
                .skip(1)
                .filter(line -> line.charAt(0) == ' ' || line.charAt(0) == sign)
                .map(line -> line.substring(1))
                .collect(Collectors.joining("\n"));
    }

    private void buildsWithEveryRequirementProven() {
        Cli build = build();
        assertThat(build.json().get("findings")).isEmpty();
        assertThat(build.status()).isZero();
        Spec spec = Spec.load(temp);
        SuiteResult run = Suite.run(spec, StepLibraries.of(spec), null, Progress.NONE);
        assertThat(spec.requirements())
                .filteredOn(requirement -> requirement.level() != Level.NOTE)
                .hasSizeGreaterThanOrEqualTo(27)
                .allSatisfy(requirement -> assertThat(
                                run.verdicts().get(requirement.id()).proof())
                        .startsWith("It catches a faulty player"));
    }

    private Cli build() {
        return Cli.run("build", temp, "--out", temp.resolve("_site"), "--strict", "--format", "json");
    }

    private Cli explore(String fault) {
        // Most faults show within a few scenarios.
        Cli result = null;
        for (int runs : fault == null ? List.of(60) : List.of(5, 100)) {
            result = InProcessDriver.simulatorOf(temp, fault)
                    .run("explore", temp, "--seed", 1, "--runs", runs, "--format", "json");
            if (result.findings().stream().anyMatch(finding -> finding.endsWith(" " + fault))) {
                break;
            }
        }
        return result;
    }

    private List<String> messages() {
        return build().json()
                .get("findings")
                .valueStream()
                .map(finding -> finding.get("message").asString())
                .toList();
    }

    private String lineOf(String inPlayer) {
        return PLAYER + ":" + project.edit(PLAYER, inPlayer, inPlayer);
    }

    private void replace(String fileOrFolder, String regex, String replacement) {
        rewrite(fileOrFolder, text -> text.replaceAll(regex, replacement));
    }

    private void rewrite(String fileOrFolder, UnaryOperator<String> change) {
        try (Stream<Path> files = Files.walk(temp.resolve(fileOrFolder))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.writeString(file, change.apply(Files.readString(file)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String within(String text, String regex, UnaryOperator<String> change) {
        return Pattern.compile(regex)
                .matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(change.apply(match.group())));
    }
}
