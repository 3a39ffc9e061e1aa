package host;

import dev.cuebook.expression.Expression;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.text.EventJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs the table of expressions in the jar, which holds only parts of CEL and of its libraries. */
public final class Expressions {
    /** Takes the folder of the table. */
    public static void main(String[] args) throws IOException {
        var at = new Location("table.txt", 1);
        var variables = EventJson.parse(Files.readString(Path.of(args[0], "variables.json")), at);
        for (String row : Files.readAllLines(Path.of(args[0], "table.txt"))) {
            String[] cells = row.split(" +=> (column \\d+: )?");
            String outcome;
            try {
                var result = Expression.compile(cells[0], at, List.of("order", "rate", "paid", "ids", "coupon"))
                        .evaluate(variables);
                outcome = result.isMissingNode() ? "absent" : result.toString();
            } catch (InvalidInputException e) {
                outcome = e.getMessage();
            }
            if (cells.length > 1 && !outcome.endsWith(cells[1])) {
                throw new AssertionError(row + "\nbut the jar gives " + outcome);
            }
        }
    }
}
