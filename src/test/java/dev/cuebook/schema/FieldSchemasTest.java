package dev.cuebook.schema;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.project.Project;
import dev.cuebook.testing.Folder;
import dev.cuebook.text.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldSchemasTest {
    @TempDir
    Path temp;

    private Optional<FieldSchemas> field(String schema, String path) {
        Project project = new Folder(temp)
                .with("schemas/a.json", schema.replace('\'', '"'))
                .project();
        SchemaLibrary schemas = SchemaLibrary.load(project);
        var field =
                Optional.of(FieldSchemas.of(List.of(schemas.at(schemas.files().get(0), "")), schemas.refs()));
        for (String key : path.split("\\.")) {
            field = field.flatMap(parent -> parent.child(key));
        }
        return field;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'properties': {'a': {}}, 'patternProperties': {'^x-': {}}} | x-b | b
            {'properties': {'a': {}}, 'additionalProperties': {'properties': {'n': {}}}} | b.n | b.m
            {'prefixItems': [{'properties': {'a': {}}}, {'properties': {'b': {}}}]} | 1.b | 0.b
            {'properties': {'next': {'$ref': '#'}, 'id': {}}} | next.next.next.id | next.next.next.di
            {'properties': {'a': {}}, 'required': ['b']} | b | c
            {'properties': {'a': {'type': 'array', 'items': {'properties': {'b': {}}}}}} | a.*.b | a.b
            {'$schema': 'http://json-schema.org/draft-07/schema#', '$ref': '#/definitions/d', 'properties': {'b': {}}, 'definitions': {'d': {'properties': {'a': {}}}}} | a | b
            """)
    void knowsWhichFieldsAreDefined(String schema, String defined, String undefined) {
        assertThat(field(schema, defined)).isPresent();
        assertThat(field(schema, undefined)).isEmpty();
    }

    @Test
    void answersDeepInASchemaWhoseBranchesAllRecurse() {
        String branch = "{'type': 'object', 'properties': {'n': {'$ref': '#'}}}";
        FieldSchemas deep = field("{'anyOf': [" + branch + ", " + branch + "]}", "n.".repeat(50))
                .orElseThrow();
        assertThat(deep.mayBe("string")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'properties': {'a': {'enum': [1, 2]}}} | 2.0 | true
            # Released projects have checks that name such values, and must go on building.
            {'properties': {'a': {'enum': [1, 2]}}, 'unevaluatedProperties': false} | 3 | true
            {'properties': {'a': {'type': 'string'}}, 'patternProperties': {'^a': {}}} | 3 | true
            {'properties': {'a': {'enum': [1, 2]}}} | 3 | false
            {'oneOf': [{'properties': {'a': {'const': 1}}}, {'properties': {'a': {'const': 2}}}]} | 3 | false
            {'oneOf': [{'properties': {'a': {'const': 1}}}, {'required': ['b']}]} | 3 | true
            {'if': {'required': ['b']}, 'then': {'properties': {'a': {'const': 1}}}} | 3 | true
            {'properties': {'a': {'anyOf': [{'type': 'string'}, {'minimum': 1}]}}} | 3 | true
            {'properties': {'a': {'anyOf': [{'type': 'string'}, {'type': 'null'}]}}} | 3 | false
            """)
    void refusesOnlyAValueThatNoEventCanHave(String schema, String value, boolean allowed) {
        assertThat(field(schema, "a").orElseThrow().allows(Json.MAPPER.readTree(value)))
                .isEqualTo(allowed);
    }
}
