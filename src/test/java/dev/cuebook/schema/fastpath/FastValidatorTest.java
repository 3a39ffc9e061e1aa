package dev.cuebook.schema.fastpath;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.finding.Location;
import dev.cuebook.project.Project;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.schema.Schema;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.document.RefResolver;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.schema.fastpath.FastValidator.Answer;
import dev.cuebook.spec.Spec;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.text.Json;
import dev.cuebook.text.Yaml;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Wherever the fast validator is sure, networknt must agree. */
class FastValidatorTest {
    private static final List<String> VALUES = List.of(
            "null",
            "true",
            "false",
            "0",
            "-0.0",
            "1",
            "1.0",
            "-1",
            "2.5",
            "1e400",
            "9007199254740993",
            "1790000000000",
            "123456789012345678901234567890",
            "\"\"",
            "\"a\"",
            "\"1\"",
            "\"ab\\n\"",
            "\"😀\"",
            "\"Web\"",
            "[]",
            "{}",
            "\"http://a.example/x?y=%2F\"",
            "\"http://\"",
            "\"no uri\"",
            "\"3b5f3d86-268e-4c45-9c6b-F1E1A399F82A\"",
            "\"3b5f3d86-268e-4c45-9c6b-f1e1a399f82g\"");
    private static final List<String> KEYWORDS = List.of(
            "\"type\": \"integer\"",
            "\"type\": \"number\"",
            "\"type\": \"string\"",
            "\"type\": \"object\"",
            "\"type\": [\"array\", \"null\", \"boolean\"]",
            "\"const\": VALUE",
            "\"enum\": [VALUE, \"b\", 7]",
            "\"minimum\": 0",
            "\"maximum\": 1",
            "\"exclusiveMinimum\": 0",
            "\"exclusiveMaximum\": 1",
            "\"minimum\": 0.5",
            "\"minLength\": 2",
            "\"maxLength\": 1",
            "\"pattern\": \"^ab?$\"",
            "\"format\": \"uri\"",
            "\"format\": \"uuid\"",
            "\"format\": \"date\"",
            "\"required\": [\"a\"]",
            "\"properties\": {\"a\": SCHEMA, \"b\": SCHEMA}",
            "\"additionalProperties\": SCHEMA",
            "\"items\": SCHEMA",
            "\"patternProperties\": {\"^c\": SCHEMA}",
            "\"not\": SCHEMA",
            "\"allOf\": [SCHEMA, SCHEMA]",
            "\"anyOf\": [SCHEMA, SCHEMA]",
            "\"oneOf\": [SCHEMA, SCHEMA]",
            "\"$ref\": \"#/definitions/text\"",
            "\"minItems\": 1");

    private final Random random = new Random(5);
    private final Map<Answer, Integer> answers = new EnumMap<>(Answer.class);

    @TempDir
    Path temp;

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String schema(int depth) {
        if (depth < 3 && (depth == 0 || random.nextInt(8) == 0)) {
            return String.valueOf(random.nextBoolean());
        }
        return Stream.generate(() -> pick(KEYWORDS))
                .limit(1 + random.nextInt(3))
                .map(keyword -> Pattern.compile("SCHEMA|VALUE")
                        .matcher(keyword)
                        .replaceAll(hole -> Matcher.quoteReplacement(
                                hole.group().equals("VALUE") ? pick(VALUES).replace("1e400", "3") : schema(depth - 1))))
                .collect(Collectors.joining(",", "{", "}"));
    }

    private String value(int depth) {
        return switch (depth == 0 ? 9 : random.nextInt(5)) {
            case 0 -> "[" + value(depth - 1) + "," + value(depth - 1) + "]";
            case 1 ->
                "{\"" + pick(List.of("a", "b", "c")) + "\":" + value(depth - 1) + ",\"" + pick(List.of("a", "c"))
                        + "\":" + value(depth - 1) + "}";
            default -> pick(VALUES);
        };
    }

