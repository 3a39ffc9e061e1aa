package dev.cuebook.capture.channel;

/**
 * What a channel held, for the report.
 *
 * @param place such as {@code the top level}
 * @param hasBareEvents whether some events have no words beside them, so that text there may be what is left of one
 * @param records how many were judged as events; none in a channel that only has the wrappers of events
 */
public record ChannelSummary(
        String file, String place, boolean isLog, boolean hasBareEvents, long records, Tally text, Tally json) {
    public long passedOver() {
        return text.count() + json.count();
    }

    public int firstPassedOver() {
        return json.count() == 0 ? text.firstLine() : Math.min(text.firstLine(), json.firstLine());
    }
}
