package dev.cuebook.video.reporting;

import tools.jackson.databind.node.ObjectNode;

/**
 * An event of the reference player, before it is encoded. Its JSON must not be changed.
 *
 * @param session the id of the session in the model, whatever the event makes of it
 * @param time in Unix milliseconds on the model's clock
 */
public record SentEvent(String type, ObjectNode json, Moment moment, String session, long time) {}
