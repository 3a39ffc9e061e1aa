package dev.cuebook.scenario.exploration;

import java.time.Duration;

/**
 * How much an exploration has tried. The runs that shrink and confirm do not count.
 *
 * @param played the invented scenarios that were judged
 * @param unplayed those that did not go as they are written, and so say nothing
 * @param statesAndActions the different pairs of a player's state and an action in it
 * @param pairs the different pairs of actions that one session had, in their order
 */
public record Covered(int played, int unplayed, Duration elapsed, long statesAndActions, long pairs, long triples) {}
