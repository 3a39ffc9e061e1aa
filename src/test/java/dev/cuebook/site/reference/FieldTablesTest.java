package dev.cuebook.site.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Project;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.site.view.Theme;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Needs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldTablesTest {
    private static final Location AT = new Location("page.md", 3);

    @TempDir
    Path temp;

    /** The table of a schema that is written with single quotes. */
    private Element table(String schema) {
        return tableAt(
                new Folder(temp)
                        .with("schemas/a.json", schema.replace('\'', '"'))
                        .project(),
                "schemas/a.json");
    }

    private static Element tableAt(Project project, String address) {
        var tables = new FieldTables(project, SchemaLibrary.load(project), new Theme(project));
        return Jsoup.parse(tables.html(project.root().resolve("page.md"), address, "T", AT, new HashSet<>())
                .fill((placeholder, enclosed) -> ""));
    }

    /** Each row's words, after a dot for each level. */
    private static List<String> rows(Element table) {
        return table.select("tbody tr").stream()
                .map(row -> ".".repeat(Integer.parseInt(row.attr("style").replaceAll("\\D", ""))) + row.text())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'type': ['string', 'null'], 'format': 'uri', 'pattern': '^h'} | x string or null Format uri Pattern ^h
            {'enum': ['1', 1, null]} | x string or integer or null Values "1", 1, null
            {'allOf': [{'enum': [1, 2]}, {'enum': [2, 3]}]} | x integer Always 2
            {'type': 'number', 'allOf': [{'type': 'integer', 'minimum': 1}, {'minimum': 5}], 'exclusiveMaximum': 9.5} | x integer Range at least 5, below 9.5
            {'type': 'string', 'minLength': 2, 'maxLength': 2, 'default': '', 'examples': ['de']} | x string Length exactly 2 Default "" Example "de"
            {'type': 'object', 'additionalProperties': false, 'deprecated': true} | x deprecated object Other keys not allowed
            {'type': 'string', 'description': '<b>One</b> {{two}}'} | x string <b>One</b> {{two}}
            {'type': 'string', 'not': {'enum': ['a', 'b']}} | x string Invalid if it is one of "a", "b"
            {'type': 'number', 'multipleOf': 0.0001, 'maximum': 1e9} | x number Range at most 1000000000 Multiple of 0.0001
            true | x any
            false | x not allowed
            """)
    void saysWhatHoldsOfAField(String schema, String row) {
        assertThat(rows(table("{'properties': {'x': " + schema + "}}"))).containsExactly(row);
    }

    @Test
    void nestsFieldsUnderAnchorsOfTheirOwn() {
        Element table = table("""
                {'required': ['a b'], 'properties': {
                  'a b': {'type': 'array', 'items': {'type': 'object', 'properties': {'id': {'type': 'integer'}}}},
                  'a-b': {'patternProperties': {'^x': {'type': 'null'}}, 'additionalProperties': {'type': 'string'}}}}""");
        assertThat(rows(table))
                .containsExactly(
                        "a b required array of objects",
                        ".each item object",
                        "..id integer",
                        "a-b",
                        ".keys that match ^x null",
                        ".any other key string");
        assertThat(table.select("tr[data-field]").eachAttr("id")).containsExactly("t.a-b", "t.a-b.items.id", "t.a-b-1");
        assertThat(table.select("tr[data-field=id]").attr("data-path")).isEqualTo("a b[].id");
    }

    @ParameterizedTest
    @CsvSource({
        "http://json-schema.org/draft-07/schema#, items, additionalItems",
        "https://json-schema.org/draft/2019-09/schema, items, additionalItems",
        "https://json-schema.org/draft/2020-12/schema, prefixItems, items"
    })
    void listsATupleInEachDraft(String draft, String first, String rest) {
        String schema =
                "{'$schema': '%s', 'minItems': 1, '%s': [{'type': 'string'}, {'type': 'null'}], '%s': {'type': 'number'}}";
        assertThat(rows(table(schema.formatted(draft, first, rest))))
                .containsExactly("[0] required string", "[1] null", "each further item number");
    }

    @Test
    void keepsAlternativesApart() {
        assertThat(rows(table("""
                {'properties': {'pay': {'oneOf': [
                  {'title': 'Card', 'required': ['number'], 'properties': {'number': {'type': 'string'}}},
                  {'const': 'cash', 'description': 'At the door.'}]}}}""")))
                .containsExactly(
                        "pay object or string",
                        ".Exactly one of",
                        "..Card object",
                        "...number required string",
                        "..Option 2 string At the door. Always \"cash\"");
    }

    @Test
    void saysConditionsInWords() {
        assertThat(rows(table("""
                {'if': {'required': ['kind'], 'properties': {'kind': {'const': 'live'}, 'size': {'minimum': 2}}},
                 'then': {'required': ['url']}, 'else': {'properties': {'url': false}},
                 'allOf': [{'if': {'contains': {'type': 'null'}}, 'then': {'maxItems': 1}}],
                 'dependentRequired': {'a': ['b']}}""")))
                .containsExactly(
                        "If kind is \"live\" and size is at least 2 (or is absent)",
                        ".url required",
                        "Otherwise",
                        ".url not allowed",
                        "If it matches {\"contains\":{\"type\":\"null\"}} Items at most 1",
                        "If a is present",
                        ".b required");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'properties': {'next': {'$ref': '#'}}} | #t.top
            {'properties': {'tree': {'$ref': '#/$defs/n'}}, '$defs': {'n': {'oneOf': [{'type': 'null'}, {'properties': {'next': {'$ref': '#/$defs/n'}}}]}}} | #t.tree
            {'properties': {'tree': {'$anchor': 'n', 'properties': {'next': {'$ref': '#n'}}}}} | #t.tree
            {'$dynamicAnchor': 'n', 'properties': {'next': {'$dynamicRef': '#n'}}} | #t.top
            {'$schema': 'https://json-schema.org/draft/2019-09/schema', '$recursiveAnchor': true, 'properties': {'next': {'$recursiveRef': '#'}}} | #t.top
            """)
    void aRecursiveReferenceLinksBack(String schema, String target) {
        Element table = table(schema);
        assertThat(table.select("tr[data-field=next]")).hasSize(1);
        assertThat(table.select("tr[data-field=next] dt:contains(Recursive) + dd a")
                        .attr("href"))
                .isEqualTo(target);
        assertThat(table.getElementById(target.substring(1))).isNotNull();
    }

    @Test
    void definitionsThatAllReferToEachOtherGiveATableInProportion() {
        String keys = IntStream.range(0, 12)
                .mapToObj(i -> "'k%d': {'$ref': '#/$defs/d%1$d'}".formatted(i))
                .collect(Collectors.joining(","));
        String definitions = IntStream.range(0, 12)
                .mapToObj(i -> "'d%d': {'properties': {%s}}".formatted(i, keys))
                .collect(Collectors.joining(","));
        assertThat(rows(table("{'$ref': '#/$defs/d0', '$defs': {" + definitions + "}}")))
                .hasSizeBetween(144, 400);
    }

    @Test
    void draft7IgnoresLimitsBesideAReference() {
        assertThat(rows(table("""
                {'$schema': 'http://json-schema.org/draft-07/schema#', 'definitions': {'n': {'type': 'number'}},
                 'properties': {'x': {'$ref': '#/definitions/n', 'maximum': 1, 'description': 'Own words.'}}}"""))).containsExactly("x number Own words. Defined by n");
    }

    @Test
    void aReferenceLeadsToItsDefinitionOnTheSchemasPage() {
        new Folder(temp).with("schemas/b c.json", "{\"$defs\": {\"time\": {\"type\": \"number\"}}}");
        assertThat(table("{'properties': {'x': {'$ref': 'b%20c.json#/$defs/time'}}}")
                        .select("dd a")
                        .attr("href"))
                .isEqualTo("schemas/b%20c.md#defs.time");
        Project project = Project.open(temp);
        List<SchemaPage> pages =
                SchemaPage.all(project, SchemaLibrary.load(project), new Theme(project), List.of(), new ArrayList<>());
        assertThat(pages).extracting(SchemaPage::path).containsExactly("schemas/a.md", "schemas/b c.md");
        assertThat(Jsoup.parse(pages.get(1).html().html()).getElementById("defs.time"))
                .isNotNull();
    }

    @Test
    void schemasAmongTheContentGetPagesOrFindings() {
        String draft = "{\"$schema\": \"http://json-schema.org/draft-07/schema#\",\n\"type\": ";
        Project project = new Folder(temp)
                .with("content/api/good.json", draft + "\"object\"}")
                .with("content/api/bad.json", draft + "\"thing\"}")
                .with("content/api/data.json", "{\"type\": \"thing\"}")
                .project();
        List<Finding> findings = new ArrayList<>();
        assertThat(SchemaPage.all(
                        project,
                        SchemaLibrary.load(project),
                        new Theme(project),
                        project.files(project.content()),
                        findings))
                .extracting(SchemaPage::path)
                .containsExactly("api/good.md");
        assertThat(findings).extracting(Finding::location).containsExactly(new Location("content/api/bad.json", 2));
    }

    @Test
    void aDescriptionIsMarkdownThatLoadsAndBreaksNothing() {
        Element table =
                table("{'description': '# Use\\n- **Must** be `a`\\n- [web](https://a.example/), [own](/docs/x.md),"
                        + " [bad](javascript:x) ![logo](x.png) <img src=x>\\n\\n<script>x</script>'}");
        assertThat(table.select("li strong, li code").eachText()).containsExactly("Must", "a");
        assertThat(table.select("a").eachAttr("href")).containsExactly("https://a.example/");
        assertThat(table.select("img, script, h1")).isEmpty();
        assertThat(table.text()).contains("Use", "web, own, bad logo <img src=x>", "<script>x</script>");
    }

    private static SchemaPage pageOfShared(Folder folder, String name) {
        Project project = folder.withCopy("schemas/" + name, Needs.shared("protocols/" + name))
                .project();
        List<Finding> findings = new ArrayList<>();
        List<SchemaPage> pages =
                SchemaPage.all(project, SchemaLibrary.load(project), new Theme(project), List.of(), findings);
        assertThat(findings).isEmpty();
        return pages.get(0);
    }

    @Test
    void aLargeSchemaLinksItsDefinitionsAndHasAnIndex() {
        String html = pageOfShared(new Folder(temp), "mcp/schema.json").html().html();
        Element page = Jsoup.parse(html);
        assertThat(page.select("tbody tr")).hasSizeLessThan(800);
        assertThat(page.select("h2").eachText()).containsExactly("Definitions", "Source");
        assertThat(page.select(".schema-index a")).hasSameSizeAs(page.select("h3"));
        assertThat(page.getElementById("defs.CallToolRequest.params")
                        .select("dd a")
                        .attr("href"))
                .isEqualTo("schema.md#defs.CallToolRequestParams");
    }

    @Test
    void aSchemaWithoutAnExtensionHasAPage() {
        SchemaPage page = pageOfShared(new Folder(temp), "snowplow/session/jsonschema/1-0-0");
        assertThat(page.path()).isEqualTo("schemas/snowplow/session/jsonschema/1-0-0.md");
        assertThat(page.title()).isEqualTo("session 1-0-0");
    }

    @Test
    void aMisspeltKeywordIsAWarning() {
        Project project = new Folder(temp)
                .with("schemas/a.json", "{\"example\": 1, \"self\": {}, \"properties\": {\"typ\": {\n\"minimun\": 1}}}")
                .project();
        List<Finding> findings = new ArrayList<>();
        SchemaPage.all(project, SchemaLibrary.load(project), new Theme(project), List.of(), findings);
        assertThat(findings).singleElement().satisfies(finding -> {
            assertThat(finding.location().line()).isEqualTo(2);
            assertThat(finding.message()).endsWith("did you mean minimum?");
        });
    }

    @Test
    void namesAnAddressThatLeadsNowhere() {
        Project project = new Folder(temp).with("schemas/a.json", "{}").project();
        assertThatThrownBy(() -> tableAt(project, "schemas/a.json#/nothing"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("no schema at schemas/a.json#/nothing");
    }
}
