package dev.cuebook.video.player;

import java.util.List;
import java.util.Set;

/**
 * What a scenario will ask of a player and of the media server, known before any real time is spent.
 *
 * @param fields the keys of {@code data} that it cannot do without
 * @param stallPoints where playback has to run dry, for each stall and each loss of the network in turn
 * @param bitrates those that it switches to
 * @param languages those of the tracks that it chooses
 * @param duration in milliseconds
 */
public record ScenarioNeeds(
        Set<Capability> capabilities,
        Set<String> fields,
        List<StallPoint> stallPoints,
        Set<Long> bitrates,
        Set<String> languages,
        long duration) {

    /** A position in an item, in milliseconds. In a live stream players differ too much for it to be foreseen. */
    public record StallPoint(int item, long position, boolean foreseen) {}
}
