package dev.cuebook.expression;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.text.EventJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

class ExpressionTest {
    private static final Location AT = new Location("page.md", 7);
    private static final JsonNode VARIABLES = EventJson.parse("""
            {"order": {"id": "A-17", "total": 12.5, "count": 2.0, "note": null, "gift-wrap": true,
                       "items": [{"sku": "tea", "price": 4}, {"sku": "pot", "price": 8.5, "fragile": true}]},
             "rate": 1.0, "paid": false, "ids": [18446744073709551615, 18446744073709551614]}""", AT);
    /** The last is declared, and never bound. */
    private static final List<String> NAMES = List.of("order", "rate", "paid", "ids", "coupon");

    private static String outcome(String text) {
        try {
            JsonNode result = Expression.compile(text, AT, NAMES).evaluate(VARIABLES);
            return result.isMissingNode() ? "absent" : result.toString();
        } catch (InvalidInputException e) {
            return e.getMessage().replaceFirst("^page.md:7: (column \\d+) of `.*?`:", "$1:");
        }
    }

    static Stream<String> table() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/expressions/table.txt")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"));
    }

    @ParameterizedTest
    @MethodSource("table")
    void givesWhatTheTableSays(String row) {
        String[] cells = row.split(" +=> ");
        assertThat(outcome(cells[0])).as(cells[0]).isEqualTo(cells[1]);
    }
}
