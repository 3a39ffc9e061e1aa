package dev.cuebook.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cuebook.finding.Limit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundedPatternTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ^[^[\\]]*$ ; ab ; a[
            ^[^]+$ ; 'a\tb' ; ''
            ^a[]?$ ; a ; a]
            ^\\s$ ; '\u00a0' ; a
            ^[^\\S]$ ; '\u00a0' ; a
            ^.$ ; '\u0085' ; '\u2028'
            ^[a&&b]$ ; & ; c
            ^[\\w-.]+$ ; a-. ; a,
            ^[+-\\d]+$ ; +-1 ; ','
            ^{a}$ ; {a} ; a
            a\\b ; aé ; ab
            ^(?<my_name>.)\\k<my_name>$ ; aa ; ab
            ^\\p{Script=Greek}\\p{Lu}\\P{Letter}$ ; αA1 ; aA1
            ^\\u{1F600}$ ; 😀 ; a
            """)
    void readsEcma262(String pattern, String matching, String other) {
        assertThat(new BoundedPattern(pattern).foundIn(matching)).isTrue();
        assertThat(new BoundedPattern(pattern).foundIn(other)).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ^([a-z0-9]|%[0-9A-F]{2})*$
            ^(\\p{Ll}|\\s|%\\d\\w)*$
            ^([^!]|[])*\\b$
            """)
    void aGroupMayRepeatForLong(String written) {
        var pattern = new BoundedPattern(written);
        assertThat(pattern.foundIn("a%2F".repeat(50_000))).isTrue();
        assertThat(pattern.foundIn("a%2F".repeat(50_000) + "!")).isFalse();
    }

    @Test
    void endlessBacktrackingMeetsTheLimit() {
        for (int length : new int[] {60, 100_000}) {
            assertThatThrownBy(() -> new BoundedPattern("^(a|aa?)*\\1$").foundIn("a".repeat(length) + "!"))
                    .hasMessageContaining(Limit.PATTERN_STEPS.amount());
        }
    }
}
