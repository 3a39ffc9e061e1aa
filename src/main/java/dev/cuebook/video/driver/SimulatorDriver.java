package dev.cuebook.video.driver;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.http.EventSender;
import dev.cuebook.scenario.driver.DriverProtocol;
import dev.cuebook.schema.Schema;
import dev.cuebook.schema.Violation;
import dev.cuebook.text.Json;
import dev.cuebook.video.player.Capability;
import dev.cuebook.video.reporting.ReferencePlayer;
import dev.cuebook.video.simulator.SimulatedEnvironment;
import dev.cuebook.video.simulator.Simulator;
import java.io.BufferedReader;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The driver's side of the protocol, with the simulator as its player: it tests Cuebook's side, and is an example for other drivers. */
public final class SimulatorDriver {
    private static final long TICK = 100;

    private final ReferencePlayer reference;
    private final @Nullable String fault;
    private final boolean realTime;
    private final Schema commands = DriverProtocol.commandSchema();
    private final BiConsumer<String, String> post;
    private final Map<Integer, Simulator> players = new HashMap<>();
    /** How often each text has been posted. Without a time in them, two events can have the same text. */
    private final Map<String, Integer> posted = new HashMap<>();

    private SimulatedEnvironment simulation;
    private String eventsUrl = "";

    /** What went wrong between two commands. The next command gets it as its answer. */
    private @Nullable CannotRunException failure;

    public SimulatorDriver(ReferencePlayer reference, @Nullable String fault, boolean realTime) {
        this(reference, fault, realTime, new EventSender()::post);
    }

    /** @param post sends an event, its second argument, to an address */
    public SimulatorDriver(
            ReferencePlayer reference, @Nullable String fault, boolean realTime, BiConsumer<String, String> post) {
        this.reference = reference;
        this.post = post;
        this.fault = fault;
        this.realTime = realTime;
        this.simulation = newSimulation();
    }

    /** Answers each line until the input ends. */
    public void serve(InputStream in, PrintStream out) {
        var timer = new Timer(true);
        if (realTime) {
            timer.schedule(
                    new TimerTask() {
                        @Override
                        public void run() {
                            tick();
                        }
                    },
                    TICK,
                    TICK);
        }
        try {
            new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8))
                    .lines()
                    .filter(line -> !line.isBlank())
                    .forEach(line -> out.println(answer(line)));
        } finally {
            timer.cancel();
        }
    }

    public synchronized String answer(String line) {
        ObjectNode answer = Json.MAPPER.createObjectNode();
        try {
            JsonNode command = Json.parse(line, new Location("input", 1));
            answer.set("id", command.get("id"));
            for (Violation violation : commands.validate(command)) {
                throw new CannotRunException(violation.message());
            }
            if (failure != null) {
                throw failure;
            }
            if (realTime) {
                catchUp();
            }
            execute(command, answer);
            if (!answer.has("state")) { // Asking for the status changes nothing.
                catchUp();
            }
        } catch (InvalidInputException | CannotRunException | IllegalArgumentException e) {
            answer.put("failure", e.getMessage());
        }
        return answer.toString();
    }

    private void execute(JsonNode command, ObjectNode answer) {
        switch (command.path("command").asString()) {
            case "hello" -> {
                answer.put("protocol", DriverProtocol.VERSION).put("clock", realTime ? "real" : "virtual");
                answer.putObject("player")
                        .put("name", "Cuebook simulator")
                        .put("version", fault == null ? "1.0" : "1.0+" + fault);
                Stream.of(Capability.values()).map(CommandCodec::name).forEach(answer.putArray("capabilities")::add);
            }
            case "create" -> {
                eventsUrl = command.path("events_url").asString();
                players.put(command.path("player").asInt(), simulation.addPlayer());
            }
            case "status" -> {
                answer.put("state", CommandCodec.name(player(command).reportedState()));
                player(command).error().ifPresent(error -> answer.put("error", error));
            }
            case "advance" -> simulation.pass(command.path("duration").asLong());
            case "reset" -> {
                players.clear();
                posted.clear();
                simulation = newSimulation();
            }
            default -> player(command).tell(CommandCodec.decode(command));
        }
    }

    private Simulator player(JsonNode command) {
        Simulator player = players.get(command.path("player").asInt());
        if (player == null) {
            throw new CannotRunException("there is no player " + command.path("player") + "; create it first");
        }
        return player;
    }

    private SimulatedEnvironment newSimulation() {
        return new SimulatedEnvironment(
                reference.reporting(), reference.fault(fault), realTime ? System.currentTimeMillis() : Simulator.EPOCH);
    }

    private synchronized void tick() {
        try {
            catchUp();
        } catch (CannotRunException e) {
            failure = e;
        }
    }

    /** Brings the players up to the present, and posts what they have sent since the last time. */
    private synchronized void catchUp() {
        if (realTime) {
            simulation.pass(Math.max(0, System.currentTimeMillis() - simulation.now()));
        }
        Map<String, Integer> sent = new HashMap<>();
        for (String event : simulation.received()) {
            if (sent.merge(event, 1, Integer::sum) > posted.getOrDefault(event, 0)) {
                posted.merge(event, 1, Integer::sum);
                post.accept(eventsUrl, event);
            }
        }
    }
}
