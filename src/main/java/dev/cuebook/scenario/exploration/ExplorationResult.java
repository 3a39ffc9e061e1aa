package dev.cuebook.scenario.exploration;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.scenario.driver.DriverProfile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an exploration found, and what it tried.
 *
 * @param invented the steps of each scenario, in the order of their invention and without their expectations
 * @param lacking the capabilities that scenarios could have used, had the driver declared them
 * @param unjudged a note for each requirement or field that could not be judged, since the specification lacks it
 * @param cutShortBy what ended the search before its time
 */
public record ExplorationResult(
        DriverProfile player,
        long seed,
        List<Discovery> discoveries,
        Covered covered,
        List<List<String>> invented,
        List<String> lacking,
        List<Finding> unjudged,
        @Nullable CannotRunException cutShortBy) {}
