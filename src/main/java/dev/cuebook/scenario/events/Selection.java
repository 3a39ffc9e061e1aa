package dev.cuebook.scenario.events;

import dev.cuebook.protocol.DefinedField;
import dev.cuebook.protocol.EventType;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.scenario.events.ScenarioEvents.Event;
import dev.cuebook.scenario.run.InvalidStepException;
import dev.cuebook.scenario.run.ProtocolNames;
import dev.cuebook.text.CanonicalJson;
import dev.cuebook.text.EventJson;
import dev.cuebook.text.Json;
import dev.cuebook.text.Suggestions;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/**
 * The events that a step speaks of, such as {@code progress with params.total 3}: a type, and perhaps values of fields.
 *
 * @param written as it stands in the step
 */
public record Selection(String written, List<EventType> types, List<Condition> conditions) {
    /** A JSON value: a string, a word or a number, or an array or an object that lasts to the end of the step. */
    public static final String VALUE = "(?:\"(?:[^\"\\\\]|\\\\.)*+\"|[-\\w.+]+|[\\[{].*[\\]}])";

    public static final String ANY_TYPE = "events?";

    private static final String CONDITION = "[^\\s,]+ " + VALUE;
    public static final String SYNTAX = "[^\\s,]+(?: events?)?(?: with " + CONDITION + "(?: and " + CONDITION + ")*)?";

    private static final Pattern ONE = Pattern.compile("(" + SYNTAX + ")(?:, |$)");
    private static final Pattern FIELD_AND_VALUE = Pattern.compile(" (?:with|and) ([^\\s,]+) (" + VALUE + ")");

    /** That a field has a value. With a wildcard, one of its values will do. */
    public record Condition(FieldPath field, JsonNode value) {
        /** Refuses a field that no schema has, and a value that none allows, since no valid event could meet them. */
        public static Condition read(String dotted, String written, List<EventType> types, ProtocolNames names) {
            DefinedField field = names.field(dotted, types);
            JsonNode value = EventJson.parseOrNull(written);
            if (value == null) {
                throw new InvalidStepException(written + " is no JSON value; put text in double quotes");
            }
            if (!field.allows(value)) {
                throw new InvalidStepException("no schema allows " + dotted + " to be " + Json.show(value)
                        + Suggestions.hint(Json.text(value), field.listedValues()));
            }
            return new Condition(field.path(), value);
        }

        public boolean accepts(JsonNode found) {
            return CanonicalJson.same(found, value);
        }
    }

    /** Reads text that fits {@link #SYNTAX}. The word {@code event} or {@code events} stands for any type. */
    public static Selection read(String written, ProtocolNames names) {
        String name = written.split(" ", 2)[0];
        Map<String, EventType> known = names.protocol().types();
        List<EventType> types = name.matches(ANY_TYPE) && !known.containsKey(name)
                ? List.copyOf(known.values())
                : List.of(names.type(name));
        return new Selection(
                written,
                types,
                FIELD_AND_VALUE
                        .matcher(written)
                        .results()
                        .map(match -> Condition.read(match.group(1), match.group(2), types, names))
                        .toList());
    }

    /** All events of one type. */
    public static Selection of(EventType type) {
        return new Selection(type.name(), List.of(type), List.of());
    }

    /** Reads several that are parted by commas. */
    public static List<Selection> readAll(String written, ProtocolNames names) {
        return ONE.matcher(written)
                .results()
                .map(match -> read(match.group(1), names))
                .toList();
    }

    boolean picks(Event event) {
        return types.contains(event.type())
                && conditions.stream()
                        .allMatch(condition -> condition.field().allIn(event.json()).stream()
                                .anyMatch(match -> condition.accepts(match.value())));
    }

    public List<Event> among(List<Event> events) {
        return events.stream().filter(this::picks).toList();
    }
}
