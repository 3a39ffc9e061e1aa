package dev.cuebook.scenario.declared;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Limit;
import dev.cuebook.scenario.driver.Driver;
import dev.cuebook.scenario.driver.DriverAdapter;
import dev.cuebook.scenario.driver.DriverClock;
import dev.cuebook.scenario.driver.DriverProtocol;
import dev.cuebook.scenario.driver.EventWait;
import dev.cuebook.scenario.events.ScenarioEvents;
import dev.cuebook.scenario.run.ScenarioEnvironment;
import dev.cuebook.scenario.run.ScenarioEventChecker;
import dev.cuebook.scenario.run.SentEvents;
import dev.cuebook.spec.DeclaredStep;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.Json;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import tools.jackson.databind.node.ObjectNode;

/** One attempt at a scenario with a real implementation. Its events come in the driver's answers, or are posted. */
final class DrivenImplementation implements Implementation, DriverAdapter.Connection {
    private static final long POLL = 50;

    /** How many milliseconds a missing event gets. */
    private static final long OVERDUE = 5_000;

    private final Driver driver;
    private final Spec spec;
    private final Queue<String> received = new ConcurrentLinkedQueue<>();
    private final AtomicLong receivedSize = new AtomicLong();
    private final Inboxes.Inbox inbox;

    // Events travel in real time, even from an implementation whose clock is virtual.
    private final EventWait wait = new EventWait(DriverClock.REAL, POLL, () -> ask(DriverProtocol.command("poll")));

    private ScenarioEvents events;
    private Set<String> brokenOnPurpose = Set.of();

    DrivenImplementation(Driver driver, Inboxes inboxes, Spec spec) {
        this.driver = driver;
        this.spec = spec;
        this.events = new ScenarioEvents(List.of(), spec);
        this.inbox = inboxes.open(this::receive);
        tell(DriverProtocol.command("create").put("player", 1).put("events_url", inbox.url()));
    }

    @Override
    public Object newSteps(Class<?> type) {
        return new GeneralSteps(this, spec.protocol());
    }

    @Override
    public void send(DeclaredStep.Command command) {
        tell(DriverProtocol.command("step").put("name", command.name()).set("arguments", command.arguments()));
    }

    @Override
    public void pass(long millis) {
        if (driver.profile().virtualClock()) {
            tell(DriverProtocol.command("advance").put("duration", millis));
            return;
        }
        long end = DriverClock.REAL.now() + millis;
        while (DriverClock.REAL.now() < end) {
            wait.watch();
        }
    }

    @Override
    public void expect(Consumer<ScenarioEvents> assertion) {
        wait.expect(() -> assertion.accept(events()), OVERDUE);
    }

    @Override
    public void expectFindingsOf(Set<String> requirements) {
        brokenOnPurpose = requirements;
    }

    @Override
    public SentEvents finish() {
        tell(DriverProtocol.command("close").put("player", 1));
        try {
            expect(sent -> {
                List<Finding> findings = ScenarioEventChecker.check(
                                sent.toSent(false).bodies(), spec, brokenOnPurpose)
                        .findings();
                if (!findings.stream().map(Finding::rule).toList().containsAll(brokenOnPurpose)
                        || findings.stream()
                                .anyMatch(
                                        each -> each.isAboutWhichEvents() && !brokenOnPurpose.contains(each.rule()))) {
                    throw new AssertionError("a late event may yet mend this");
                }
            });
        } catch (AssertionError e) {
            // That was only to wait for the last events. What is still wrong is for the checks to report.
        }
        return events().toSent(false);
    }

    @Override
    public ScenarioEnvironment environment() {
        return this;
    }

    @Override
    public Optional<String> disturbance() {
        return Optional.empty();
    }

    @Override
    public void close() {
        inbox.close();
    }

    private ScenarioEvents events() {
        events = events.updatedTo(List.copyOf(received));
        return events;
    }

    private void tell(ObjectNode command) {
        ask(command);
        wait.restart();
    }

    private void ask(ObjectNode command) {
        driver.ask(command).path("events").forEach(event -> receive(Json.text(event)));
        if (receivedSize.get() > Limit.SCENARIO_EVENTS.max()) {
            throw Limit.SCENARIO_EVENTS.exceededAt(driver.profile().name());
        }
    }

    private void receive(String event) {
        if (receivedSize.addAndGet(event.length()) <= Limit.SCENARIO_EVENTS.max()) {
            received.add(event);
        }
        wait.restart();
    }
}
