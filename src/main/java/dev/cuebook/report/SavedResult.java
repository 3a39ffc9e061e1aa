package dev.cuebook.report;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Project;
import dev.cuebook.scenario.Status;
import dev.cuebook.schema.Schema;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.Violation;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A JSON report of {@code cuebook test} or {@code cuebook check} that was put into a project's {@code results/} folder.
 *
 * @param player its name, with its platform if it has one
 * @param fromCapture whether recorded events were judged, rather than scenarios run
 * @param about how those were recorded; may be empty
 * @param outdated whether the specification has changed since
 */
public record SavedResult(
        String file,
        String player,
        String version,
        boolean fromCapture,
        String about,
        boolean outdated,
        Map<String, Cell> cells) {
    static final int VERSION = 1;

    /** One requirement's verdict, which is outdated if that very requirement has changed since. */
    public record Cell(Status status, String reason, List<Evidence> evidence, boolean outdated) {}

    /**
     * One failure, with the events that show it.
     *
     * @param scenario its name, or the file and line of a capture
     * @param events a short line for each event
     * @param bodies the events themselves, where the result has them
     */
    public record Evidence(String scenario, String message, List<String> events, List<String> bodies) {}

    public Cell cell(String id) {
        return cells.getOrDefault(id, new Cell(Status.NOT_RUN, "", List.of(), false));
    }

    /** Programs that read {@code status} know no "warned", so only {@code outcome} tells that from "failed". */
    static ObjectNode putStatus(Status status, ObjectNode verdict) {
        return verdict.put("status", (status.isBroken() ? Status.FAILED : status).id())
                .put("outcome", status.id());
    }

    /** By player, and newest version first. A file that cannot be used becomes a finding. */
    public static List<SavedResult> readAll(Spec spec, Consumer<Finding> findings) {
        Project project = spec.project();
        List<Path> files = project.files(project.results()).stream()
                .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".json"))
                .toList();
        if (files.isEmpty()) {
            return List.of();
        }
        Schema schema = SchemaLibrary.load(Project.bundled())
                .get(Project.bundled().schemas().resolve("result.json"), "")
                .orElseThrow();
        List<SavedResult> results = new ArrayList<>();
        for (Path file : files) {
            try {
                results.add(read(project.name(file), project.read(file), spec, schema));
            } catch (InvalidInputException invalid) {
                findings.accept(invalid.toFinding(BuiltInRule.INVALID_RESULT));
            }
        }
        results.sort(Comparator.comparing(SavedResult::player)
                .thenComparing(SavedResult::sortableVersion, Comparator.reverseOrder()));
        return results;
    }

    private static SavedResult read(String file, String text, Spec spec, Schema schema) {
        JsonNode report = Json.parse(text, new Location(file, 1));
        Function<String, Location> at = pointer -> new Location(file, Json.lineOf(pointer, text));
        if (!report.has("result")) {
            throw new InvalidInputException(
                    at.apply(""),
                    "this is not a saved result; write one with `cuebook test --player COMMAND --format json --report "
                            + file + "`, or likewise with `cuebook check`");
        }
        if (report.get("result").isInt() && report.get("result").intValue() > VERSION) {
            throw new InvalidInputException(
                    at.apply("/result"), "a newer Cuebook saved this result; this one reads version " + VERSION);
        }
        for (Violation violation : schema.validate(report)) {
            throw new InvalidInputException(
                    at.apply(violation.pointer()), violation.message() + "; save the result again");
        }
        Map<String, Cell> cells = new HashMap<>();
        Map<String, String> savedIds = new HashMap<>();
        for (JsonNode verdict : report.path("verdicts")) {
            String savedId = verdict.path("id").asString();
            spec.find(savedId).ifPresent(requirement -> {
                savedIds.put(requirement.id(), savedId);
                cells.merge(requirement.id(), cell(verdict, requirement, report.path("runs")), SavedResult::merged);
            });
        }
        String name = report.at("/spec/name").asString();
        if (cells.isEmpty() && !name.equals(spec.name())) {
            throw new InvalidInputException(
                    at.apply("/spec/name"),
                    "this is a result for " + name + ", not for " + spec.name() + "; remove the file");
        }
        JsonNode player = report.path("player");
        JsonNode capture = report.path("capture");
        String column = report.has("capture")
                ? capture.path("name").asString(file.replaceAll(".*/|\\.[^.]*$", ""))
                : player.path("name").asString() + " " + player.path("platform").asString("");
        return new SavedResult(
                file,
                column.strip(),
                player.path("version").asString(""),
                report.has("capture"),
                capture.path("about").asString(""),
                !report.at("/spec/digest").asString().equals(SpecDigest.of(spec, savedIds)),
                cells);
    }

    /** Of two requirements that have since become one, neither verdict is current, and a failure is the one to show. */
    private static Cell merged(Cell one, Cell other) {
        Cell shown = other.status() == Status.FAILED
                        || (other.status() == Status.WARNED && one.status() != Status.FAILED)
                        || one.status() == Status.PASSED
                ? other
                : one;
        return new Cell(shown.status(), shown.reason(), shown.evidence(), true);
    }

    private static Status statusOf(JsonNode verdict) {
        Status status = Status.valueOf(
                verdict.path("status").asString().toUpperCase(Locale.ROOT).replace('-', '_'));
        boolean warned = verdict.path("outcome").asString("").equals(Status.WARNED.id());
        return status == Status.FAILED && warned ? Status.WARNED : status;
    }

    private static Cell cell(JsonNode verdict, Requirement requirement, JsonNode runs) {
        String savedId = verdict.path("id").asString();
        return new Cell(
                statusOf(verdict),
                verdict.path("reason").asString(""),
                verdict.path("evidence")
                        .valueStream()
                        .map(each -> new Evidence(
                                each.path("scenario").asString(),
                                each.path("message").asString(),
                                each.path("events")
                                        .valueStream()
                                        .map(JsonNode::asString)
                                        .toList(),
                                bodies(each.path("scenario").asString(), savedId, runs)))
                        .toList(),
                !verdict.path("digest").asString().equals(SpecDigest.of(requirement, savedId)));
    }

    /**
     * The events of the failed scenario with a name. If several scenarios have that name, the one under this
     * requirement is taken.
     */
    private static List<String> bodies(String scenario, String savedId, JsonNode runs) {
        List<JsonNode> named = runs.valueStream()
                .filter(run -> run.has("events") && run.path("name").asString().equals(scenario))
                .toList();
        List<JsonNode> own = named.stream()
                .filter(run -> run.path("requirement").asString("").equals(savedId))
                .toList();
        List<JsonNode> meant = named.size() == 1 ? named : own;
        return meant.size() == 1
                ? meant.get(0)
                        .get("events")
                        .valueStream()
                        .map(JsonNode::asString)
                        .toList()
                : List.of();
    }

    /** Pads each number, so that 1.10 comes after 1.9. */
    private String sortableVersion() {
        return Pattern.compile("\\d+")
                .matcher(version)
                .replaceAll(number -> "0".repeat(Math.max(0, 20 - number.group().length())) + number.group());
    }
}
