package dev.cuebook.conformance.fastpath;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.conformance.analysis.AnalyzedRecord;
import dev.cuebook.protocol.EventHash;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.schema.fastpath.ValueDependencies;
import dev.cuebook.text.Json;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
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

/** Gathers what the judgement of a sample event rests on, and makes a {@link EventTemplate} of it. */
public final class EventTemplateBuilder implements ValueDependencies {
    static final int MOST_HOLES = 128;

    private final Protocol protocol;
    private final List<FieldPath> numbers;
    private final Set<String> fixed = new HashSet<>();
    private final Map<String, Set<Predicate<JsonNode>>> tests = new HashMap<>();

    public EventTemplateBuilder(Protocol protocol, List<FieldPath> numbers) {
        this.protocol = protocol;
        this.numbers = numbers;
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

    /** None where no other event could fit, or where the sample is too odd to be worth it. */
    public Optional<EventTemplate> make(RawRecord record, JsonNode json, AnalyzedRecord sample) {
        byte[] bytes = record.bytes();
        List<EventTemplate.Hole> holes = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        long content = sample.event().content();
        int at = 0;
        if (!JsonScalarReader.isUtf8(bytes, 0, bytes.length)) {
            return Optional.empty();
        }
        // In Latin-1 a character is a byte, so the parser's positions are those in the entry.
        try (JsonParser parser = Json.MAPPER.createParser(new String(bytes, StandardCharsets.ISO_8859_1))) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                JsonPointer path = parser.streamReadContext().pathAsPointer();
                String pointer = path.toString();
                if (token == JsonToken.PROPERTY_NAME && !seen.add(pointer)) {
                    return Optional.empty();
                }
                if (token.isScalarValue() && !isFixed(pointer)) {
                    int from = (int) parser.currentTokenLocation().getCharOffset();
                    if (from < at
                            || holes.size() == MOST_HOLES
                            || !json.at(path)
                                    .equals(JsonScalarReader.read(bytes, from, JsonScalarReader.end(bytes, from)))) {
                        return Optional.empty();
                    }
                    EventTemplate.Hole hole = hole(Arrays.copyOfRange(bytes, at, from), path);
                    holes.add(hole);
                    content -= EventHash.of(json.at(path), hole.place());
                    at = JsonScalarReader.end(bytes, from);
                }
            }
        } catch (JacksonException e) {
            return Optional.empty();
        }
        return holes.stream().anyMatch(EventTemplate.Hole::time)
                ? Optional.of(new EventTemplate(
                        protocol, sample, holes, Arrays.copyOfRange(bytes, at, bytes.length), content))
                : Optional.empty();
    }

    private EventTemplate.Hole hole(byte[] before, JsonPointer path) {
        String pointer = path.toString();
        long place = 0;
        for (JsonPointer rest = path; !rest.matches(); rest = rest.tail()) {
            place = EventHash.place(place, rest.getMatchingProperty());
        }
        return new EventTemplate.Hole(
                before,
                new ArrayList<>(tests.getOrDefault(pointer, Set.of())),
                place,
                pointer.equals(protocol.session().pointer()),
                pointer.equals(protocol.time().pointer()),
                numbers.stream().map(FieldPath::pointer).toList().indexOf(pointer));
    }
}
