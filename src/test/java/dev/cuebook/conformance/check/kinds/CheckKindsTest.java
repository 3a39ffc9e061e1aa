package dev.cuebook.conformance.check.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.conformance.check.CheckKind;
import dev.cuebook.conformance.check.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class CheckKindsTest {
    /** Of the options that every kind takes, a row may name those that its kind cannot do without. */
    @Test
    void theManualListsEveryKindWithItsOptions() throws IOException {
        String kinds = Files.readString(Path.of("content/guide/checks.md")).split("(?m)^## Kinds")[1];
        Map<String, List<String>> rows = kinds.split("(?m)^#")[0]
                .lines()
                .filter(line -> line.startsWith("| `"))
                .map(row -> row.split("\\|"))
                .collect(Collectors.toMap(cells -> codeIn(cells[1]).get(0), cells -> codeIn(cells[2])));

        assertThat(rows)
                .containsOnlyKeys(CheckKinds.ALL.stream().map(CheckKind::name).toList());
        for (CheckKind kind : CheckKinds.ALL) {
            Set<String> own = new HashSet<>(kind.options().keySet());
            Option.OF_EVERY_KIND.forEach(option -> own.remove(option.name()));
            assertThat(kind.options().keySet()).as(kind.name()).containsAll(rows.get(kind.name()));
            assertThat(own).as(kind.name()).isSubsetOf(rows.get(kind.name()));
        }
    }

    private static List<String> codeIn(String cell) {
        return Pattern.compile("`([^`]+)`")
                .matcher(cell)
                .results()
                .map(code -> code.group(1))
                .toList();
    }
}
