package dev.cuebook.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Project;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Needs;
import dev.cuebook.text.EventJson;
import dev.cuebook.text.Yaml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class NetworkntValidatorTest {
    private static final Location AT = new Location("content/spec/page.md", 1);

    @TempDir
    Path temp;

    private static JsonNode json(String singleQuoted) {
        return EventJson.parse(singleQuoted.replace('\'', '"'), AT);
    }

    private Schema schema(String singleQuoted) {
        Project project = new Folder(temp)
                .with("schemas/a.json", singleQuoted.replace('\'', '"'))
                .project();
        return SchemaLibrary.load(project)
                .get(project.schemas().resolve("a.json"), "")
                .orElseThrow();
    }

    private static String messages(Schema schema, JsonNode value) {
        return schema.validate(value).stream().map(Violation::message).collect(Collectors.joining(" / "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'maximum': 1} | 1.00 | 1.0000000000000000001
            {'exclusiveMinimum': 0} | 1e-400 | 0.0
            {'minimum': 0.1000000000000000001} | 0.1000000000000000001 | 0.1
            {'type': 'integer', 'minimum': 0} | 1e30 | 1.0000000000000000001
            {'type': 'integer', 'maximum': 1790000000000} | 1790000000000 | 1790000000001
            {'type': 'number', 'maximum': 5} | -1e99999 | 1e99999
            {'const': {'a': [1]}} | {'a': [1.0]} | {'a': [1.0000000000000000001]}
            {'enum': [{'a': 2.50}]} | {'a': 25e-1} | {'a': 2}
            {'enum': [9007199254740993]} | 9007199254740993.0 | 9007199254740992
            {'uniqueItems': true} | [0.1, 0.10000000000000000001] | [{'a': 1}, {'a': 1.0}]
            {'multipleOf': 0.01} | 19.99 | 19.990000000000000001
            {'multipleOf': 2} | 9007199254740994 | 9007199254740993
            {'multipleOf': 2} | 123456789012345678901234567890 | 123456789012345678901234567891
            {'$schema': 'http://json-schema.org/draft-04/schema#', 'type': 'integer', 'maximum': 2, 'exclusiveMaximum': true} | 1 | 1.0
            {'$schema': 'http://json-schema.org/draft-04/schema#', 'items': {'$ref': '#n'}, 'definitions': {'n': {'id': '#n', 'type': 'null'}}} | [null] | [1]
            {'$schema': 'https://json-schema.org/draft-06/schema', 'exclusiveMaximum': 2} | 1 | 2
            {'$schema': 'http://iglucentral.com/schemas/com.snowplowanalytics.self-desc/schema/jsonschema/1-0-0#', 'self': {}, 'type': 'null'} | null | 1
            {'format': 'email'} | 'a@shop.example' | 'a..b@shop.example'
            {'format': 'email'} | 'a+b@corp.internal' | 'é@corp.internal'
            {'format': 'email'} | 'a@[IPv6:::1]' | 'a@[127.0.0.300]'
            {'$schema': 'http://json-schema.org/draft-07/schema#', 'format': 'email'} | 'root@localhost' | 'root'
            {'format': 'idn-email'} | 'é@büro.internal' | 'é@'
            {'format': 'hostname'} | '1a.corp.internal' | 'a_b'
            {'format': 'hostname'} | 'xn--bro-hoa.example' | '-a'
            {'format': 'hostname'} | 'r3---sn-a.example' | 'a..b'
            {'format': 'idn-hostname'} | 'büro.internal' | '-a'
            {'format': 'uri'} | 'android-app://my_app/x?a=b' | '/relative'
            {'format': 'uri'} | 'file:///a' | 'http://a b'
            {'format': 'uri'} | 'file://' | 'http://a/%zz'
            {'format': 'uri'} | 'about:' | 'http://é'
            {'format': 'uri'} | 'http://[::1]:80/' | 'http://a/[b]'
            {'format': 'uri-reference'} | '' | 'a b'
            {'format': 'iri'} | 'http://büro.internal/é' | 'é'
            {'format': 'date-time'} | '2024-02-29t00:00:00.1234567891-00:00' | '2023-02-29T00:00:00Z'
            {'format': 'date-time'} | '1998-12-31T15:59:60-08:00' | '2024-01-01T00:00:00'
            {'format': 'time'} | '23:59:60Z' | '22:59:60Z'
            {'format': 'duration'} | 'P1DT2H' | 'PT'
            {'format': 'uuid'} | '00000000-0000-0000-0000-000000000000' | 'abc'
            {'format': 'regex'} | '[^]' | '('
            """)
    void tellsValidFromInvalid(String written, String valid, String invalid) {
        Schema schema = schema(written);
        assertThat(messages(schema, json(valid))).isEmpty();
        assertThat(messages(schema, json(invalid))).isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'kind': 'card', 'iban': 'x'} | 0.number is missing
            {'kind': 'bank', 'number': 'x', 'iban': 1} | 0.iban is 1; expected string or null
            {'kind': 'giro', 'iban': {}} | 0.iban is {}; expected string or null
            {'kind': 'cash', 'number': 'x'} | 0.kind is "cash"; expected card or bank or giro
            {'kind': 'card', 'number': 1.50}, {'kind': 'bank'} | 0.number is 1.50; expected string / 1.iban is missing
            -1 | 0 is -1; expected at least 0
            true | 0 is true; expected object or number or integer
            7 | 0 is 7; it fits Amount and option 4, but must fit exactly one
            """)
    void aValueThatFitsNoBranchGetsOneViolation(String items, String expected) {
        Schema schema = schema("""
                {'items': {'oneOf': [
                  {'type': 'object', 'required': ['number'], 'properties': {'kind': {'const': 'card'}, 'number': {'type': 'string'}}},
                  {'type': 'object', 'required': ['iban'], 'properties': {'kind': {'enum': ['bank', 'giro']},
                     'iban': {'anyOf': [{'type': 'string'}, {'type': 'null'}]}}},
                  {'title': 'Amount', 'type': 'number', 'minimum': 0}, {'type': 'integer', 'minimum': 5}]}}""");
        assertThat(messages(schema, json("[" + items + "]"))).isEqualTo(expected);
    }

    private Schema shared(String name, String pointer) {
        Project project = new Folder(temp)
                .withCopy("schemas/a.json", Needs.shared("protocols/" + name))
                .project();
        return SchemaLibrary.load(project)
                .get(project.schemas().resolve("a.json"), pointer)
                .orElseThrow();
    }

    @Test
    void aBadRunIdIsOneViolationOfOpenLineage() throws IOException {
        JsonNode event = json(Files.readString(Needs.shared("protocols/openlineage/baduuid.jsonl")));
        assertThat(shared("openlineage/OpenLineage.json", "").validate(event))
                .extracting(Violation::pointer)
                .containsExactly("/run/runId");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            JSONRPCMessage | {'jsonrpc': '2.0', 'id': 1, 'error': {'code': 'x', 'message': ''}} | /error/code
            JSONRPCMessage | {'jsonrpc': '1.0', 'id': 1, 'result': {}} | /jsonrpc
            ClientRequest | {'jsonrpc': '2.0', 'id': 1, 'method': 'tools/call', 'params': {'name': 1}} | /params/name
            ClientRequest | {'jsonrpc': '2.0', 'id': 1, 'method': 'tools/cal', 'params': {'name': 'a'}} | /method
            CallToolResult | {'content': [{'type': 'image', 'text': '', 'mimeType': ''}]} | /content/0/data
            """)
    void aBadMessageIsOneViolationOfMcp(String definition, String message, String pointer) {
        assertThat(shared("mcp/schema.json", "/$defs/" + definition).validate(json(message)))
                .extracting(Violation::pointer)
                .containsExactly(pointer);
    }

    @ParameterizedTest
    @CsvSource({
        "id.json",
        "../../schemas/id.json",
        "schemas/id.json",
        "https://shop.example/id",
        "beside.json#/$defs/id"
    })
    void aFragmentRefersToASchemaOfTheProject(String reference) {
        Project project = new Folder(temp)
                .with("schemas/id.json", "{\"$id\": \"https://shop.example/id\",\n\"type\": \"string\"}")
                .with("content/spec/beside.json", "{\"$defs\": {\"id\": {\"$ref\": \"https://shop.example/id\"}}}")
                .project();
        Schema schema = SchemaLibrary.load(project).inline(Yaml.parse("items: {$ref: '" + reference + "'}", AT));
        assertThat(schema.validate(json("['a', 1]")))
                .extracting(Violation::source)
                .isEqualTo(List.of(new Location("schemas/id.json", 2)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            minimun: 1 | did you mean minimum?
            format: emial | did you mean email?
            then: {minimum: 1} | then has no effect without if
            if: {minimum: 1} | if has no effect without then or else
            {type: string, minimum: 1} | has no effect
            minimum: one | invalid schema
            $ref: nothing.json | leads to nothing
            $ref: ../../../outside.json | leads to nothing
            $ref: 'classpath:draft-07/schema' | leads to nothing
            """)
    void aMistakeInAFragmentIsReportedAtItsLine(String inner, String message) {
        Project project = new Folder(temp)
                .with("outside.json", "{}")
                .with("project/content/spec/page.md", "")
                .project();
        SchemaLibrary schemas = SchemaLibrary.load(Project.open(project.root().resolve("project")));
        assertThatThrownBy(() -> schemas.inline(Yaml.parse("properties:\n  a:\n    anyOf:\n    - " + inner, AT)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("page.md:4", message);
    }

    @Test
    void anUnknownDialectSaysWhatToDo() {
        String extending = "{'$schema': 'https://shop.example/meta', 'type': 'null'}";
        assertThatThrownBy(() -> schema(extending)).hasMessageContaining("put that meta-schema in schemas/");
        new Folder(temp).with("schemas/meta.json", """
                {"$id": "https://shop.example/meta", "$schema": "http://json-schema.org/draft-07/schema#"}""");
        assertThat(schema(extending).validate(json("1"))).hasSize(1);
    }
}
