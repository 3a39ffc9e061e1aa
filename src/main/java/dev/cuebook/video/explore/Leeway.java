package dev.cuebook.video.explore;

import dev.cuebook.video.reporting.Topic;
import java.util.EnumSet;
import java.util.Set;

/**
 * How far a correct player can differ from the simulator at one point of a session.
 *
 * @param open what the scenario has not settled, so that any answer is right
 * @param time by how many milliseconds the player may be further into the session, or less far
 * @param position by how many milliseconds that has moved its position
 * @param pausedInStall the milliseconds of its stalls in which the viewer had paused, which need not count
 */
record Leeway(Set<Topic> open, long time, long position, long pausedInStall) {
    static final Leeway NONE = new Leeway(Set.of(), 0, 0, 0);
    static final Leeway ANYTHING = new Leeway(EnumSet.allOf(Topic.class), 0, 0, 0);

    boolean isOpen(Topic topic) {
        return open.contains(topic);
    }

    Leeway opening(Topic topic) {
        Set<Topic> more = EnumSet.of(topic);
        more.addAll(open);
        return new Leeway(more, time, position, pausedInStall);
    }

    Leeway settling(Topic topic) {
        Set<Topic> fewer = EnumSet.noneOf(Topic.class);
        fewer.addAll(open);
        fewer.remove(topic);
        return new Leeway(fewer, time, topic == Topic.POSITION ? 0 : position, pausedInStall);
    }

    /** For an event that can come so many milliseconds earlier or later, at this speed. */
    Leeway shiftedBy(long millis, double rate) {
        return new Leeway(open, time + millis, position + Math.round(millis * rate), pausedInStall);
    }

    Leeway pausingInStall(long millis) {
        return new Leeway(open, time, position, pausedInStall + millis);
    }
}
