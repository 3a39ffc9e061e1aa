package dev.cuebook.diff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Shell;
import dev.cuebook.text.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Replays what really happened to the monitoring protocol, on Cuebook's own pages and schemas. */
class HistoryTest {
    @TempDir
    Path temp;

    private Folder project;

    @BeforeEach
    void commitTheProtocolAsItFirstWas() {
        project = new Folder(temp)
                .withCopy("content/monitoring", Path.of("content/monitoring"))
                .withCopy("schemas", Path.of("schemas"));
        edit("error", "", data -> data.withArray("required").add("severity"));
        edit(
                "error",
                "/properties/severity",
                field -> field.putArray("enum").add("WARNING").add("FATAL"));
        edit("status", "/properties", fields -> fields.remove("frame_drops"));
        edit(
                "start",
                "/properties/device/properties/type",
                field -> field.putArray("enum").add("Phone").add("Tablet").add("TV"));
        new Shell(temp).commit();
    }

    private void edit(String schema, String pointer, Consumer<ObjectNode> change) {
        String name = "schemas/" + schema + ".json";
        JsonNode root = Json.MAPPER.readTree(project.read(name));
        change.accept((ObjectNode) root.at("/properties/data" + pointer));
        project.with(name, root.toPrettyString());
    }

    private Cli step() {
        new Shell(temp).commit();
        return Cli.run("diff", "HEAD~1", temp, "--format", "json");
    }

    private static List<String> changes(Cli result) {
        return result.json()
                .get("changes")
                .valueStream()
                .map(change -> "%s %s %s %s"
                        .formatted(
                                change.get("kind").asString(),
                                change.get("subject").asString(),
                                change.path("events"),
                                change.get("breaks"))
                        .replace("\"", ""))
                .toList();
    }

    @Test
    void classesEachStep() {
        edit(
                "error",
                "/properties/severity",
                field -> field.putArray("enum").add("Warning").add("Fatal"));
        Cli recased = step();
        assertThat(changes(recased)).containsExactly("values-changed data.severity [ERROR] [players,consumers]");
        assertThat(recased.json().at("/changes/0/message").asString())
                .isEqualTo("values \"WARNING\", \"FATAL\" removed; values \"Warning\", \"Fatal\" added");
        int line = Json.lineOf("/properties/data/properties/severity/enum", project.read("schemas/error.json"));
        assertThat(recased.findings()).containsExactly("error.json:" + line + " warning breaking-change");

        edit("status", "/properties", fields -> fields.putObject("frame_drops").put("type", "integer"));
        Cli counted = step();
        assertThat(changes(counted)).containsExactly("field-added data.frame_drops [HEARTBEAT,STOP] []");
        assertThat(counted.findings()).isEmpty();

        edit("error", "/properties", fields -> fields.remove("severity"));
        edit("error", "", data -> data.putArray("required").add("name").add("message"));
        Cli dropped = step();
        assertThat(changes(dropped)).containsExactly("field-removed data.severity [ERROR] [consumers]");
        assertThat(dropped.out()).contains("required field removed", "version is still 1");
        assertThat(dropped.status()).isZero();
        assertThat(Cli.run("diff", "HEAD~1", temp, "--strict").status()).isEqualTo(1);

        edit("start", "/properties/device/properties/type", field -> field.remove("enum"));
        assertThat(changes(step())).containsExactly("values-changed data.device.type [START] [consumers]");
    }

    @Test
    void onlyAHigherVersionSilencesTheWarning() {
        edit("error", "", data -> data.putArray("required").add("name").add("message"));
        project.edit("content/monitoring/README.md", "version: 1", "version: 0.9");
        assertThat(Cli.run("diff", "HEAD", temp, "--strict").out()).contains("went from 1 to 0.9");

        project.edit("content/monitoring/README.md", "version: 0.9", "version: 2");
        Cli raised = Cli.run("diff", "HEAD", temp, "--strict");
        assertThat(raised.status()).isZero();
        assertThat(raised.out())
                .contains(
                        "from version 1 to 2", "Breaking for consumers", "data.severity in ERROR: no longer required");
    }

    @Test
    void aChangeToASharedDefinitionShowsInEveryEventThatRefersToIt() {
        project.edit("schemas/common.json", "\"boolean\"", "\"string\"");
        assertThat(changes(step())).containsExactly("type-changed data.vpn [HEARTBEAT,ERROR,STOP] [players,consumers]");
    }

    @Test
    void movingRewrappingAndResavingAreNoChange() throws IOException {
        Path pages = temp.resolve("content/monitoring");
        String status = project.read("content/monitoring/status.md");
        Files.delete(pages.resolve("status.md"));
        project.with("content/monitoring/deeper/moved.md", status.replace(" **MUST** ", "\n__MUST__\n"));
        Files.writeString(
                pages.resolve("error.md"),
                project.read("content/monitoring/error.md").replace("\n", "\r\n"),
                StandardCharsets.UTF_16);
        project.with(
                "schemas/start.json",
                Json.MAPPER.readTree(project.read("schemas/start.json")).toString());
        assertThat(changes(step())).isEmpty();
    }
}
