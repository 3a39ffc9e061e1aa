package dev.cuebook.testing;

import dev.cuebook.text.Json;
import dev.cuebook.video.driver.SimulatorDriver;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The simulator's driver, with its events altered on their way: {@code AlteredDriver.with(SEEK_IN_STALL, NO_SEVERITY)}. Some
 * alterations are faults that take several actions, and the others are choices that the specification allows.
 */
public final class AlteredDriver {
    /** What is done to each event, given the commands of its session. */
    public enum Alteration {
        SEEK_IN_STALL(event -> event.ifInARow("stall seek", data -> add(data, "stall", "count", 1))),
        SPEED_PAUSE_PLAY(event -> event.ifInOrder("speed pause play", AlteredDriver::loseTime)),
        SPEED_PAUSE_PLAY_IN_A_ROW(event -> event.ifInARow("speed pause play", AlteredDriver::loseTime)),
        SEEK_LOSES_TIME(event -> event.ifInOrder("play seek", AlteredDriver::loseTime)),
        TWO_STALLS_LOSE_TIME(event -> event.ifInOrder("stall stall", AlteredDriver::loseTime)),
        AUDIO_AFTER_RESTART(event -> event.ifInOrder("restart audio", data -> data.put("audio", "en"))),
        SUBTITLES_STALL_SEEK(event -> event.ifInOrder("subtitles stall seek", data -> data.remove("subtitles"))),
        PAUSE_SEEK_SEEK(event -> event.ifInARow("pause seek seek", data -> data.put("position", 30_000))),
        SKIP_SPEED_STALL(event -> event.ifInOrder("next speed stall", data -> add(data, "stall", "duration", 3_000))),
        NO_STOP_AFTER_SEEK_AUDIO_PAUSE(event -> {
            if (event.is("STOP") && event.hasInOrder("seek audio pause")) {
                event.outgoing().clear();
            }
        }),
        FIRST_HEARTBEAT_WITHOUT_SUBTITLES(event -> {
            if (event.is("HEARTBEAT") && event.age() == 0) {
                event.data().remove("subtitles");
            }
        }),
        SOMETIMES_WRONG(event -> {
            if (event.is("STOP") && event.chance().nextInt(10) == 0) {
                event.data().put("position", 999_000);
            }
        }),

        COUNTS_PAUSES_AND_STALLS(event -> event.ifInOrder("", data -> data.put("playback_duration", event.age()))),
        NO_SEVERITY(event -> {
            if (event.isFatal()) {
                event.data().remove("severity");
            }
        }),
        STOP_AFTER_ERROR(event -> {
            if (event.isFatal()) {
                event.outgoing().add(event.json().deepCopy().put("event_name", "STOP"));
                event.outgoing().get(1).putObject("data");
            }
        }),
        WARNS_UNASKED(event -> {
            if (event.is("HEARTBEAT")) {
                ObjectNode warning = event.json().deepCopy().put("event_name", "ERROR");
                warning.putObject("data")
                        .put("name", "Slow")
                        .put("message", "Slow")
                        .put("severity", "Warning");
                event.outgoing().add(warning);
            }
        }),
        EARLY_START(event -> {
            if (event.is("START")) {
                event.json().put("timestamp", event.json().path("timestamp").asLong() - 6);
            }
        }),
        RESUMES_AFTER_FAILURE(event -> event.ifInOrder("regain-network", data -> {
            if (!event.hasInOrder("seek")) {
                long end = data.path("duration").asLong(Long.MAX_VALUE);
                data.put("position", Math.min(end, data.path("position").asLong() + 20_000));
            }
        })),
        IMPRECISE(event -> event.ifInOrder("", data -> {
            data.put("position", data.path("position").asLong() + 600);
            data.put("playback_duration", data.path("playback_duration").asLong() * 996 / 1000);
        }));

        @SuppressWarnings("ImmutableEnumChecker") // It has no state.
        private final Consumer<Event> change;

        Alteration(Consumer<Event> change) {
            this.change = change;
        }
    }

    /** @param outgoing what is sent in its place */
    private record Event(ObjectNode json, List<String> commands, long age, Random chance, List<ObjectNode> outgoing) {
        boolean is(String name) {
            return json.path("event_name").asString().equals(name);
        }

        boolean isFatal() {
            return is("ERROR") && !data().path("severity").asString("").equals("Warning");
        }

        ObjectNode data() {
            return json.withObjectProperty("data");
        }

        boolean hasInOrder(String names) {
            return String.join(" ", commands).matches(".*" + names.replace(" ", " .*") + ".*");
        }

        void ifInOrder(String names, Consumer<ObjectNode> change) {
            if ((is("STOP") || is("HEARTBEAT")) && hasInOrder(names)) {
                change.accept(data());
            }
        }

        void ifInARow(String names, Consumer<ObjectNode> change) {
            if (Collections.indexOfSubList(commands, List.of(names.split(" "))) >= 0) {
                ifInOrder("", change);
            }
        }
    }

    private final List<Alteration> alterations;
    private final Random chance = new Random(1);
    private final List<String> commands = new ArrayList<>();
    private String latestCommand = "";

    private long began;
    private long played;

    private AlteredDriver(List<Alteration> alterations) {
        this.alterations = alterations;
    }

    public static InProcessDriver with(Alteration... alterations) {
        return new InProcessDriver(() -> {
            var altered = new AlteredDriver(List.of(alterations));
            var simulator = new SimulatorDriver(InProcessDriver.BUNDLED, null, false, altered::forward);
            return line -> {
                altered.note(Json.MAPPER.readTree(line));
                return simulator.answer(line);
            };
        });
    }

    private void note(JsonNode command) {
        String name = command.path("notice").asString(command.path("command").asString());
        if (!List.of("status", "advance", "resume").contains(name)) {
            latestCommand = name;
        }
        if (!List.of("status", "advance").contains(name)) {
            commands.add(name);
        }
    }

    private void forward(String eventsUrl, String body) {
        var json = (ObjectNode) Json.MAPPER.readTree(body);
        long time = json.path("timestamp").asLong();
        if (json.path("event_name").asString().equals("START")) {
            began = time;
            played = 0;
            commands.clear();
            commands.add(latestCommand);
        }
        var event = new Event(json, commands, time - began, chance, new ArrayList<>(List.of(json)));
        alterations.forEach(alteration -> alteration.change.accept(event));
        if (event.data().has("playback_duration")) {
            // A total that fell would break a second requirement.
            played = Math.max(played, event.data().path("playback_duration").asLong());
            event.data().put("playback_duration", played);
        }
        event.outgoing().forEach(each -> InProcessDriver.SENDER.post(eventsUrl, each.toString()));
    }

    private static void loseTime(ObjectNode data) {
        data.put("playback_duration", Math.max(0, data.path("playback_duration").asLong() - 4_000));
    }

    private static void add(ObjectNode data, String object, String key, long amount) {
        ObjectNode inner = data.withObjectProperty(object);
        inner.put(key, inner.path(key).asLong() + amount);
    }
}
