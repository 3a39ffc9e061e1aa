package dev.cuebook.video.media;

import dev.cuebook.video.player.ScenarioNeeds;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Decides whether a segment gets through. A player buffers far ahead, so the segment at which a scenario will stall is
 * held back from the start, and playback runs dry when the step comes.
 */
final class NetworkGate {
    enum Passage {
        OPEN,
        HELD,
        CUT
    }

    private final Deque<ScenarioNeeds.Hold> holds;
    private boolean holding;
    private boolean lost;

    NetworkGate(List<ScenarioNeeds.Hold> holds) {
        this.holds = new ArrayDeque<>(holds);
    }

    synchronized void hold() {
        holding = true;
    }

    synchronized void cut() {
        holding = true;
        lost = true;
        notifyAll();
    }

    synchronized void restore() {
        if (holding) {
            holds.poll();
        }
        holding = false;
        lost = false;
        notifyAll();
    }

    synchronized boolean lost() {
        return lost;
    }

    /** What happens to the segment that starts at a position, after waiting so long for it to be let through. */
    synchronized Passage await(int item, long position, long millis) throws InterruptedException {
        long end = System.nanoTime() / 1_000_000 + millis;
        for (long left = millis;
                left > 0 && passage(item, position) == Passage.HELD;
                left = end - System.nanoTime() / 1_000_000) {
            wait(left);
        }
        return passage(item, position);
    }

    private Passage passage(int item, long position) {
        boolean foreseen = holds.stream()
                .anyMatch(hold ->
                        hold.foreseen() && hold.item() == item && Playlists.onFrame(hold.position()) == position);
        return lost ? Passage.CUT : holding || foreseen ? Passage.HELD : Passage.OPEN;
    }
}
