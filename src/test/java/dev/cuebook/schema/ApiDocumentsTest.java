package dev.cuebook.schema;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Shell;
import dev.cuebook.text.Json;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Schemas in YAML, and within OpenAPI and AsyncAPI documents. */
class ApiDocumentsTest {
    private static final String OPENAPI = """
            openapi: 3.0.3
            info: {title: Notes, version: "1"}
            paths:
              /notes/{id}:
                get:
                  responses:
                    default:
                      content:
                        application/json:
                          schema: {type: integer, nullable: true, format: int32}
            components:
              schemas:
                Note:
                  description: A short text.
                  properties:
                    text: {type: string, nullable: true, example: Hello}
                    size: {$ref: '#/components/schemas/Size'}
                Size:
                  type: number
                  minimum: 0
                  exclusiveMinimum: true
            """;
    private static final String ASYNCAPI = """
            asyncapi: 3.0.0
            id: urn:example:lamps
            channels:
              lamps:
                messages:
                  lit: {$ref: '#/components/messages/lit'}
            components:
              messages:
                lit:
                  payload: {properties: {size: {$ref: '#/components/schemas/Size'}}}
                  examples: [{payload: {type: 7}}]
                packed:
                  payload: {schemaFormat: application/vnd.apache.avro;version=1.9.0, schema: {type: string}}
              schemas:
                Size:
                  schemaFormat: application/schema+yaml;version=draft-07
                  schema:
                    minimum: 1
            """;

    @TempDir
    Path temp;

    private Folder project(String eventSchema) {
        return new Folder(temp)
                .with(
                        "content/README.md",
                        "---\nspec:\n  type: type\n  events: {note: '../schemas/" + eventSchema + "'}\n---\n")
                .with("content/rules.md", """
                        A note **MUST** fit. {#fits}
                        ```yaml check
                        fits-schema: {}
                        ```
                        """);
    }

    private Cli check(String fields) {
        return Cli.runWithInput("{\"type\": \"note\", " + fields + "}", "check", "-", "--spec", temp);
    }

    private Cli build() {
        return Cli.run("build", temp, "--out", temp.resolve("_site"), "--format", "json");
    }

