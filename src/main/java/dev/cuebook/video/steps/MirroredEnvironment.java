package dev.cuebook.video.steps;

import dev.cuebook.video.player.Player;
import dev.cuebook.video.player.PlayerCommand;
import dev.cuebook.video.player.PlayerEnvironment;
import dev.cuebook.video.reporting.Reporting;
import dev.cuebook.video.simulator.SimulatedEnvironment;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;

/**
 * Plays a scenario on its players and on the reference player too. Scenarios are written against the reference, so its
 * events show which session a step means when several players run at once.
 */
final class MirroredEnvironment implements PlayerEnvironment {
    private final PlayerEnvironment tested;
    private final PlayerEnvironment reference;

    MirroredEnvironment(PlayerEnvironment tested, Reporting reporting) {
        this.reference = new SimulatedEnvironment(reporting);
        this.tested = tested;
    }

    List<String> receivedFromReference() {
        return reference.received();
    }

    @Override
    public Player addPlayer() {
        Player player = tested.addPlayer();
        Player mirror = reference.addPlayer();
        return new Player() {
            @Override
            public void tell(PlayerCommand command) {
                player.tell(command);
                mirror.tell(command);
            }

            @Override
            public Optional<String> error() {
                return player.error();
            }
        };
    }

    @Override
    public long settle() {
        reference.settle();
        return tested.settle();
    }

    @Override
    public void finishLoading() {
        reference.finishLoading();
        tested.finishLoading();
    }

    @Override
    public void pass(long millis) {
        reference.pass(millis);
        tested.pass(millis);
    }

    @Override
    public List<String> received() {
        return tested.received();
    }

    @Override
    public void expect(Runnable assertion) {
        tested.expect(assertion);
    }

    @Override
    public void expectAbout(LongConsumer assertion) {
        tested.expectAbout(assertion);
    }

    @Override
    public void needsField(String field) {
        tested.needsField(field);
    }
}
