package dev.cuebook.diff.schema;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.diff.change.Impact;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.project.Project;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.testing.Folder;
import dev.cuebook.text.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import tools.jackson.databind.JsonNode;

class FieldChangesTest {
    @TempDir
    Path temp;

    private ComparedSchema shape(String side, String schema) {
        Project project = new Folder(temp.resolve(side))
                .with("schemas/a.json", schema.replace('\'', '"'))
                .project();
        SchemaLibrary schemas = SchemaLibrary.load(project);
        return ComparedSchema.of(
                schemas,
                List.of(schemas.get(project.schemas().resolve("a.json"), "")
                        .orElseThrow()
                        .root()));
    }

    @ParameterizedTest(name = "{0} to {1}")
    @CsvFileSource(resources = "schema-changes.txt", delimiterString = "=>", quoteCharacter = '~')
    void classesAChangeOfSchema(String before, String after, String expected) {
        String found = new FieldChanges("a.json")
                .between(shape("before", before), shape("after", after)).stream()
                        .map(each -> (each.impact() + " " + each.path()).strip() + " "
                                + each.message().replace("`", "").replace('"', '\''))
                        .collect(Collectors.joining(" | "));
        assertThat(found.isEmpty() ? "no change" : found).isEqualTo(expected);
    }

    @Test
    void findsOneChangeAmongManyAlternatives() {
        String many = IntStream.range(0, 400)
                .mapToObj(i -> "{'properties':{'kind':{'const':%d},'size':{'maximum':%d.5}}}".formatted(i, i))
                .collect(Collectors.joining(",", "{'oneOf':[", "]}"));
        assertThat(new FieldChanges("a.json")
                        .between(shape("before", many), shape("after", many.replace(":77.5", ":77"))))
                .extracting(ValueChange::message)
                .containsExactly("maximum changed from `77.5` to `77` in one alternative");
    }

    /** Seeded schemas of every keyword, wrongly used and circular ones included, give a result or a refusal. */
    @Test
    void comparesWhateverCanBeLoaded() {
        var random = new Random(5);
        List<ComparedSchema> shapes = new ArrayList<>();
        for (int i = 0; shapes.size() < 120; i++) {
            try {
                shapes.add(shape("s" + i, anySchema(random, 3)));
            } catch (InvalidInputException | CannotRunException invalid) {
                assertThat(invalid).hasMessageContaining("a.json");
            }
        }
        for (int i = 1; i < shapes.size(); i++) {
            ComparedSchema shape = shapes.get(i);
            assertThat(new FieldChanges("a.json").between(shape, shape))
                    .as("%s", shape)
                    .isEmpty();
            assertThat(new FieldChanges("a.json").between(shapes.get(i - 1), shape))
                    .noneMatch(found -> found.message().isBlank());
        }
    }

    private static String anySchema(Random random, int depth) {
        List<String> plain = List.of(
                "'type':'object'",
                "'type':['integer','null']",
                "'enum':[1,'a',null,{}]",
                "'const':[]",
                "'enum':[]",
                "'required':['a']",
                "'minimum':1e400",
                "'exclusiveMaximum':0.5",
                "'pattern':'a'",
                "'dependentRequired':{'a':['b']}",
                "'$ref':'#'",
                "'required':true");
        List<String> nested = List.of(
                "'properties':{'a':%s,'':%s}",
                "'oneOf':[%s,%s]",
                "'anyOf':[%s,%s]",
                "'allOf':[%s,%s]",
                "'if':%s,'then':%s",
                "'not':%s,'contains':%s",
                "'items':%s,'prefixItems':[%s]",
                "'additionalProperties':%s,'dependentSchemas':{'a':%s}");
        String own = plain.get(random.nextInt(plain.size()));
        if (depth == 0 || random.nextInt(4) == 0) {
            return random.nextInt(8) == 0 ? "false" : "{" + own + "}";
        }
        String inner = nested.get(random.nextInt(nested.size()))
                .formatted(anySchema(random, depth - 1), anySchema(random, depth - 1));
        return "{" + (random.nextBoolean() ? own + "," : "") + inner + "}";
    }

    /** Whatever the walk says, the validator has the last word: a value that changed sides must show in the class. */
    @Test
    void neverMissesAValueThatChangedSides() {
        List<String> schemas = List.of(
                "{}",
                "false",
                "{'type':'integer'}",
                "{'type':'number','minimum':1}",
                "{'type':'integer','exclusiveMinimum':0}",
                "{'enum':[1,2,'a']}",
                "{'const':'a'}",
                "{'type':['string','null']}",
                "{'type':'string','maxLength':1}",
                "{'anyOf':[{'type':'string','pattern':'^a'},{'type':'null'}]}",
                "{'oneOf':[{'const':1},{'const':'bb'}]}",
                "{'not':{'type':'string'}}",
                "{'not':{'const':'a'}}",
                "{'type':'array','items':{'type':'integer'}}",
                "{'type':'array','minItems':1}",
                "{'required':['k']}",
                "{'anyOf':[{'required':['k']},{'required':['j']}]}",
                "{'if':{'required':['j']},'then':{'required':['k']}}",
                "{'additionalProperties':false}",
                "{'enum':[1,2,'a'],'type':'integer'}",
                "{'contains':{}}",
                "{'oneOf':[{'required':['k']},{'required':['j']}]}",
                "{'enum':[1,2,'a'],'maximum':1}",
                "{'if':{'type':'string'},'then':false}");
        List<JsonNode> values = Json.MAPPER
                .readTree("[0,1,2,1.5,\"a\",\"bb\",null,true,[],[1],[\"a\"],{},{\"k\":1},{\"j\":1},{\"j\":1,\"k\":1}]")
                .valueStream()
                .toList();
        List<ComparedSchema> shapes = IntStream.range(0, schemas.size())
                .mapToObj(i -> shape("s" + i, schemas.get(i)))
                .toList();
        List<List<JsonNode>> admitted = shapes.stream()
                .map(shape -> values.stream().filter(shape::admits).toList())
                .toList();
        List<String> missed = new ArrayList<>();
        for (int from = 0; from < shapes.size(); from++) {
            for (int to = 0; to < shapes.size(); to++) {
                Impact least = Impact.of(
                        !admitted.get(to).containsAll(admitted.get(from)),
                        !admitted.get(from).containsAll(admitted.get(to)));
                Impact said = FieldChanges.impact(shapes.get(from), shapes.get(to));
                if (said.and(least) != said || (from == to && said.breaking())) {
                    missed.add(schemas.get(from) + " to " + schemas.get(to) + " is " + least + ", not " + said);
                }
            }
        }
        assertThat(missed).isEmpty();
    }

    @Test
    void anotherReferenceInAFragmentMayBreakAnyone() {
        assertThat(FieldChanges.impact(
                        ComparedSchema.inline(Json.MAPPER.readTree("{\"items\": {\"$ref\": \"a.json\"}}")),
                        ComparedSchema.inline(Json.MAPPER.readTree("{\"items\": {\"$ref\": \"b.json\"}}"))))
                .isEqualTo(Impact.BOTH);
    }
}
