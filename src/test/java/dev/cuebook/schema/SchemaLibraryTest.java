package dev.cuebook.schema;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.project.Project;
import dev.cuebook.testing.Folder;
import dev.cuebook.text.Json;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SchemaLibraryTest {
    @TempDir
    Path temp;

    private List<String> violations(Folder folder, String value) {
        Project project = folder.project();
        SchemaLibrary schemas = SchemaLibrary.load(project);
        Path file = project.schemas().resolve("order.json");
        schemas.verify(schemas.at(file, ""));
        return schemas.get(file, "").orElseThrow().validate(Json.MAPPER.readTree(value)).stream()
                .map(violation -> violation.pointer() + " " + violation.source())
                .toList();
    }

    @Test
    void aReferenceIsResolvedAgainstTheIdAroundIt() {
        var folder = new Folder(temp)
                .with(
                        "schemas/parts/where.json",
                        "{\"$id\": \"https://shop.example/schemas/address#\", \"type\": \"string\"}")
                .with("schemas/order.json", """
                        {"$id": "https://shop.example/schemas/order",
                         "properties": {"to": {"$ref": "/schemas/address"}, "from": {"$ref": "address"},
                                        "via": {"$ref": "parts/where.json"}, "price": {"$ref": "money"}},
                         "$defs": {"amount": {"type": "string"},
                                   "money": {"$id": "money", "properties": {"cents": {"$ref": "#/$defs/amount"}},
                                             "$defs": {"amount": {"type": "integer"}}}}}
                        """);
        assertThat(violations(folder, "{\"to\": \"a\", \"price\": {\"cents\": 1}}"))
                .isEmpty();
        assertThat(violations(folder, "{\"to\": 1, \"from\": 1, \"via\": 1, \"price\": {\"cents\": \"1\"}}"))
                .containsExactly(
                        "/to schemas/parts/where.json:1",
                        "/from schemas/parts/where.json:1",
                        "/via schemas/parts/where.json:1",
                        "/price/cents schemas/order.json:6");
    }
}