    /** Whether both validators accept a value. */
    private boolean accepts(String file, String pointer, String value) {
        var project = new Folder(temp).project();
        List<Boolean> answers =
                List.of(SchemaLibrary.load(project), SchemaLibrary.loadWithoutFastPath(project)).stream()
                        .map(library -> library.get(project.schemas().resolve(file), pointer)
                                .orElseThrow())
                        .map(schema -> schema.accepts(Json.MAPPER.readTree(value)))
                        .distinct()
                        .toList();
        assertThat(answers).hasSize(1);
        return answers.get(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            openapi: 3.0.3  | type: string, nullable: true                           | null | true
            openapi: 3.0    | type: string, nullable: true                           | null | true
            openapi: 3.0.3  | type: string, nullable: true                           | 1    | false
            openapi: 3.0.3  | type: string, nullable: false                          | null | false
            openapi: 3.0.3  | type: string                                           | null | false
            openapi: 3.0.3  | type: string, nullable: true, enum: [a]                | null | false
            openapi: 3.0.3  | type: string, nullable: true, enum: [a, null]          | null | true
            openapi: 3.0.3  | nullable: true, allOf: [{type: string}]                | null | false
            openapi: 3.0.3  | type: array, nullable: true, items: {type: string}     | [null] | false
            openapi: 3.0.3  | items: {anyOf: [{type: string, nullable: true}]}       | [null] | true
            openapi: 3.0.3  | properties: {nullable: {type: string}, xml: false}     | {"xml": 1} | false
            openapi: 3.0.3  | minimum: 1, exclusiveMinimum: true                     | 1    | false
            openapi: 3.0.3  | minimum: 1, exclusiveMinimum: false                    | 1    | true
            openapi: 3.0.3  | maximum: 1.5, exclusiveMaximum: true                   | 1.5  | false
            openapi: 3.0.3  | maximum: 1.5, exclusiveMaximum: true                   | 1.4  | true
            openapi: 3.1.0  | type: string, nullable: true                           | null | false
            openapi: 3.1.0  | prefixItems: [{type: string}]                          | [1]  | false
            asyncapi: 2.6.0 | type: string, nullable: true                           | null | false
            asyncapi: 2.6.0 | items: [{type: string}]                                | [1]  | false
            title: plain    | type: string, nullable: true                           | null | false
            title: plain    | <<: [{maximum: 1}, {maximum: 3, minimum: 0}], minimum: 1 | 2  | false
            title: plain    | <<: {maximum: 1}, maximum: 2                           | 2    | true
            title: plain    | enum: [0x10]                                           | 16   | true
            title: plain    | maximum: 0o10                                          | 9    | false
            title: plain    | const: !!str 1                                         | 1    | false
            """)
    void eachDialectMeansItsOwn(String head, String schema, String value, boolean valid) {
        project("").with("schemas/api.yaml", head + "\ncomponents: {schemas: {default: {" + schema + "}}}");

        assertThat(accepts("api.yaml", "/components/schemas/default", value)).isEqualTo(valid);
    }

    @Test
    void aSchemaOfAnOperationCanBeNamed() {
        project("").with("schemas/api.yaml", OPENAPI);
        String pointer = "/paths/~1notes~1{id}/get/responses/default/content/application~1json/schema";

        assertThat(accepts("api.yaml", pointer, "null")).isTrue();
        assertThat(accepts("api.yaml", pointer, "true")).isFalse();
    }

    @Test
    void theFilesOfASplitDocumentAreOpenApi30Too() {
        project("")
                .with("schemas/z.yaml", "openapi: 3.0.0\ncomponents: {schemas: {A: {$ref: 'a.yaml#/A'}}}")
                .with("schemas/a.yaml", "A: {type: array, nullable: true, items: {$ref: b.json}}")
                .with("schemas/b.json", "{\"type\": \"string\", \"nullable\": true}");

        assertThat(accepts("z.yaml", "/components/schemas/A", "[null]")).isTrue();
        assertThat(accepts("z.yaml", "/components/schemas/A", "null")).isTrue();
        assertThat(accepts("z.yaml", "/components/schemas/A", "[1]")).isFalse();
    }

    @Test
    void aFileKeepsItsNewerKeywordsWhenAnOpenApi30DocumentRefersToIt() {
        project("")
                .with("schemas/api.yaml", "openapi: 3.0.0\ncomponents: {schemas: {A: {$ref: a.json}}}")
                .with("schemas/a.json", "{\"dependentRequired\": {\"a\": [\"b\"]}}");

        assertThat(accepts("a.json", "", "{\"a\": 1}")).isFalse();
        assertThat(accepts("api.yaml", "/components/schemas/A", "{\"a\": 1}")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            m.yaml      | {name: lit, payload: {required: [size]}}
            m.yaml#/lit | {lit: {payload: {required: [size]}}}
            m.yaml      | {payload: {schemaFormat: application/schema+yaml, schema: {required: [size]}}}
            m.yaml      | {schemaFormat: application/schema+yaml, schema: {dependencies: {type: [size]}}}
            api.yaml#/components/messages/lit | {payload: {required: [size]}}
            """)
    void aMessageInAFileOfItsOwnStandsForItsPayload(String named, String message) {
        project(named)
                .with("schemas/api.yaml", "asyncapi: 3.0.0\ncomponents: {messages: {lit: {$ref: ./m.yaml}}}")
                .with("schemas/m.yaml", message);

        assertThat(check("\"size\": 1").status()).isZero();
        assertThat(check("\"a\": 1").status()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            m.yaml             | {Pet: {type: object}}                           | such as #/Pet
            m.yaml#/all        | {all: {pets: {Pet: {minimum: 1}}}}              | such as #/all/pets/Pet
            m.yaml             | {swagger: '2.0', definitions: {Pet: {}}}        | such as #/definitions/Pet
            m.yaml#/properties | {properties: {items: {type: array}}}            | such as #/properties/items
            m.yaml#/components/schemas/A/properties | {openapi: 3.1.0, components: {schemas: {A: {properties: {a: {}}}}}} | only holds some
            ref.yaml           | {payload: {required: [size]}}                   | such as #/payload
            m.yaml             | {schemaFormat: application/vnd.apache.avro, payload: {type: string}} | is not JSON Schema
            m.yaml             | "# To be written"                               | the file is empty
            m.yaml             | "$ref: #/$defs/a"                               | put the reference in quotes
            """)
    void whatWouldAcceptAnythingIsRefusedInAnyFile(String named, String yaml, String message) {
        project(named).with("schemas/m.yaml", yaml).with("schemas/ref.yaml", "$ref: m.yaml");
        Cli check = check("\"a\": 1");

        assertThat(check.status()).isEqualTo(2);
        assertThat(check.err()).contains(message);
    }

    @Test
    void filesThatNothingUsesFailNoStrictBuild() {
        new Folder(temp)
                .with("content/README.md", "# Home")
                .with("schemas/bag.json", "{\"Pet\": {\"type\": \"object\"}}")
                .with("schemas/pet.yaml", "type: object\nexample: {}")
                .with("schemas/api.yaml", OPENAPI + "    Far: {$ref: 'https://far.example/a.json'}\n");

        assertThat(build().findings()).containsExactly("api.yaml:22 note invalid-schema");
    }

    @Test
    void aFindingNamesTheLineOfTheYaml() {
        project("api.yaml#/components/schemas/Note").with("schemas/api.yaml", OPENAPI);
        assertThat(check("\"size\": 0").out()).contains("schemas/api.yaml:21");

        project("api.yml#/channels/lamps/messages/lit").with("schemas/api.yml", ASYNCAPI);
        assertThat(check("\"size\": 1").status()).isZero();
        assertThat(check("\"size\": 0").out()).contains("schemas/api.yml:18");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                   | is a whole AsyncAPI 3.0.0 document
            '#/channels/lamps'                   | is no schema of its AsyncAPI 3.0.0 document
            '#/components/messages/packed/payload' | has a schemaFormat that is not JSON Schema
            '#/components/messages/lit/examples' | is no schema
            """)
    void whatIsNoSchemaWouldAcceptAnythingAndIsRefused(String pointer, String message) {
        project("api.yaml" + pointer).with("schemas/api.yaml", ASYNCAPI);
        assertThat(check("\"a\": 1"))
                .matches(run -> run.status() == 2 && run.err().contains(message));

        project("note.yaml").with("schemas/note.yaml", "$ref: 'api.yaml" + pointer + "'");
        assertThat(check("\"a\": 1"))
                .matches(run -> run.status() == 2
                        && run.err().contains("note.yaml:1")
                        && run.err().contains(message));
    }

    @Test
    void aBrokenSchemaOfADocumentIsAnErrorOnlyWhereItIsUsed() {
        Folder folder = project("api.yaml#/components/schemas/Note")
                .with("schemas/api.yaml", OPENAPI + "    Broken:\n      maxLength: many\n");
        assertThat(build().findings())
                .containsExactly("rules.md:1 warning unproven", "api.yaml:23 note invalid-schema");

        folder.edit("schemas/api.yaml", "schemas/Size", "schemas/Broken");
        assertThat(build().findings()).contains("api.yaml:23 error invalid-spec");
    }

    @Test
    void eachSchemaHasAPageAndATable() {
        Folder folder = new Folder(temp)
                .with("schemas/api.yaml", OPENAPI)
                .with("schemas/lamps.yml", ASYNCAPI)
                .with("schemas/order.yaml", "title: Order\nproperties: {id: {type: string, nullable: true}}")
                .with("content/README.md", """
                        [Note](../schemas/api.yaml#/components/schemas/Note ':schema')

                        [A](../schemas/api/Note.md#text) [B](../schemas/lamps/lit-payload.md#size) [C](../schemas/order.md#id)
                        """);

        assertThat(build().findings()).containsExactly("order.yaml:2 note unknown-keyword");
        assertThat(folder.read("_site/index.html"))
                .contains("string or null", "Hello", "href=\"schemas/api/Size.html\"");
        assertThat(folder.read("_site/schemas/api.html"))
                .contains(
                        "OpenAPI 3.0.3", "A short text.", "href=\"../schemas/api/GET-notes-id-response-default.html\"");
        assertThat(folder.read("_site/schemas/api.yaml")).isEqualTo(OPENAPI);
    }

    @Test
    void otherYamlIsLeftAloneAndNoPageIsInTheWayOfAnother() {
        Folder folder = new Folder(temp)
                .with("content/README.md", "# Home")
                .with("schemas/secret.yaml", "type: Opaque\nproperties: {a: 1}")
                .with("schemas/server.yaml", "properties: {database: {password: hunter2}}")
                .with("schemas/empty.yaml", "")
                .with("schemas/two.yaml", "a: 1\n---\nb: 2")
                .with("schemas/chart.yml", "a: {{ .Values.a }}: [")
                .with("schemas/deep.yaml", "[".repeat(150) + "]".repeat(150))
                .with("schemas/config.yaml", "$schema: https://tools.example/config.json\na: 1")
                .with("schemas/order.json", "{}")
                .with("schemas/order.yaml", "type: object")
                .with("content/package.json", "{\"dependencies\": {\"openapi\": \"3.0.0\"}}")
                .with("content/broken.yaml", "openapi: 3.0.0\na: [")
                .with("content/api.html", "<p>Another viewer</p>")
                .with("content/api.yaml", OPENAPI)
                .with("content/Shop.markdown", "# Shop")
                .with("content/shop.yml", OPENAPI)
                .with("content/lamps.yml", ASYNCAPI)
                .with("content/lamps/size.markdown", "# Size");

        assertThat(build().findings()).containsExactly("broken.yaml:2 note invalid-schema");
        assertThat(temp.resolve("_site/schemas").toFile().list())
                .containsExactlyInAnyOrder("order.json", "order.html", "order.yaml", "order.yaml.html");
        assertThat(temp.resolve("_site/package.html")).doesNotExist();
        assertThat(temp.resolve("_site/shop.yml.html")).exists();
        assertThat(temp.resolve("_site/lamps/Size-2.html")).exists();
        assertThat(folder.read("_site/api.html")).contains("Another viewer");
        assertThat(folder.read("_site/api.yaml.html")).contains("Note");
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void diffSeesNullableAndBoundsButNoChangeOfDialect(boolean usedByAnEvent) {
        Folder folder = project("api.yaml#/components/schemas/Note").with("schemas/api.yaml", OPENAPI);
        if (!usedByAnEvent) {
            folder.with("content/README.md", "# Home");
        }
        new Shell(temp).commit();

        folder.with(
                "schemas/api.yaml",
                OPENAPI.replace("3.0.3", "3.1.0")
                        .replaceAll("type: (\\w+), nullable: true", "type: [$1, 'null']")
                        .replace("minimum: 0\n      exclusiveMinimum: true", "exclusiveMinimum: 0"));
        assertThat(Cli.run("diff", "HEAD", temp).out()).contains("0 changes");

        folder.with(
                "schemas/api.yaml",
                OPENAPI.replace("string, nullable: true", "string").replace("Minimum: true", "Minimum: false"));
        assertThat(Cli.run("diff", "HEAD", temp).out())
                .containsPattern("text in .*null.*api.yaml:16")
                .containsPattern("size in .*api.yaml:20");
    }
}
