package dev.cuebook.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExcerptTest {
    @ParameterizedTest
    @CsvSource({"abc, abc", "abcd, abc…", "a😀b, a😀…", "ab😀, ab…"})
    void keepsThreeCharactersAndCutsNoneInTwo(String text, String excerpt) {
        assertThat(Excerpt.of(text, 3)).isEqualTo(excerpt);
    }
}
