package dev.cuebook.conformance;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.conformance.check.FieldValue;
import dev.cuebook.protocol.DerivedFields;
import dev.cuebook.protocol.EventType;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.protocol.TimeField;
import dev.cuebook.text.EventJson;
import dev.cuebook.text.Excerpt;
import dev.cuebook.text.Json;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What timelines show of events beyond their summaries: their JSON, and the values that head their sessions. */
final class TimelineTexts {
    private static final int BYTES_OF_JSON = 8 << 20;
    private static final int BYTES_OF_HEADINGS = 24 << 20;
    private static final int LONGEST_VALUE = 80;

    private final DerivedFields derived;
    private final List<FieldPath> fields;
    private final Set<String> placing;
    private final Set<String> typesWithHeading;
    private final EventTextCache json;

    /** Of each event that has any, the values of the heading's fields, one to a line. */
    private final EventTextCache headings;

    TimelineTexts(Protocol protocol, EventTextCache.Keep keep) {
        this.derived = protocol.derived();
        this.fields = protocol.heading();
        this.placing = Stream.of(
                        Stream.ofNullable(protocol.typeField()),
                        protocol.session().paths().stream(),
                        Stream.ofNullable(protocol.time()).map(TimeField::path))
                .flatMap(paths -> paths.map(FieldPath::pointer))
                .collect(Collectors.toSet());
        this.typesWithHeading = protocol.typesAndUnknown().stream()
                .filter(type -> fields.stream().anyMatch(protocol.wholeEvent(List.of(type))::mayHave))
                .map(EventType::name)
                .collect(Collectors.toSet());
        this.json = new EventTextCache(keep, BYTES_OF_JSON);
        this.headings = new EventTextCache(keep, BYTES_OF_HEADINGS);
    }

    void add(EventSummary event, RawRecord record) {
        json.add(event, record.bytes());
        JsonNode parsed = typesWithHeading.contains(event.type().name()) ? EventJson.parseOrNull(record.text()) : null;
        if (parsed != null) {
            JsonNode withDerived = derived.addTo(parsed);
            String values =
                    fields.stream().map(field -> oneLine(field.in(withDerived))).collect(Collectors.joining("\n"));
            if (!values.isBlank()) {
                headings.add(event, values.getBytes(StandardCharsets.UTF_8));
            }
        }
    }

    private static String oneLine(@Nullable JsonNode value) {
        String text = value == null || value.isNull() ? "" : Json.text(value).replaceAll("\\R", " ");
        return Excerpt.of(text, LONGEST_VALUE);
    }

    /**
     * Empty if it was not kept. What was sent may be unreadable, so any derived fields stand before it. The last comes first,
     * since the earlier ones are often only steps towards it.
     */
    String json(EventSummary event) {
        String text = json.of(event);
        JsonNode sent = derived.isEmpty() ? null : EventJson.parseOrNull(text);
        if (sent == null || !sent.isObject()) {
            return text;
        }
        JsonNode whole = derived.addTo(sent);
        ObjectNode shown = Json.MAPPER.createObjectNode();
        ObjectNode computed = shown.putObject("derived");
        for (int index = derived.all().size() - 1; index >= 0; index--) {
            String name = derived.all().get(index).name();
            whole.optional(name).ifPresent(value -> computed.set(name, value));
        }
        return shown.set("sent", sent).toString();
    }

    /** Whether a value is an event's type, session or time, which a timeline shows anyway. */
    boolean placesEvent(FieldValue value) {
        return placing.contains(value.pointer());
    }

    /** For each field of the heading, the first value that the events of a session have. */
    List<String> heading(List<EventSummary> events) {
        List<String[]> kept = events.stream()
                .map(headings::of)
                .filter(values -> !values.isEmpty())
                .map(values -> values.split("\n", -1))
                .toList();
        return IntStream.range(0, fields.size())
                .mapToObj(field -> kept.stream()
                        .map(values -> values[field])
                        .filter(value -> !value.isBlank())
                        .findFirst())
                .flatMap(Optional::stream)
                .toList();
    }
}
