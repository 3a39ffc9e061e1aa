package dev.cuebook.conformance.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.finding.Location;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.spec.Spec;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckExpressionTest {
    private static final String PAGE = """
            ---
            spec:
              type: type
              derive: {twice: event.total * 2}
              events: {order: order.json, tool-call: {}, log: {session: false}}
            ---
            It MUST hold. {#holds}

            ```yaml check
            %s
            ```
            """;
    private static final int LINE_BEFORE_CHECK = 9;

    @TempDir
    Path temp;

    /** Each mistake as its line in the block and its message. In a block, {@code //} ends a line. */
    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "expression-mistakes.txt", delimiterString = "=>", quoteCharacter = '~')
    void isCheckedWhenThePageIsRead(String block, String mistakes) {
        var project = new Folder(temp)
                .with("order.json", """
                        {"type": "object", "properties": {
                          "type": {}, "total": {"type": "number"}, "name": {"type": "string"},
                          "params": {"properties": {"meta": {}}, "additionalProperties": {}},
                          "size": {"enum": ["small", "large"]},
                          "shop": {"type": "object", "properties": {"city": {"type": "string"}}},
                          "items": {"type": "array", "items": {"type": "object", "properties": {"qty": {"type": "integer"}}}}}}""")
                .with("README.md", PAGE.formatted(block.replace("//", "\n")))
                .project();
        assertThat(
                        Spec.read(project, Spec.pagesOf(project), SchemaLibrary.load(project))
                                .orElseThrow()
                                .findings()
                                .stream()
                                .map(finding ->
                                        (finding.location().line() - LINE_BEFORE_CHECK) + ": " + finding.message())
                                .collect(Collectors.joining(" / ")))
                .isEqualTo(mistakes);
    }

    @ParameterizedTest
    @ValueSource(strings = {">\n    ", "", "\n    "})
    void aCommentMayNotHideTheLinesThatYamlJoinsToIt(String style) {
        String block = "holds:\n  that: " + style + "event.n > 0 // why\n    && event.m > 0\n";
        assertThatThrownBy(() -> Checked.checker(block))
                .hasMessageContaining("column 13 of `event.n > 0 // why`: YAML joins these lines");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "|\n    event.n > 0 // it's why\n    && event.m > 0 // and why",
                ">\n    event.n > 0\n    && event.m > 0 // why\n",
                ">\n    event.name != 'https://a' && event.name != \"\\\"//\"\n    && event.m > 0",
                ">\n    event.name != r'\\d//' && event.name != '''a'//'''\n    && event.m > 0"
            })
    void otherCommentsAndSlashesInTextHideNothing(String that) {
        assertThat(Checked.findings("holds:\n  that: " + that, "B 0 \"n\": 1, \"m\": 0, \"name\": \"x\""))
                .isEqualTo("1: m 0 > 0 is false");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            event.n > 0                                       => ~~
            last.A.n > 0                                      => {"n":1}
            has(last.A.name) && event.m > 0                   => {"name":true}
            size(earlier.A) > 0                               => {}
            earlier.A.all(a, a.items.exists(i, i.qty > 0))    => {"items":[{"qty":1}]}
            size(last.A.items) > 0                            => {"items":[true]}
            last.A.items == []                                => {"items":[{"qty":1,"key":2}]}
            last.C.n > 0                                      => ~~
            """)
    void keepsOnlyWhatItReads(String that, String kept) {
        String event = Checked.events("A 0 \"n\": 1, \"m\": 2, \"name\": \"x\", \"items\": [{\"qty\": 1, \"key\": 2}]")
                .get(0);
        assertThat(Checked.checker("holds: {event: B, that: \"" + that + "\"}")
                        .analyzer()
                        .analyze(RawRecord.of(new Location("trace", 1), event))
                        .summary()
                        .kept())
                .hasToString(kept);
    }
}
