package dev.cuebook.finding;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class LimitTest {
    @Test
    void theManualStatesEveryLimit() throws IOException {
        String manual = Files.readString(Path.of("content/guide/limits.md"));
        for (Limit limit : Limit.values()) {
            String row = limit.exceededAt("").getMessage().replaceFirst(".*limit on (.*) \\((.*)\\)", "| $1 | $2");
            assertThat(manual).containsIgnoringCase(row);
        }
    }
}
