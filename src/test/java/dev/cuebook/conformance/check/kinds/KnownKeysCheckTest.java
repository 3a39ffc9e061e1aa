package dev.cuebook.conformance.check.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.conformance.CheckResult;
import dev.cuebook.conformance.check.Checked;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Project;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.testing.Folder;
import dev.cuebook.text.Yaml;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KnownKeysCheckTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "added": 1, "free": {"any": 1}                   | ''
            A 0 "inner": {"cuont": 1}; B 1 "inner": {"cuont": 2} | 1: inner.cuont is not defined; did you mean count?
            """)
    void reportsEachUnknownKeyOnceWithTheNearestName(String trace, String findings) {
        assertThat(Checked.findings("known-keys: {except: [added]}", trace)).isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "items": [{"note": 1}]        | ''
            A 0 "items": [{"qty_ordered": 1}] | 1: items.0.qty_ordered is not defined; did you mean qty?
            """)
    void looksIntoArraysAndSuggestsANameThatBeginsAlike(String trace, String findings) {
        assertThat(Checked.findings("known-keys: {except: [items.*.note]}", trace))
                .isEqualTo(findings);
    }

    /** The type {@code tools} with the pointer {@code /call/name} reads like the type {@code tools/call} with {@code /name}. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void keepsTypesApartWhateverTheirNamesAndOrder(boolean reversed, @TempDir Path temp) {
        Project project = new Folder(temp)
                .with("tools.json", "{\"properties\": {\"type\": {}, \"call\": {\"properties\": {\"name\": {}}}}}")
                .with("call.json", "{\"properties\": {\"type\": {}}}")
                .with("README.md", "")
                .project();
        Protocol protocol = Protocol.read(
                Yaml.parse(
                        "{type: type, events: {tools: tools.json, tools/call: call.json}}", new Location("page.md", 1)),
                project.root(),
                SchemaLibrary.load(project));
        String known = "{\"type\": \"tools\", \"call\": {\"name\": 1}}";
        String unknown = "{\"type\": \"tools/call\", \"name\": 1}";

        CheckResult result = Checked.checker(protocol, Map.of("known-keys: {}", Level.ERROR))
                .check("trace", reversed ? List.of(unknown, known) : List.of(known, unknown), CaptureMode.COMPLETE);

        assertThat(result.findings()).extracting(Finding::message).containsExactly("name is not defined");
    }
}
