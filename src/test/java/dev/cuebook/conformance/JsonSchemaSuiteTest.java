package dev.cuebook.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.conformance.check.Check;
import dev.cuebook.conformance.check.Checked;
import dev.cuebook.conformance.check.RequirementChecks;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Project;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.document.Draft;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Needs;
import dev.cuebook.text.EventJson;
import dev.cuebook.text.Yaml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Checks the instances of the official test suite as events, each in the field {@code value}. */
class JsonSchemaSuiteTest {
    private static final Location AT = new Location("page.md", 1);

    @TempDir
    Path temp;

    @ParameterizedTest
    @CsvSource({"draft7, V7", "draft2019-09, V2019", "draft2020-12, V2020"})
    void everyCaseGetsTheSuitesVerdict(String name, Draft draft) throws IOException {
        Path suite = Needs.shared("json-schema-suite");
        var folder = new Folder(temp);
        for (Path remote : files(suite.resolve("remotes"))) {
            folder.with("schemas/localhost/" + suite.resolve("remotes").relativize(remote), in(draft, read(remote)));
        }
        Map<String, JsonNode> groups = new LinkedHashMap<>();
        for (Path file : files(suite.resolve("tests").resolve(name))) {
            for (JsonNode group : read(file)) {
                String id = groups.size() + "-" + file.getFileName();
                groups.put(id, group);
                folder.with("cases/" + id, in(draft, group.get("schema")))
                        .with("events/" + id, "{\"properties\": {\"value\": {\"$ref\": \"../cases/" + id + "\"}}}");
            }
        }
        Project project = folder.project();
        SchemaLibrary fast = SchemaLibrary.load(project);
        SchemaLibrary slow = SchemaLibrary.loadWithoutFastPath(project);
        List<String> wrong = new ArrayList<>();
        groups.forEach((id, group) -> {
            try {
                fast.verify(fast.at(project.root().resolve("cases/" + id), ""));
                wrong.addAll(wrongVerdicts(id, group, checker(project, fast, id)));
                wrong.addAll(wrongVerdicts(id, group, checker(project, slow, id).withoutFastPaths()));
            } catch (RuntimeException e) {
                wrong.add(id + " " + group.get("description") + ": " + e);
            }
        });
        assertThat(groups).hasSizeGreaterThan(200);
        assertThat(wrong).isEmpty();
    }

    private static List<String> wrongVerdicts(String id, JsonNode group, Checker checker) {
        List<String> wrong = new ArrayList<>();
        for (JsonNode test : group.get("tests")) {
            String event = "{\"type\": \"A\", \"value\": " + test.get("data") + "}";
            boolean valid =
                    checker.check("events", List.of(event, event, event), CaptureMode.MAY_END_EARLY).findings().stream()
                            .noneMatch(finding -> finding.level() == Level.ERROR);
            if (valid != test.get("valid").booleanValue() && !isStatedException(group, test)) {
                wrong.add(id + " " + group.get("description") + " " + test.get("description"));
            }
        }
        return wrong;
    }

    /** Formats are asserted, and a meta-schema of one's own does not turn keywords off. */
    private static boolean isStatedException(JsonNode group, JsonNode test) {
        return test.get("description").asString().endsWith("is only an annotation by default")
                || group.get("schema").path("$schema").asString("").endsWith("metaschema-no-validation.json");
    }

    private static Checker checker(Project project, SchemaLibrary schemas, String id) {
        Protocol protocol =
                Protocol.read(Yaml.parse("{type: type, events: {A: events/" + id + "}}", AT), project.root(), schemas);
        List<Check> checks = Checked.checks("fits-schema: {}", protocol);
        return new Checker(protocol, List.of(new RequirementChecks("fits", Level.ERROR, "It fits.", AT, checks)));
    }

    private static String in(Draft draft, JsonNode schema) {
        if (schema instanceof ObjectNode object && !object.has("$schema")) {
            object.put("$schema", draft.address());
        }
        return schema.toString();
    }

    private static JsonNode read(Path file) throws IOException {
        return EventJson.parse(Files.readString(file), AT);
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
