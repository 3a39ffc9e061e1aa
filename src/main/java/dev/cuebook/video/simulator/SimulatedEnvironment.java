package dev.cuebook.video.simulator;

import dev.cuebook.video.player.PlayerEnvironment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Reference players on one virtual clock, correct or with one of the {@link Faults}. */
public final class SimulatedEnvironment implements PlayerEnvironment {
    /** Covers the simulator's own seeking time, which no scenario spells out. */
    private static final long TOLERANCE = 500;

    private final UnaryOperator<List<ObjectNode>> fault;
    private final List<Simulator> players = new ArrayList<>();
    private final long seed;
    private long now;

    public SimulatedEnvironment(@Nullable String fault) {
        this(fault, Simulator.EPOCH, 0);
    }

    public SimulatedEnvironment(@Nullable String fault, long now, long seed) {
        this.fault = Faults.named(fault);
        this.now = now;
        this.seed = seed;
    }

    public long now() {
        return now;
    }

    @Override
    public Simulator addPlayer() {
        var player = new Simulator(now, seed + players.size());
        players.add(player);
        return player;
    }

    public Simulator newest() {
        return players.get(players.size() - 1);
    }

    @Override
    public long settle() {
        long wait = newest().untilReady();
        pass(wait);
        return wait;
    }

    @Override
    public void pass(long millis) {
        now += millis;
        players.forEach(player -> player.pass(millis));
    }

    @Override
    public List<String> received() {
        List<ObjectNode> correct = players.stream()
                .flatMap(player -> player.sent().stream())
                .sorted(Comparator.comparingLong(
                        event -> event.path("timestamp").asLong()))
                .toList();
        return fault.apply(correct).stream().map(ObjectNode::toString).toList();
    }

    @Override
    public void expectAbout(LongConsumer assertion) {
        assertion.accept(TOLERANCE);
    }

    @Override
    public void expect(Runnable assertion) {
        assertion.run();
    }
}
