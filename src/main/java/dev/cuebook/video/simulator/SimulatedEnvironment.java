package dev.cuebook.video.simulator;

import dev.cuebook.video.player.PlayerEnvironment;
import dev.cuebook.video.reporting.Fault;
import dev.cuebook.video.reporting.Reporting;
import dev.cuebook.video.reporting.SentEvent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongConsumer;

/** Reference players on one virtual clock, correct or with a {@link Fault}. */
public final class SimulatedEnvironment implements PlayerEnvironment {
    /** Covers the simulator's own seeking time, which no scenario spells out. */
    private static final long TOLERANCE = 500;

    private final Reporting reporting;
    private final Fault fault;
    private final List<Simulator> players = new ArrayList<>();
    private long now;

    /** Sound players, from the start of virtual time. */
    public SimulatedEnvironment(Reporting reporting) {
        this(reporting, Fault.NONE, Simulator.EPOCH);
    }

    public SimulatedEnvironment(Reporting reporting, Fault fault, long now) {
        this.reporting = reporting;
        this.fault = fault;
        this.now = now;
    }

    public long now() {
        return now;
    }

    @Override
    public Simulator addPlayer() {
        var player = new Simulator(reporting, now, players.size());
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
        List<SentEvent> sound = players.stream()
                .flatMap(player -> player.sent().stream())
                .sorted(Comparator.comparingLong(SentEvent::time))
                .toList();
        return fault.apply(sound).stream().map(reporting::body).toList();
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
