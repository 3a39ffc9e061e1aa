package dev.cuebook.conformance.fastpath;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.conformance.analysis.AnalyzedRecord;
import dev.cuebook.conformance.analysis.EventAnalyzer;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.schema.fastpath.ValueDependencies;
import dev.cuebook.text.CanonicalJson;
import dev.cuebook.text.EventJson;
import dev.cuebook.text.Json;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;

/** Makes an {@link EventTemplate} of a sample, with a hole for each scalar that its analysis does not depend on. */
final class EventTemplateBuilder implements ValueDependencies {
    static final int MAX_HOLES = 128;

    /** A longer message may have been cut short, and so cannot be made to quote another value. */
    private static final int LONGEST_PROBLEM = 300;

    private final Protocol protocol;

    private final Set<String> fixed = new HashSet<>();
    private final Map<String, Set<Predicate<JsonNode>>> tests = new HashMap<>();
    private final List<EventTemplate.JointTest> jointTests = new ArrayList<>();

    private EventTemplateBuilder(EventAnalyzer analyzer) {
        this.protocol = analyzer.protocol();
    }

    /** None where no other event could fit, or where the sample is too odd to be worth it. */
    static Optional<EventTemplate> build(EventAnalyzer analyzer, RawRecord record, AnalyzedRecord sample) {
        if (sample.summary().failures().stream()
                .anyMatch(pending -> pending.failure().message().problem().length() >= LONGEST_PROBLEM)) {
            return Optional.empty();
        }
        JsonNode json = EventJson.parse(record.text(), record.location());
        var builder = new EventTemplateBuilder(analyzer);
        analyzer.declareDependencies(record, sample.summary(), builder);
        sample.unclaimed().forEach(violation -> builder.dependOn(violation.pointer()));
        return builder.cutHoles(record, json, sample);
    }

    @Override
    public void dependOn(String pointer) {
        fixed.add(pointer);
    }

    @Override
    public void dependOnTest(String pointer, Predicate<JsonNode> test) {
        tests.computeIfAbsent(pointer, first -> new LinkedHashSet<>()).add(test);
    }

    @Override
    public void dependOnTestOf(JsonNode part, Predicate<JsonNode> test) {
        jointTests.add(new EventTemplate.JointTest(part, test));
    }

    private boolean isFixed(String pointer) {
        return fixed.contains(pointer)
                || (!pointer.isEmpty() && isFixed(pointer.substring(0, pointer.lastIndexOf('/'))));
    }

    private Optional<EventTemplate> cutHoles(RawRecord record, JsonNode json, AnalyzedRecord sample) {
        byte[] bytes = record.bytes();
        byte[] canonical = CanonicalJson.of(json).getBytes(StandardCharsets.UTF_8);
        Map<String, Integer> canonicalStarts = scalarStarts(canonical);
        List<EventTemplate.Hole> holes = new ArrayList<>();
        for (var scalar : scalarStarts(bytes).entrySet()) {
            String pointer = scalar.getKey();
            if (isFixed(pointer)) {
                continue;
            }
            int from = scalar.getValue();
            int to = JsonScalarReader.end(bytes, from);
            Integer canonicalFrom = canonicalStarts.get(pointer);
            if (canonicalFrom == null
                    || holes.size() == MAX_HOLES
                    || !json.at(pointer).equals(JsonScalarReader.read(bytes, from, to))) {
                return Optional.empty();
            }
            List<Predicate<JsonNode>> own = new ArrayList<>(tests.getOrDefault(pointer, Set.of()));
            holes.add(new EventTemplate.Hole(
                    from, to, pointer, own, canonicalFrom, JsonScalarReader.end(canonical, canonicalFrom)));
        }
        return holes.isEmpty() || !JsonScalarReader.isUtf8(bytes, 0, bytes.length)
                ? Optional.empty()
                : Optional.of(new EventTemplate(protocol, bytes, canonical, json, sample, holes, jointTests));
    }

    /** Where each scalar begins, by its pointer and in the order of the text. None if a key is repeated, or is not ASCII. */
    private static Map<String, Integer> scalarStarts(byte[] json) {
        Map<String, Integer> starts = new LinkedHashMap<>();
        Set<String> keys = new HashSet<>();
        // In Latin-1 a character is a byte, so the parser's positions are those in the bytes.
        try (JsonParser parser = Json.MAPPER.createParser(new String(json, StandardCharsets.ISO_8859_1))) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                String pointer = parser.streamReadContext().pathAsPointer().toString();
                if (token == JsonToken.PROPERTY_NAME
                        && (!keys.add(pointer) || pointer.chars().anyMatch(c -> c > 0x7F))) {
                    return Map.of();
                }
                if (token.isScalarValue()) {
                    starts.put(pointer, (int) parser.currentTokenLocation().getCharOffset());
                }
            }
        } catch (JacksonException e) {
            return Map.of();
        }
        return starts;
    }
}
