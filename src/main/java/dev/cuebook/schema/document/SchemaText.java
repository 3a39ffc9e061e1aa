package dev.cuebook.schema.document;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.text.EventJson;
import dev.cuebook.text.Json;
import dev.cuebook.text.Yaml;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.JsonNode;

/** A schema as it is written, in JSON or in YAML, which knows the line of each of its values. */
public sealed interface SchemaText {
    /** A new tree each time. */
    JsonNode toJson();

    /** The line of a value; if there is no such value, that of the nearest one around it. */
    Location locate(String pointer);

    static boolean isYaml(Path file) {
        return String.valueOf(file.getFileName()).matches("(?is).*\\.ya?ml");
    }

    /** YAML or JSON, by the file's name. Invalid YAML throws an {@link InvalidInputException} at once. */
    static SchemaText of(Path file, String text, Location start) {
        if (!isYaml(file)) {
            return new InJson(text, start);
        }
        if (text.lines().allMatch(line -> line.matches("(---|\\.\\.\\.)?\\s*(#.*)?"))) {
            throw new InvalidInputException(start, "the file is empty; write {} for a schema that accepts anything");
        }
        return new InYaml(InYaml.merged(Yaml.parse(text, start)));
    }

    /** A JSON file. */
    final class InJson implements SchemaText {
        private final String text;
        private final Location start;
        private @Nullable Map<String, Integer> lines;

        private InJson(String text, Location start) {
            this.text = text;
            this.start = start;
        }

        @Override
        public JsonNode toJson() {
            return EventJson.parse(text, start);
        }

        @Override
        public synchronized Location locate(String pointer) {
            if (lines == null) {
                lines = readLines();
            }
            String known = pointer;
            while (!lines.containsKey(known) && known.contains("/")) {
                known = known.substring(0, known.lastIndexOf('/'));
            }
            return start.plus(lines.getOrDefault(known, 1) - 1);
        }

        private Map<String, Integer> readLines() {
            Map<String, Integer> read = new HashMap<>();
            try (JsonParser parser = Json.MAPPER.createParser(text)) {
                while (parser.nextToken() != null) {
                    read.putIfAbsent(
                            parser.streamReadContext().pathAsPointer().toString(),
                            parser.currentTokenLocation().getLineNr());
                }
            }
            return read;
        }
    }

    /** A YAML file, or a fragment in a page. */
    record InYaml(Yaml root) implements SchemaText {
        private static final String MERGE_KEY = "<<";

        @Override
        public JsonNode toJson() {
            // Read as JSON text is, so that a number is the same value in both.
            return EventJson.parse(Json.of(root).toString(), root.location());
        }

        @Override
        public Location locate(String pointer) {
            Yaml value = root;
            for (String key : Json.keys(pointer)) {
                Yaml next = value instanceof Yaml.Mapping mapping
                        ? mapping.values().get(key)
                        : key.matches("\\d{1,9}")
                                        && Integer.parseInt(key) < value.items().size()
                                ? value.items().get(Integer.parseInt(key))
                                : null;
                if (next == null) {
                    break;
                }
                value = next;
            }
            return value.location();
        }

        /** Opens each {@code <<: *base}. Taken for an unknown keyword, it would drop the base's constraints without a word. */
        private static Yaml merged(Yaml value) {
            if (value instanceof Yaml.Scalar scalar) {
                return inDecimal(scalar);
            }
            if (value instanceof Yaml.Sequence sequence) {
                return new Yaml.Sequence(
                        value.location(),
                        sequence.values().stream().map(InYaml::merged).toList());
            }
            Map<String, Yaml> entries = new LinkedHashMap<>();
            value.entries().forEach((key, entry) -> {
                if (key.equals("$ref") && entry instanceof Yaml.Scalar && entry.toJava() == null) {
                    throw entry.invalid(
                            "$ref has no value, since # begins a comment in YAML; put the reference in quotes");
                }
                if (key.equals(MERGE_KEY)) {
                    entry.items().forEach(base -> merged(base).entries().forEach(entries::putIfAbsent));
                } else {
                    entries.put(key, merged(entry));
                }
            });
            return new Yaml.Mapping(value.location(), entries);
        }

        /** YAML 1.2 reads {@code 0xFF} and {@code 0o17} as numbers. In a page they are text. */
        private static Yaml inDecimal(Yaml.Scalar scalar) {
            String text = scalar.value();
            if (!scalar.plain() || !text.matches("0x\\p{XDigit}{1,64}|0o[0-7]{1,64}")) {
                return scalar;
            }
            var number = new BigInteger(text.substring(2), text.startsWith("0x") ? 16 : 8);
            return new Yaml.Scalar(scalar.location(), number.toString(), true);
        }
    }
}
