package dev.cuebook.scenario.declared;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Limit;
import dev.cuebook.scenario.driver.Driver;
import dev.cuebook.scenario.driver.DriverAdapter;
import dev.cuebook.scenario.driver.DriverProtocol;
import dev.cuebook.scenario.run.ScenarioEnvironment;
import dev.cuebook.scenario.run.ScenarioEventChecker;
import dev.cuebook.scenario.run.SentEvents;
import dev.cuebook.spec.DeclaredStep;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.Json;
import java.time.Duration;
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
    private static final Duration POLL = Duration.ofMillis(50);

    /** An event that should not have been sent gets this long to show up. */
    private static final Duration IN_FLIGHT = Duration.ofMillis(500);

    /** One that is missing gets this long. */
    private static final Duration OVERDUE = Duration.ofSeconds(5);

    private final Driver driver;
    private final Spec spec;
    private final Queue<String> received = new ConcurrentLinkedQueue<>();
    private final AtomicLong receivedSize = new AtomicLong();
    private final Inboxes.Inbox inbox;

    /** When the latest command was answered or the latest event arrived, by {@link System#nanoTime}. */
    private volatile long lastActivity;

    DrivenImplementation(Driver driver, Inboxes inboxes, Spec spec) {
        this.driver = driver;
        this.spec = spec;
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
    public void pass(Duration time) {
        if (driver.profile().virtualClock()) {
            tell(DriverProtocol.command("advance").put("duration", time.toMillis()));
            return;
        }
        long began = System.nanoTime();
        while (!hasPassed(time, began)) {
            poll();
        }
    }

    /** An assertion must go on holding for a moment, since one event too many may be about to arrive. */
    @Override
    public void expect(Consumer<ReceivedEvents> assertion) {
        long began = System.nanoTime();
        long lastFailed = began;
        while (true) {
            poll();
            try {
                assertion.accept(events());
                if (hasPassed(IN_FLIGHT, lastActivity) || hasPassed(IN_FLIGHT, lastFailed)) {
                    return;
                }
            } catch (AssertionError notYet) {
                if (hasPassed(OVERDUE, began)) {
                    throw notYet;
                }
                lastFailed = System.nanoTime();
            }
        }
    }

    @Override
    public SentEvents finish() {
        tell(DriverProtocol.command("close").put("player", 1));
        try {
            expect(events -> {
                // A finding without a pointer is about which events there are, so a late one may yet mend it.
                if (ScenarioEventChecker.check(events.bodies(), spec, Set.of()).stream()
                        .anyMatch(finding -> finding.pointer() == null)) {
                    throw new AssertionError();
                }
            });
        } catch (AssertionError e) {
            // That was only to wait for the last events. What is still wrong is for the checks to report.
        }
        ReceivedEvents events = events();
        return new SentEvents(events.bodies(), events.outline());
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

    private ReceivedEvents events() {
        return new ReceivedEvents(List.copyOf(received), spec.protocol());
    }

    private void tell(ObjectNode command) {
        ask(command);
        lastActivity = System.nanoTime();
    }

    private void poll() {
        try {
            Thread.sleep(POLL.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CannotRunException("interrupted", e);
        }
        ask(DriverProtocol.command("poll"));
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
        lastActivity = System.nanoTime();
    }

    private static boolean hasPassed(Duration time, long since) {
        return System.nanoTime() - since >= time.toNanos();
    }
}
