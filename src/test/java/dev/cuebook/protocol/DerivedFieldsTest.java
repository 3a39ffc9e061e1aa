package dev.cuebook.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the events and schemas here, ' stands for a quote, and ~ for a quote within a string. */
class DerivedFieldsTest {
    private static final String CLOSED_SCHEMA = """
            {'properties': {'type': {}, 'text': {'type': 'string'}, 'ms': {'type': 'integer'},
                            'items': {'type': 'array', 'items': {'properties': {'price': {}}}}},
             'additionalProperties': false}""";

    @TempDir
    Path temp;

    private Folder project(String declaration, String check) {
        return new Folder(temp)
                .with("schemas/event.json", json(CLOSED_SCHEMA))
                .with(
                        "content/README.md",
                        "---\nspec:\n" + declaration.indent(2) + "---\n\nIt MUST hold. {#rule}\n\n```yaml check\n"
                                + check + "\n```\n");
    }

    private Cli check(String declaration, String check, String... events) {
        project(declaration, check);
        return Cli.runWithInput(json(String.join("\n", events)), "check", "-", "--spec", temp, "--format", "json");
    }

    private static String json(String text) {
        return text.replace('\'', '"').replace("~", "\\\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            matches: {fields: {inner.n: {minimum: 2}}}                   | 2
            matches: {where: {twice: 2}, schema: {required: [ms]}}       | 2
            absent: {unless: {twice: 2}, fields: [inner.n]}              | 1
            constant: {fields: [twice]}                                  | 2
            increases: {fields: [inner.n]}                               | 2
            at-most-once: {per: inner.part}                              | 2
            holds: {that: event.twice > 2}                               | 2
            holds: {that: event.twice > last.a.inner.n}                  | 2
            """)
    void aCheckCanNameADerivedField(String check, int line) {
        String declaration = """
                derive: {inner: json(event.text), twice: event.inner.n * 2}
                envelope: ../schemas/event.json
                events: {a: {has: inner.part}}""";

        Cli run = check(declaration, check, "{'text': '{~n~: 5, ~part~: 1}'}", "{'text': '{~n~: 1, ~part~: 1}'}");

        assertThat(run.findings()).containsExactly("-:" + line + " error rule");
    }

    @Test
    void schemasAndChecksOfKeysSeeOnlyWhatWasSent() {
        String declaration = """
                derive: {Inner: json(event.text)}
                type: type
                envelope: ../schemas/event.json
                events: {a: ../schemas/event.json}""";
        String checks = """
                - keys: {pattern: "^[a-z]+$"}
                - known-keys: {}
                - no-values: {values: [null]}
                - matches: {schema: {maxProperties: 2}}
                - matches: {fields: {"*": {type: string}}}""";

        assertThat(check(declaration, checks, "{'type': 'a', 'text': '{~X~: null}'}")
                        .findings())
                .isEmpty();
    }

    @Test
    void anEventCannotSetADerivedField() {
        String declaration =
                "{derive: {kind: json(event.text).kind, n: json(event.text).n}, type: kind, events: {a: {}, b: {}}}";

        Cli run = check(
                declaration,
                "- holds: {that: has(event.n)}\n- first: {event: a}",
                "{'text': '{~kind~: ~a~, ~n~: 1}', 'kind': 'b'}",
                "{'text': '{~kind~: ~b~}', 'n': 1}",
                "{'kind': 'b', 'n': 1}");

        assertThat(run.findings()).containsOnly("-:2 error rule", "-:3 error malformed-event", "-:3 error rule");
        assertThat(run.out()).contains("kind (derived from text) is missing");
    }

    @Test
    void aFailureIsOneErrorOfItsEventEvenIfNoCheckReadsTheField() {
        String events = "{'type': 'a', 'text': '{~run~: '}";
        assertThat(check(
                                "{derive: {inner: json(event.text)}, type: type, events: {a: {}}}",
                                "first: {event: a}",
                                events)
                        .findings())
                .containsExactly("-:1 error malformed-event");

        Cli run = check(
                "{derive: {inner: json(event.text), run: event.inner.run, kind: event.inner.kind}, type: kind, session: run, events: {a: {}}}",
                "holds: {that: has(event.inner) && has(event.run)}",
                events);
        assertThat(run.findings()).containsExactly("-:1 error malformed-event");
        assertThat(run.out()).contains("inner cannot be derived", "README.md:3");
    }

    @Test
    void aFieldIsAbsentIfItsExpressionNeedsAnAbsentFieldOrSaysSo() {
        String declaration = """
                derive: {first: "size(event.items) > 0 ? event.items[0] : absent"}
                type: type
                events: {a: {}}""";

        Cli run = check(
                declaration,
                "absent: {fields: [first]}",
                "{'type': 'a'}",
                "{'type': 'a', 'items': []}",
                "{'type': 'a', 'items': [null]}");

        assertThat(run.findings()).containsExactly("-:3 error rule");
    }

    @Test
    void anEventNeedsNoKeyThatIsReadForATypeWithADefault() {
        String declaration = """
                derive: {kind: "has(event.result) ? 'reply' : 'call'"}
                type: kind
                events: {call: {}, reply: {}}""";

        assertThat(check(declaration, "at-most-once: {event: call}", "[{'id': 1},", " {'id': 2}]")
                        .findings())
                .containsExactly("-:2 error rule");
    }

    @Test
    void aSecondDeliveryIsToldByWhatWasSent() {
        String declaration = "{derive: {at: int(event.at / 10)}, type: type, time: at, events: {a: {}}}";

        Cli run = check(
                declaration,
                "at-most-once: {event: a}",
                "{'type': 'a', 'at': 11}",
                "{'type': 'a', 'at': 11}",
                "{'type': 'a', 'at': 12}");

        assertThat(run.findings()).containsExactly("-:2 note duplicate-event", "-:3 error rule");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {text: absent}                | no-values: {values: [bad]}            | good | fine | -:2 note duplicate-event
            {text: absent}                | no-values: {values: [bad]}            | good | bad  | -:2 note duplicate-event, -:2 error rule
            {text: absent}                | no-values: {values: [bad]}            | bad  | bad  | -:2 note duplicate-event, -:1 error rule
            {n: event.text, text: absent} | matches: {fields: {n: {const: good}}} | good | bad  | -:2 error rule
            {n: event.text, text: absent} | at-most-once: {event: a}              | good | fine | -:2 error rule
            """)
    void aHiddenKeyHidesNoFailure(String derive, String check, String first, String second, String findings) {
        String event = "{'type': 'a', 'ms': 1, 'text': '%s'}";

        Cli run = check(
                "{derive: " + derive + ", type: type, time: ms, events: {a: {}}}",
                check,
                event.formatted(first),
                event.formatted(second));

        assertThat(run.findings()).containsExactlyInAnyOrder(findings.split(", "));
    }

    @Test
    void aDerivedTimeIsOptionalOnlyWhereItsSourceIsLeftOut() {
        Cli run = check(
                "{derive: {at: json(event.text).at}, type: type, time: at, events: {a: ../schemas/event.json}}",
                "first: {event: a}",
                "{'type': 'a', 'text': '{~at~: 1}'}",
                "{'type': 'a'}",
                "{'type': 'a', 'text': '{~ta~: 2}'}");

        assertThat(run.findings()).containsExactly("-:3 error malformed-event");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'parts': [{'all': [EVENT]}]}            | 0
            {'about': {'tags': [{'key': 1}]}}        | 0
            {'parts': [{}], 'about': EVENT}          | 0
            null                                     | 1
            [{'parts': [{'all': [EVENT]}]}]          | 1
            EVENT                                    | 1
            {'parts': '[]'}                          | 1
            {'parts': {'all': [EVENT]}}              | 1
            {'prats': [{'all': [EVENT]}]}            | 1
            {'parts': [{'all': [], 'or': [EVENT]}]}  | 1
            """)
    void noPartOfANestedBatchIsLost(String group, int status) {
        String batch = "{'groups': [{'parts': [{'all': [EVENT]}]}, " + group + "]}";

        Cli run = check(
                "{batch: groups.*.parts.*.all, type: type, session: id, events: {a: {}}}",
                "first: {event: a}",
                "{'type': 'a', 'id': 2}",
                batch.replace("EVENT", "{'type': 'a', 'id': 1}"));

        assertThat(run.status()).as(run.out()).isEqualTo(status);
    }

    /** Events that differ in one value alone are those that an event template would take. */
    @Test
    void everyOneOfManyAlikeEventsIsDerivedAnew() {
        String[] events = IntStream.range(0, 3000)
                .mapToObj(n -> "{'type': 'a', 'text': '" + (n == 2900 ? -1 : n) + "'}")
                .toArray(String[]::new);

        Cli run = check(
                "{derive: {n: int(event.text)}, type: type, events: {a: {}}}",
                "matches: {fields: {n: {minimum: 0}}}",
                events);

        assertThat(run.findings()).containsExactly("-:2901 error rule");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {a: json(event.txet)}                  | column 11 of `json(event.txet)`: no schema has the field txet; did you mean text?
            {a: "event.items.map(i, i.prize)"}     | did you mean price?
            {inner: event.ms, b: event.iner}       | did you mean inner?
            {a: event.b, b: event.ms}              | b is derived only further down; move it above a
            {a: jsno(event.text)}                  | column 1 of `jsno(event.text)`: unknown function jsno; did you mean json?
            {a: json(text)}                        | column 6 of `json(text)`: unknown name text
            {a: event.ms + event.text}             | column 10 of
            {a: event.ms +}                        | the expression ends too soon
            {a: [event.ms]}                        | put it in double quotes
            {a.b: event.ms}                        | without dots
            [a]                                    | expected keys and values
            """)
    void aMistakeIsFoundWhenThePageIsRead(String derive, String message) {
        Cli run = check(
                "derive: " + derive + "\ntype: type\nevents: {a: ../schemas/event.json}",
                "first: {event: a}",
                "{'type': 'a'}");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("README.md:3: ", message);
    }

