package dev.cuebook.conformance.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.conformance.CheckResult;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.SessionFields;
import dev.cuebook.protocol.SessionId;
import dev.cuebook.text.EventJson;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Every part of the checker that compares two values agrees on which are the same. */
class SameValueTest {
    private static final String LONG = "x".repeat(300);

    static Stream<Arguments> pairs() {
        return """
                1 = 1.0
                100 = 1e2
                0 = -0.0
                9223372036854775807 = 9223372036854775807.0
                1e1000 = 10e999
                "A" = "\\u0041"
                "LONG" = "LONG"
                {"a":1,"b":[2]} = {"b":[2.0],"a":1}
                0 != ""
                0 != false
                1 != "1"
                true != "true"
                [] != {}
                [0] != [""]
                [1,2] != [2,1]
                ["a","b"] != ["a,b"]
                {"0":1} != [1]
                "Aa" != "BB"
                "\\ud800" != "\\ud801"
                "LONGa" != "LONGb"
                9007199254740993 != 9007199254740992.0
                0.1 != 0.10000000000000000001
                18446744073709551617 != 1
                1e1000 != 2e1000
                1e-1000 != 0
                """.replace("LONG", LONG)
                .lines()
                .map(line -> line.split(" "))
                .map(words -> Arguments.of(words[0], words[2], words[1].equals("=")));
    }

    /** A schema takes a number with an exponent of four digits for the nearest double. */
    static Stream<Arguments> pairsThatSchemasKeepExact() {
        return pairs().filter(pair -> !pair.get()[0].toString().matches("1e-?1000"));
    }

    private static String findings(String block, String trace, String a, String b) {
        return Checked.findings(block, trace.formatted(a, b), CaptureMode.COMPLETE);
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void asAConstant(String a, String b, boolean same) {
        assertThat(findings("constant: {fields: [key]}", "A 0 \"key\": %s; A 1 \"key\": %s", a, b)
                        .isEmpty())
                .isEqualTo(same);
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void asAGroup(String a, String b, boolean same) {
        assertThat(findings("ends: {event: B, per: key}", "A 0 \"key\": %s; B 1 \"key\": %s", a, b)
                        .isEmpty())
                .isEqualTo(same);
    }

    @ParameterizedTest
    @MethodSource("pairsThatSchemasKeepExact")
    void inACondition(String a, String b, boolean same) {
        String block = "absent: {fields: [n], where: {key: {const: " + a + "}}}";
        assertThat(Checked.findings(block, "A 0 \"n\": 1, \"key\": " + b))
                .isEqualTo(same ? "1: n is present; leave it out of this A" : "");
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void inASecondDelivery(String a, String b, boolean same) {
        assertThat(findings("at-most-once: {event: A}", "A 0 \"key\": %s; A 0 \"key\": %s", a, b))
                .isEqualTo(same ? "2: note A was delivered twice and counts once" : "2: A is sent again");
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void asASession(String a, String b, boolean same) {
        var at = new Location("trace", 1);
        JsonNode one = EventJson.parse(a, at);
        JsonNode other = EventJson.parse(b, at);
        var alone = new SessionFields(List.of(FieldPath.of("id")), List.of());
        var together = new SessionFields(List.of(FieldPath.of("id"), FieldPath.of("key")), List.of());
        boolean canBeIds = Stream.of(one, other).allMatch(value -> value.isString() || value.isNumber());

        SessionId id = alone.id(List.of(one), at);
        assertThat(id != null && id.equals(alone.id(List.of(other), at))).isEqualTo(same && canBeIds);
        SessionId pair = together.id(List.of(one, other), at);
        assertThat(pair != null && pair.equals(together.id(List.of(other, one), at)))
                .isEqualTo(same && canBeIds);
    }

    @Test
    void aNumberAndItsTextAreTwoSessionsOfOneName() {
        CheckResult result = Checked.checker("first: {event: A}")
                .check(
                        "trace",
                        Checked.events("A 0 \"id\": 1; B 1 \"id\": 1.0; C 2 \"id\": \"1\""),
                        CaptureMode.COMPLETE);

        assertThat(result.sessions()).isEqualTo(2);
        assertThat(result.findings()).extracting(Finding::session).containsExactly("1");
    }

    @Test
    void aBannedValueIsComparedLikeAnyOther() {
        assertThat(Checked.findings(
                        "no-values: {values: [0, '1']}", "A 1 \"key\": \"\"; A 2 \"key\": 1; A 3 \"key\": 0.0"))
                .isEqualTo("3: key is 0.0; leave the key out instead");
    }
}
