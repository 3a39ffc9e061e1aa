package dev.cuebook.conformance.check;

import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import java.util.List;

/**
 * A requirement, as far as the checker needs to know it.
 *
 * @param sentence its text and source line, as they close each finding
 */
public record RequirementChecks(String id, Level level, String sentence, List<Check> checks) {
    public RequirementChecks(String id, Level level, String text, Location location, List<Check> checks) {
        this(id, level, text.replace("`", "") + " (" + location + ")", checks);
    }
}