    @Test
    void anotherNameForASentFieldKeepsItsSchema() {
        String declaration = "{derive: {goods: event.items}, type: type, events: {a: ../schemas/event.json}}";

        assertThat(check(declaration, "constant: {fields: [goods.0.price]}", "{'type': 'a'}")
                        .status())
                .isZero();
        assertThat(check(declaration, "constant: {fields: [goods.0.prize]}", "{'type': 'a'}")
                        .err())
                .contains("did you mean price?");
    }

    @Test
    void theSchemaOfAWholeEventCannotNameADerivedField() {
        Cli run = check(
                "{derive: {n: event.ms}, type: type, events: {a: {}}}",
                "matches: {schema: {properties: {n: {minimum: 1}}}}",
                "{'type': 'a'}");

        assertThat(run.err()).contains("n is derived, and the schema of a whole event does not see it");
    }

    @Test
    void headingAndSecondsCanNameDerivedFieldsAndAReportShowsTheEventAsSent() {
        project("""
                derive: {title: "'No. ' + event.text", played: int(event.text)}
                type: type
                time: ms
                heading: [title]
                seconds: [played]
                events: {a: ../schemas/event.json}""", "within-elapsed: {fields: [played], since: a}");

        Cli run = Cli.runWithInput(
                json("{'type':'a','ms':0,'text':'0'}\n{'type':'a','ms':1000,'text':'2'}"),
                "check",
                "-",
                "--spec",
                temp,
                "--format",
                "html");

        assertThat(Jsoup.parse(run.out()).text())
                .contains("played is 2 s, only 1.0 s after a", "No. 0")
                .containsIgnoringWhitespaces(json("'sent': {'type': 'a', 'ms': 1000, 'text': '2'}"));
    }

