package dev.cuebook.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Location;
import java.util.List;
import org.junit.jupiter.api.Test;

class YamlTest {
    private static Yaml parse(String text) {
        return Yaml.parse(text, new Location("a.md", 10));
    }

    @Test
    void locatesValuesAtTheirKeys() {
        assertThat(parse("a: 1\nb:\n  c: 2\n").require("b").location().line()).isEqualTo(11);
    }

    @Test
    void typesOnlyUnquotedScalars() {
        assertThat(parse("[1, '1', true, 30s]").toJava()).isEqualTo(List.of(1, "1", true, "30s"));
    }

    @Test
    void suggestsTheNearestKey() {
        assertThatThrownBy(() -> parse("a: 1\ntitel: x").allow(List.of("a", "title")))
                .hasMessage("a.md:11: unknown key titel; did you mean title?");
    }

    @Test
    void reportsSyntaxAndRepeatedKeysAtTheirLine() {
        assertThatThrownBy(() -> parse("a: 1\nb: [1\n")).hasMessageStartingWith("a.md:11: invalid YAML");
        assertThatThrownBy(() -> parse("a: 1\na: 2\n")).hasMessageStartingWith("a.md:11: the key a is repeated");
    }

    @Test
    void refusesAnAliasBombAndDeepNesting() {
        var bomb = new StringBuilder("a0: &a0 [x, x]\n");
        for (int i = 1; i < 40; i++) {
            bomb.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
        }
        assertThatThrownBy(() -> parse(bomb.toString()))
                .isInstanceOf(CannotRunException.class)
                .hasMessageContaining("aliases");
        assertThatThrownBy(() -> parse("[".repeat(5000)))
                .isInstanceOf(CannotRunException.class)
                .hasMessageContaining("nesting");
    }
}
