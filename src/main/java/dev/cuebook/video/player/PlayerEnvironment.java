package dev.cuebook.video.player;

import java.util.List;
import java.util.function.LongConsumer;

/** Where one scenario takes place: its players, their clock, and what they have sent. */
public interface PlayerEnvironment {
    Player addPlayer();

    /** Waits until the newest player has carried out its commands, and returns how many milliseconds that took. */
    long settle();

    /** Waits only if the newest player is in the middle of loading, as between two items of a playlist. */
    default void finishLoading() {
        settle();
    }

    void pass(long millis);

    /** The bodies that have arrived, in any order and not necessarily JSON. */
    List<String> received();

    /** Lets an assertion about the events throw, once events that are on their way have had time to arrive. */
    void expect(Runnable assertion);

    /** The same for an assertion about a time, which is told by how many milliseconds that may be off. */
    void expectAbout(LongConsumer assertion);

    /** Notes that the scenario cannot do without this field, named as in a step. */
    default void needsField(String field) {}
}
