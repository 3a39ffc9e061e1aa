package dev.cuebook.scenario;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import dev.cuebook.scenario.run.SentEvents;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on one scenario, or one row of an outline.
 *
 * @param requirement the id of the requirement that it stands under
 * @param location its line in the Markdown or the schema that it was derived from
 * @param handWritten whether it stands in a {@code gherkin} block, rather than being derived from an example or a schema
 * @param gherkin its heading and steps, with an outline's values filled in
 * @param reasons why its steps say nothing about its requirement; else empty
 * @param findings what went wrong in it, including what other scenarios found too
 * @param expectedFindings those of the requirements that it breaks on purpose, which count for nothing
 */
public record ScenarioResult(
        @Nullable String requirement,
        String name,
        Location location,
        boolean handWritten,
        String gherkin,
        Status status,
        List<String> reasons,
        List<Finding> findings,
        List<Finding> expectedFindings,
        SentEvents sent) {

    /** The reasons on one line. */
    public String reason() {
        return String.join("; ", reasons);
    }

    /** Whether the requirement with this id has a finding here. */
    boolean breaks(String id) {
        return findings.stream().anyMatch(finding -> finding.rule().equals(id));
    }
}
