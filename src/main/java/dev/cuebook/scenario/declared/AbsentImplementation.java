package dev.cuebook.scenario.declared;

import dev.cuebook.protocol.Protocol;
import dev.cuebook.scenario.driver.DriverProfile;
import dev.cuebook.scenario.events.ScenarioEvents;
import dev.cuebook.scenario.run.SentEvents;
import dev.cuebook.spec.DeclaredStep;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Stands in where there is no driver. It judges nothing, and notes what a scenario would ask of one. */
final class AbsentImplementation implements Implementation {
    private final Protocol protocol;
    private final Set<String> commands = new TreeSet<>();
    private final Set<String> fields = new TreeSet<>();
    private Duration duration = Duration.ZERO;
    private boolean used;

    AbsentImplementation(Protocol protocol) {
        this.protocol = protocol;
    }

    @Override
    public Object newSteps(Class<?> type) {
        used = true;
        return new GeneralSteps(this, protocol);
    }

    @Override
    public void send(DeclaredStep.Command command) {
        used = true;
        commands.add(command.name());
    }

    @Override
    public void pass(long millis) {
        duration = duration.plusMillis(millis);
    }

    @Override
    public void expect(Consumer<ScenarioEvents> assertion) {}

    @Override
    public void needsField(String field) {
        fields.add(field);
    }

    @Override
    public boolean lackedDriver() {
        return used;
    }

    @Override
    public SentEvents finish() {
        return SentEvents.NONE;
    }

    /** About how long the scenario takes, with a second for its start and its end. */
    Duration duration() {
        return duration.plusSeconds(1);
    }

    List<String> obstacles(DriverProfile profile) {
        return Stream.concat(
                        commands.stream()
                                .filter(command -> !profile.commands().contains(command))
                                .map(command -> "the driver does not list the command " + command),
                        fields.stream()
                                .filter(field -> !profile.reports(field))
                                .map(field -> "the implementation does not report " + field))
                .toList();
    }
}
