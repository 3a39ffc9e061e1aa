package dev.cuebook.video.media;

import dev.cuebook.video.player.ScenarioNeeds;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Decides whether a segment gets through. A player buffers far ahead, so the segment at which a scenario will stall is
 * held back from the start, and its buffer is empty when the step comes.
 */
final class NetworkGate {
    enum Delivery {
        ALLOWED,
        DELAYED,
        REFUSED
    }

    private final Deque<ScenarioNeeds.StallPoint> stallPoints;
    private boolean stalling;
    private boolean lost;

    NetworkGate(List<ScenarioNeeds.StallPoint> stallPoints) {
        this.stallPoints = new ArrayDeque<>(stallPoints);
    }

    synchronized void stall() {
        stalling = true;
    }

    synchronized void disconnect() {
        stalling = true;
        lost = true;
        notifyAll();
    }

    synchronized void restore() {
        if (stalling) {
            stallPoints.poll();
        }
        stalling = false;
        lost = false;
        notifyAll();
    }

    synchronized boolean lost() {
        return lost;
    }

    /** What happens to the segment that starts at a position, after waiting so long for it to be let through. */
    synchronized Delivery await(int item, long position, long millis) throws InterruptedException {
        long end = System.nanoTime() / 1_000_000 + millis;
        for (long left = millis;
                left > 0 && delivery(item, position) == Delivery.DELAYED;
                left = end - System.nanoTime() / 1_000_000) {
            wait(left);
        }
        return delivery(item, position);
    }

    private Delivery delivery(int item, long position) {
        boolean foreseen = stallPoints.stream()
                .anyMatch(point ->
                        point.foreseen() && point.item() == item && Playlists.onFrame(point.position()) == position);
        return lost ? Delivery.REFUSED : stalling || foreseen ? Delivery.DELAYED : Delivery.ALLOWED;
    }
}
