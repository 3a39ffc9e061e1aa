package dev.cuebook.scenario.run;

import java.util.List;

/**
 * The events that were sent during a scenario, in the order in which they happened.
 *
 * @param bodies their texts, which need not be JSON
 * @param outline a short line for each event, for reports
 */
public record SentEvents(List<String> bodies, List<String> outline) {
    public static final SentEvents NONE = new SentEvents(List.of(), List.of());
}
