package dev.cuebook.text;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import org.junit.jupiter.api.Test;

/** Fails when a new version of Jackson words an error differently. */
class JacksonErrorsTest {
    private static void assertError(String json, String message) {
        assertThatThrownBy(() -> Json.parse(json, new Location("a.json", 10)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage(message);
    }

    @Test
    void namesTheLimitThatWasPassed() {
        assertError("[".repeat(300), "a.json:10: past the limit on nesting in JSON (200 levels)");
        assertError("1".repeat(2_000), "a.json:10: past the limit on the length of a number (1,000 digits)");
    }

    @Test
    void rewordsTheCommonErrors() {
        assertError("{\n\"a\": [1", "a.json:11: invalid JSON: it breaks off before its brackets or quotes are closed");
        assertError("{}\n{}", "a.json:11: invalid JSON: more follows after the value has ended");
        assertError("[1,\n]", "a.json:10: invalid JSON: a comma after the last entry; remove it");
    }

    @Test
    void leavesOutWhatIsMeantForProgrammers() {
        assertError("[1}", "a.json:10: invalid JSON: Unexpected close marker '}': expected ']'");
        assertError("[NaN]", "a.json:10: invalid JSON: Non-standard token 'NaN'");
        assertError(
                "// a\n1",
                "a.json:10: invalid JSON: Unexpected character ('/' (code 47)): maybe a (non-standard) comment?");
    }
}
