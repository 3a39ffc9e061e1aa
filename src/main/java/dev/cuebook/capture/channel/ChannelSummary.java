package dev.cuebook.capture.channel;

/**
 * What a channel held, for the report.
 *
 * @param place such as {@code the top level}
 * @param records how many were judged as events; none in a channel that only has the wrappers of events
 * @param firstPassedOver the line of the first record that was passed over; 0 if none was
 */
public record ChannelSummary(
        String file, String place, boolean isLog, long records, long passedOver, int firstPassedOver) {}
