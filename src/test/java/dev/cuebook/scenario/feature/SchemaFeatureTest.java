package dev.cuebook.scenario.feature;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchemaFeatureTest {
    @TempDir
    Path temp;

    /** Builds a project, which must have no errors, and returns the changes to its example, as {@code /size true}. */
    private List<String> changes(String keywords, String fields) {
        var folder = new Folder(temp)
                .with("schemas/a.json", ("{" + keywords + ", 'required': ['t']}").replace('\'', '"'))
                .with("content/README.md", """
                        ---
                        spec: {name: boxes, type: t, events: {box: ../schemas/a.json}}
                        ---
                        ```json example
                        {"t": "box", %s}
                        ```
                        """.formatted(fields.replace('\'', '"')));
        Cli build = Cli.run("build", temp, "--out", temp.resolve("_site"));
        assertThat(build.status()).as(build.out() + build.err()).isZero();
        return folder.read("features/schemas.feature")
                .lines()
                .filter(line -> line.contains("| /") && !line.contains("| /t "))
                .map(line -> line.replaceAll("[| ]+", " ").strip())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'properties': {'t': {}, 'size': {'type': 'integer'}}                                        | /size "text"
            'properties': {'t': {}, 'size': {'type': 'integer'}}, 'unevaluatedProperties': false        | /size "text"
            'properties': {'t': {}, 'size': {'anyOf': [{'type': 'integer'}, {'type': 'string'}]}}       | /size true
            'properties': {'t': {}, 'size': {'anyOf': [{'type': 'integer'}, {'pattern': '^[a-z]+$'}]}}  |
            'properties': {'t': {}, 'size': {}}, 'if': {'required': ['x']}, 'then': {'properties': {'size': {'type': 'string'}}} |
            'properties': {'t': {}}, 'anyOf': [{'properties': {'size': {'type': 'integer'}}}, {}]       |
            'properties': {'t': {}, 'size': {}}, 'anyOf': [{'required': ['size']}, {}]                  |
            'properties': {'t': {}, 'size': {}}, 'allOf': [{'required': ['size']}]                      | /size absent
            'properties': {'t': {}, 'box': {}}, 'if': {'required': ['x']}, 'then': {'properties': {'box': {'required': ['n'], 'properties': {'n': {}}}}} |
            """)
    void changesTheExampleOnlyInWaysThatEveryBranchRejects(String keywords, String change) {
        String fields = keywords.contains("'box'") ? "'box': {'n': 1}" : "'size': 5";
        assertThat(String.join(", ", changes(keywords, fields))).isEqualTo(change == null ? "" : change);
    }

    @Test
    void followsARecursiveSchemaAsDeepAsTheExampleGoes() {
        String branch = "{'type': 'object', 'properties': {'n': {'$ref': '#/$defs/n'}}}";
        String keywords = "'properties': {'t': {}, 'n': {'$ref': '#/$defs/n'}}, '$defs': {'n': {'anyOf': [%s, %s]}}"
                .formatted(branch, branch);
        assertThat(changes(keywords, "'n': {".repeat(5) + "}".repeat(5))).hasSize(5);
    }
}
