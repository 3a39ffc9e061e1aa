package dev.cuebook.scenario.feature;

import dev.cuebook.finding.Location;
import dev.cuebook.scenario.feature.FeatureFile.Origin;
import dev.cuebook.scenario.feature.FeatureFile.Source;
import java.util.List;
import java.util.Map;

/**
 * A scenario of a derived feature, or one row of an outline.
 *
 * @param id tells it from every other: its feature's name and its line there
 * @param gherkin its heading and steps, with an outline's values filled in
 * @param brokenOnPurpose the ids of the requirements that it says it breaks, each with the line of the step that says so
 */
public record Scenario(
        String id,
        String name,
        Source source,
        List<String> tags,
        String gherkin,
        Map<String, Location> brokenOnPurpose) {

    /** Whether it says that it breaks the requirement with this id. */
    public boolean breaksOnPurpose(String requirement) {
        return brokenOnPurpose.containsKey(requirement);
    }

    /** Whether it stands under the requirement with this id. */
    public boolean isUnder(String requirement) {
        return requirement.equals(source.requirement());
    }

    /** Whether an author wrote it in a {@code gherkin} block. The others are made from examples and schemas. */
    public boolean isHandWritten() {
        return source.origin() == Origin.GHERKIN;
    }

    /** Such as {@code "A pause" (content/status.md:12)}. */
    public String label() {
        return '"' + name + "\" (" + source.location() + ")";
    }
}