    @Test
    void anExampleMayBeABatchAndGivesTheSchemaItsScenario() {
        Folder folder = project(
                "{batch: all, derive: {kind: event.text.lowerAscii()}, type: kind, events: {a: ../schemas/event.json}}",
                "at-most-once: {event: a}");
        folder.with("content/README.md", folder.read("content/README.md") + json("""

                ```json example
                {'all': [{'text': 'A', 'ms': 1}]}
                ```

                ```json example invalid
                {'all': [{'text': 'A'}, {'text': 'a'}]}
                ```
                """));

        assertThat(Cli.run("build", temp, "--out", temp.resolve("_site"), "--format", "json")
                        .findings())
                .isEmpty();
        assertThat(folder.read("features/schemas.feature")).contains("/ms");
    }

    @Test
    void theDigestOfTheSpecificationChangesWithHowEventsAreRead() {
        Stream<String> digests = Stream.of(
                        "",
                        "derive: {n: '1'},",
                        "derive: {n: '2'},",
                        "batch: all,",
                        "opens-session: a,",
                        "events-in-responses: true,")
                .map(keys -> check(
                        "{" + keys + " type: type, session: id, events: {a: {}}}",
                        "first: {event: a}",
                        "{'type': 'a', 'id': 1}"))
                .map(run -> run.json().at("/spec/digest").stringValue());

        assertThat(digests).doesNotHaveDuplicates();
    }

    @Test
    void theRowOfAFieldLinksToTheRequirementsOfWhatIsDerivedFromIt() {
        Folder folder = project("""
                derive: {inner: json(event.text), n: event.inner.n}
                type: type
                events: {a: ../schemas/event.json}""", "constant: {fields: [n]}");

        Cli.run("build", temp, "--out", temp.resolve("_site"));

        assertThat(Jsoup.parse(folder.read("_site/schemas/event.html"))
                        .select("tr:has(.field-requirements)")
                        .eachAttr("id"))
                .containsExactly("text");
    }
}
