package dev.cuebook.schema.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.project.Project;
import dev.cuebook.testing.Folder;
import dev.cuebook.text.Json;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlatSchemaTest {
    @TempDir
    Path temp;

    private SchemaFiles files;
    private List<SchemaNode> root;

    private void write(String schema) {
        Project project = new Folder(temp)
                .with("schemas/a.json", schema.replace('\'', '"'))
                .with("schemas/b.json", "{\"$defs\": {\"far\": {\"$anchor\": \"far\", \"title\": \"far\"}}}")
                .project();
        files = new SchemaFiles(project);
        root = List.of(files.at(project.schemas().resolve("a.json"), ""));
    }

    private FlatSchema read(String schema) {
        write(schema);
        return FlatSchema.forReading(root, files);
    }

    private static List<String> titles(FlatSchema schema) {
        return schema.values("title").map(Json::text).toList();
    }

    @Test
    void opensDepthFirstForReadingAndBreadthFirstForComparing() {
        FlatSchema schema = read("""
                {'title': 'top', 'allOf': [{'$ref': '#/$defs/base'}, {'title': 'own'}],
                 '$defs': {'base': {'title': 'base', '$ref': 'b.json#/$defs/far'}}}""");
        assertThat(titles(schema)).containsExactly("top", "base", "far", "own");
        assertThat(schema.references()).extracting(SchemaNode::pointer).containsExactly("/$defs/base");
        assertThat(titles(FlatSchema.forComparing(root, files))).containsExactly("top", "own", "base", "far");
    }

    @Test
    void followsEveryKindOfAnchorAndEndsOnACircle() {
        FlatSchema schema = read("""
                {'allOf': [{'$ref': 'b.json#far'}, {'$dynamicRef': '#dynamic'}, {'$ref': '#old'}, {'$ref': '#'}],
                 '$defs': {'a': {'$dynamicAnchor': 'dynamic', 'title': 'dynamic'}, 'b': {'$id': '#old', 'title': 'old'}}}""");
        assertThat(titles(schema)).containsExactly("far", "dynamic", "old");
        assertThat(titles(FlatSchema.forComparing(root, files))).containsExactly("far", "dynamic", "old");
    }

    @Test
    void keywordsBesideARefCountOnlyAfterDraft7() {
        String keywords = "'$ref': 'b.json#/$defs/far', 'title': 'near', 'allOf': [{'type': 'string'}]}";
        assertThat(read("{" + keywords).types()).containsExactly("string");
        FlatSchema draft7 = read("{'$schema': 'http://json-schema.org/draft-07/schema#', " + keywords);
        assertThat(draft7.types()).isEmpty();
        assertThat(titles(draft7)).containsExactly("near", "far");
        assertThat(titles(FlatSchema.forComparing(root, files))).containsExactly("far");
    }

    @Test
    void combinesWhatItsSubschemasAsk() {
        FlatSchema schema = read("""
                {'type': ['number', 'null'], 'enum': [1, 2], 'required': ['a'], 'properties': {'a': {}, 'b': {}},
                 'allOf': [{'type': 'integer', 'const': 2, 'required': ['b', 'a'], 'properties': {'b': {}},
                            'dependentRequired': {'a': ['c']}}]}""");
        assertThat(schema.types()).containsExactly("integer");
        assertThat(schema.listedValues().orElseThrow()).extracting(Json::text).containsExactly("2");
        assertThat(schema.required().values())
                .extracting(SchemaNode::pointer)
                .containsExactly("/required/0", "/allOf/0/required/0");
        assertThat(schema.named("properties").get("b")).hasSize(2);
        assertThat(schema.dependencies())
                .extracting(each -> each.field() + " " + each.schema().json())
                .containsExactly("a {\"required\":[\"c\"]}");
        assertThat(schema.allowsNothing()).isFalse();
        assertThat(read("{'allOf': [false]}").allowsNothing()).isTrue();
    }

    @Test
    void reportsAReferenceToNothingAtItsLine() {
        assertThatThrownBy(() -> read("{\n'$ref': 'c.json'}"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("schemas/a.json:2: $ref c.json leads to nothing");
    }
}
