package dev.cuebook.video.explore;

/**
 * A {@code Then} step of an invented scenario.
 *
 * @param requirement the id of the requirement that a player breaks if the step fails
 * @param topicRequirement the current id of the topic's requirement, under which like failures are grouped
 * @param event the type of the event that it looks at
 * @param text its words after the keyword
 */
record Expectation(Topic topic, String requirement, String topicRequirement, String event, String text) {}
