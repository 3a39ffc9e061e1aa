package dev.cuebook.scenario.run;

import org.jspecify.annotations.Nullable;

/**
 * One point on which the reference player and the specification differ. Failures with equal disagreements have one cause.
 *
 * @param lack such as "does not send a.b"; null if the failure's own words say what is wrong
 * @param advice names the line of the player's declaration
 */
public record Disagreement(@Nullable String lack, String advice) {}
