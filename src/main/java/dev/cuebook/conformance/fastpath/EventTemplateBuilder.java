package dev.cuebook.conformance.fastpath;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.conformance.analysis.AnalyzedRecord;
import dev.cuebook.conformance.analysis.EventAnalyzer;
import dev.cuebook.protocol.EventHash;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.schema.fastpath.ValueDependencies;
import dev.cuebook.text.EventJson;
import dev.cuebook.text.Json;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonPointer;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;

/** Makes an {@link EventTemplate} of a sample, with a hole for each scalar that its analysis does not depend on. */
final class EventTemplateBuilder implements ValueDependencies {
    static final int MAX_HOLES = 128;

    private final Protocol protocol;

    private final Set<String> fixed = new HashSet<>();
    private final Map<String, Set<Predicate<JsonNode>>> tests = new HashMap<>();

    private EventTemplateBuilder(EventAnalyzer analyzer) {
        this.protocol = analyzer.protocol();
    }

    /** None where no other event could fit, or where the sample is too odd to be worth it. */
    static Optional<EventTemplate> build(EventAnalyzer analyzer, RawRecord record, AnalyzedRecord sample) {
        JsonNode json = EventJson.parse(record.text(), record.location());
        var builder = new EventTemplateBuilder(analyzer);
        analyzer.declareDependencies(json, sample.summary(), builder);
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

    private boolean isFixed(String pointer) {
        return fixed.contains(pointer)
                || (!pointer.isEmpty() && isFixed(pointer.substring(0, pointer.lastIndexOf('/'))));
    }

    private Optional<EventTemplate> cutHoles(RawRecord record, JsonNode json, AnalyzedRecord sample) {
        byte[] bytes = record.bytes();
        List<EventTemplate.Hole> holes = new ArrayList<>();
        Set<String> seen = new HashSet<>();

        int at = 0;
        if (!JsonScalarReader.isUtf8(bytes, 0, bytes.length)) {
            return Optional.empty();
        }
        // In Latin-1 a character is a byte, so the parser's positions are those in the record.
        try (JsonParser parser = Json.MAPPER.createParser(new String(bytes, StandardCharsets.ISO_8859_1))) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                JsonPointer path = parser.streamReadContext().pathAsPointer();
                String pointer = path.toString();
                if (token == JsonToken.PROPERTY_NAME && !seen.add(pointer)) {
                    return Optional.empty();
                }
                if (token.isScalarValue() && !isFixed(pointer)) {
                    int from = (int) parser.currentTokenLocation().getCharOffset();
                    int to = JsonScalarReader.end(bytes, from);
                    if (from < at
                            || holes.size() == MAX_HOLES
                            || !json.at(path).equals(JsonScalarReader.read(bytes, from, to))) {
                        return Optional.empty();
                    }
                    holes.add(hole(from, to, path, json.at(path)));
                    at = to;
                }
            }
        } catch (JacksonException e) {
            return Optional.empty();
        }
        return holes.isEmpty()
                ? Optional.empty()
                : Optional.of(new EventTemplate(protocol, bytes, json, sample, holes));
    }

    private EventTemplate.Hole hole(int from, int to, JsonPointer path, JsonNode value) {
        String pointer = path.toString();
        long place = 0;
        for (JsonPointer rest = path; !rest.matches(); rest = rest.tail()) {
            place = EventHash.place(place, rest.getMatchingProperty());
        }
        return new EventTemplate.Hole(
                from,
                to,
                pointer,
                new ArrayList<>(tests.getOrDefault(pointer, Set.of())),
                place,
                EventHash.of(value, place));
    }
}
