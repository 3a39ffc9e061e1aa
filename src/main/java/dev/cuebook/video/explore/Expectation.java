package dev.cuebook.video.explore;

import dev.cuebook.scenario.InventedScenarios.About;
import dev.cuebook.video.reporting.Topic;
import org.jspecify.annotations.Nullable;

/**
 * A {@code Then} step of an invented scenario.
 *
 * @param requirement the id of the requirement that a player breaks if the step fails
 * @param topicRequirement the current id of the topic's requirement, under which like failures are grouped
 * @param field the field that it looks at, as steps name it; null unless its topic is a value
 * @param needsClosing whether it looks at events that closing the player can bring
 * @param text its words after the keyword
 */
record Expectation(
        Topic topic,
        String requirement,
        String topicRequirement,
        @Nullable String field,
        About about,
        boolean needsClosing,
        String text) {}
