package dev.cuebook.scenario;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import dev.cuebook.video.steps.SentEvents;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One scenario, or one row of an outline, after it has run.
 *
 * @param requirement the id of the requirement that it stands under
 * @param location its line in the Markdown or the schema that it was derived from
 * @param gherkin its heading and steps, with an outline's values filled in
 * @param reason why its steps say nothing about its requirement; else empty
 * @param findings everything that went wrong in it, including what other scenarios found too
 */
public record ScenarioResult(
        @Nullable String requirement,
        String name,
        Location location,
        String gherkin,
        Status status,
        String reason,
        List<Finding> findings,
        SentEvents sent) {}
