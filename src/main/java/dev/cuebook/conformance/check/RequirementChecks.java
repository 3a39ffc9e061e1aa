package dev.cuebook.conformance.check;

import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import java.util.List;

/**
 * A requirement, as far as the checker needs to know it.
 *
 * @param text its sentence, with code in backticks
 */
public record RequirementChecks(String id, Level level, String text, Location location, List<Check> checks) {
    /** The line that closes each of its findings. */
    public String quotation() {
        return text.replace("`", "") + " (" + location + ")";
    }
}