    private void compare(FastValidator fast, Schema networknt, JsonNode value) {
        Answer answer = fast.test(value);
        answers.merge(answer, 1, Integer::sum);
        if (answer != Answer.UNSURE) {
            assertThat(answer)
                    .as("%s by %s", value, networknt.root().json())
                    .isEqualTo(Answer.of(networknt.validate(value).isEmpty()));
        }
    }

    @Test
    void onRandomSchemasOfEachDraft() {
        var folder = new Folder(temp);
        for (int i = 0; i < 450; i++) {
            String draft = List.of(
                            "http://json-schema.org/draft-07/schema#",
                            "https://json-schema.org/draft/2019-09/schema",
                            "https://json-schema.org/draft/2020-12/schema")
                    .get(i % 3);
            folder.with(
                    "schemas/" + i + ".json",
                    "{\"$schema\": \"" + draft + "\", \"definitions\": {\"text\": {\"type\": \"string\"}},"
                            + schema(3).substring(1));
        }
        SchemaLibrary schemas = SchemaLibrary.loadWithoutFastPath(folder.project());
        for (Path file : schemas.files()) {
            Schema schema = schemas.get(file, "").orElseThrow();
            FastValidator fast = FastValidator.of(schema.root(), schemas.refs());
            for (int i = 0; i < 60; i++) {
                compare(fast, schema, Json.MAPPER.readTree(value(2)));
            }
        }
        assertThat(answers.get(Answer.VALID)).isGreaterThan(5_000);
        assertThat(answers.get(Answer.INVALID)).isGreaterThan(5_000);
    }

    @Test
    void onRandomAddresses() {
        Schema uri = SchemaLibrary.loadWithoutFastPath(new Folder(temp).project())
                .inline(Yaml.parse("format: uri", new Location("check", 1)));
        FastValidator fast = FastValidator.of(uri.root(), RefResolver.NONE);
        String characters = "aZ09-._~!$&'()*+,;=:@/?#%[] é";
        for (int i = 0; i < 30_000; i++) {
            var text = new StringBuilder("https://");
            random.ints(1 + random.nextInt(8), 0, characters.length())
                    .forEach(at -> text.append(characters.charAt(at)));
            compare(fast, uri, Json.MAPPER.stringNode(text.toString()));
        }
        assertThat(answers.get(Answer.VALID)).isGreaterThan(1_000);
    }

    @Test
    void onSimulatedEventsWithOneValueChanged() {
        Protocol protocol = Spec.bundled().protocol();
        SchemaLibrary schemas = SchemaLibrary.loadWithoutFastPath(Project.bundled());
        for (String line : Cli.run("simulate", "--sessions", 200).out().lines().toList()) {
            JsonNode event = Json.MAPPER.readTree(line);
            SchemaNode root =
                    protocol.schemas().get(event.get("event_name").asString()).root();
            FastValidator fast = FastValidator.of(root, schemas.refs());
            assertThat(fast.test(event)).isEqualTo(Answer.VALID);
            var object = (ObjectNode) (random.nextBoolean() ? event : event.get("data"));
            object.set(pick(List.copyOf(object.propertyNames())), Json.MAPPER.readTree(value(1)));
            compare(fast, schemas.get(root.file(), root.pointer()).orElseThrow(), event);
        }
    }

    @Test
    void turnedOffItDependsOnTheWholeValue() {
        Project project = new Folder(temp).project();
        assertThat(dependencies(SchemaLibrary.load(project))).containsExactly("a test of /data/a");
        assertThat(dependencies(SchemaLibrary.loadWithoutFastPath(project))).containsExactly("all of /data");
    }

    private static List<String> dependencies(SchemaLibrary schemas) {
        List<String> declared = new ArrayList<>();
        Schema schema = schemas.inline(Yaml.parse("properties: {a: {type: integer}}", new Location("check", 1)));
        schema.declareDependencies(Json.MAPPER.createObjectNode().put("a", 1), "/data", new ValueDependencies() {
            @Override
            public void dependOn(String pointer) {
                declared.add("all of " + pointer);
            }

            @Override
            public void dependOnTest(String pointer, Predicate<JsonNode> test) {
                declared.add("a test of " + pointer);
            }
        });
        return declared;
    }
}
