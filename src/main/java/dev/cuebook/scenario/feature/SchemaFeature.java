package dev.cuebook.scenario.feature;

import dev.cuebook.capture.DeclaredBatch;
import dev.cuebook.capture.RawRecord;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.scenario.feature.FeatureFile.Origin;
import dev.cuebook.scenario.feature.FeatureFile.Source;
import dev.cuebook.schema.FieldSchemas;
import dev.cuebook.schema.Schema;
import dev.cuebook.spec.Example;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;

/** Derives a scenario for each type of event: a valid example, and changes to it that its schema must reject. */
public final class SchemaFeature {
    /** In the table of changes, stands for removing the field. */
    public static final String ABSENT = "absent";

    private SchemaFeature() {}

    static Optional<FeatureFile> derive(Spec spec) {
        List<JsonNode> samples = samples(spec);
        FeatureFile file = null;
        for (Map.Entry<String, Schema> entry : new TreeMap<>(spec.protocol().schemas()).entrySet()) {
            String type = entry.getKey();
            Schema schema = entry.getValue();
            Optional<JsonNode> sample = samples.stream()
                    .filter(event ->
                            spec.protocol().derived().addTo(event).toString().contains('"' + type + '"')
                                    && schema.validate(event).isEmpty())
                    .findFirst();
            List<List<String>> rows = new ArrayList<>();
            sample.ifPresent(event -> addChanges(schema.fields(), event, JsonPointer.empty(), rows));
            if (!rows.isEmpty()) {
                var source = new Source(schema.location(), null, Origin.SCHEMA);
                if (file == null) {
                    file = new FeatureFile(spec.name() + ": schemas", "the schemas and examples", source);
                }
                file.add(scenario(type, sample.orElseThrow(), rows), source);
            }
        }
        return Optional.ofNullable(file);
    }

    private static String scenario(String type, JsonNode sample, List<List<String>> rows) {
        String name = FeatureFile.oneLine(type);
        rows.add(0, List.of("field", "becomes"));
        int width = rows.stream().mapToInt(row -> row.get(0).length()).max().orElseThrow();
        String table = rows.stream()
                .map(row -> ("      | %-" + width + "s | %-7s |").formatted(row.get(0), row.get(1)))
                .collect(Collectors.joining("\n"));
        return String.join(
                "\n",
                "",
                "  @schema",
                "  Scenario: " + name + " needs its required fields, and each field its type",
                "    Given the example event",
                "      \"\"\"json",
                "      " + sample,
                "      \"\"\"",
                "    Then the schema of \"" + name.replace("\"", "\\\"") + "\" rejects each of these changes",
                table);
    }

    /** Adds only the changes that the schema rejects whichever of its branches apply. */
    private static void addChanges(FieldSchemas parent, JsonNode value, JsonPointer at, List<List<String>> rows) {
        for (String key : parent.keys().stream().filter(value::has).toList()) {
            FieldSchemas field = parent.child(key).orElseThrow();
            JsonPointer pointer = at.appendProperty(key);
            String cell =
                    pointer.toString().replace("\\", "\\\\").replace("|", "\\|").replace("\n", "\\n");
            if (parent.requires(key)) {
                rows.add(List.of(cell, ABSENT));
            }
            if (field.rulesOut("string")) {
                rows.add(List.of(cell, "\"text\""));
            } else if (field.rulesOut("boolean")) {
                rows.add(List.of(cell, "true"));
            }
            addChanges(field, value.get(key), pointer, rows);
        }
    }

    /** The events of the valid examples; single events first, since they tend to show every field. */
    private static List<JsonNode> samples(Spec spec) {
        DeclaredBatch batch = spec.checker().recognizer().batch();
        return spec.examples().stream()
                .filter(example -> !example.invalid())
                .sorted(Comparator.comparing(Example::trace))
                .flatMap(example -> (example.trace() ? example.text().lines() : Stream.of(example.text()))
                        .flatMap(text -> batch.open(RawRecord.of(example.location(), text), false).stream())
                        .flatMap(record -> parse(record.text(), example.location())))
                .toList();
    }

    private static Stream<JsonNode> parse(String text, Location location) {
        try {
            return Stream.of(Json.parse(text, location));
        } catch (InvalidInputException reportedByItsOwnScenario) {
            return Stream.empty();
        }
    }
}
