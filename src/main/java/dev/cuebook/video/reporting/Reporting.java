package dev.cuebook.video.reporting;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.scenario.run.InvalidPlayerException;
import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.DoubleNode;
import tools.jackson.databind.node.LongNode;
import tools.jackson.databind.node.ObjectNode;

/** Which events the reference player sends at which moment, and with which fields. Immutable. */
public final class Reporting {
    /** For a run of the model that needs no events. */
    public static final Reporting NOTHING = new Reporting(
            new WrittenValue.Fields(new Location("", 1), List.of()), List.of(), Optional.empty(), new Location("", 1));

    /** The model at one moment of a session. */
    public interface Values {
        /** Text, a number or a truth value; null if the value is absent. */
        @Nullable
        Object value(ModelValue name);
    }

    private final WrittenValue.Fields envelope;
    private final List<SendRule> rules;
    private final Optional<WrittenValue> encoding;
    private final Location location;
    private final boolean envelopeHoldsFields;
    private final List<String> fieldsPath;
    private final boolean readsBefore;

    /** @param encoding what stands under "encode" */
    Reporting(WrittenValue.Fields envelope, List<SendRule> rules, Optional<WrittenValue> encoding, Location location) {
        this.encoding = encoding;
        this.envelope = envelope;
        this.rules = rules;
        this.location = location;
        envelopeHoldsFields =
                envelope.reads().stream().anyMatch(path -> path.get(0).equals(Variables.FIELDS));
        fieldsPath = envelope.below(List.of())
                .filter(field -> isNamed(field.value(), Variables.FIELDS))
                .map(field -> field.path().keys())
                .findFirst()
                .orElse(List.of());
        readsBefore = Stream.concat(
                        Stream.of(envelope),
                        rules.stream().flatMap(rule -> Stream.concat(Stream.of(rule.fields()), rule.when().stream())))
                .flatMap(value -> value.reads().stream())
                .anyMatch(path -> path.get(0).equals(Variables.BEFORE));
    }

    /**
     * The events that are due at a moment.
     *
     * @param before the model just before the moment
     * @param earlier how many events the session has had
     * @throws InvalidPlayerException if an expression fails
     */
    public List<SentEvent> eventsAt(Moment moment, Values now, Values before, int earlier) {
        List<SentEvent> events = new ArrayList<>();
        for (SendRule rule : rules) {
            if (rule.moments().contains(moment)) {
                String session = String.valueOf(now.value(ModelValue.SESSION));
                long time = (Long) Objects.requireNonNull(now.value(ModelValue.NOW));
                int sequence = earlier + events.size() + 1;
                ObjectNode variables = variables(now)
                        .put(Variables.TYPE, rule.type())
                        .put(Variables.SEQUENCE, sequence)
                        .put(Variables.EVENT_ID, eventId(session, sequence));
                if (readsBefore) {
                    variables.set(Variables.BEFORE, variables(before));
                }
                InvalidPlayerException.guarding(() -> event(rule, variables))
                        .ifPresent(json -> events.add(new SentEvent(rule.type(), json, moment, session, time)));
            }
        }
        return events;
    }

    /**
     * What the player posts for an event: its JSON, or what {@code encode} makes of that.
     *
     * @throws InvalidPlayerException if an expression fails
     */
    public String body(SentEvent event) {
        return encoding.map(value -> InvalidPlayerException.guarding(() -> encoded(value, event)))
                .orElse(event.json())
                .toString();
    }

    private static JsonNode encoded(WrittenValue encoding, SentEvent event) {
        JsonNode body = encoding.evaluate(Json.MAPPER.createObjectNode().set(Variables.EVENT, event.json()));
        if (!body.isContainer()) {
            throw new InvalidInputException(
                    encoding.location(),
                    "encode must give an object or a list, and for " + event.type() + " gives "
                            + (body.isMissingNode()
                                    ? "nothing, since a field that it needs is absent"
                                    : Json.show(body)));
        }
        return body;
    }

    Optional<WrittenValue> encoding() {
        return encoding;
    }

    private static String eventId(String session, int sequence) {
        return uuid(new Random(
                new SplittableRandom(UUID.fromString(session).getLeastSignificantBits() + sequence).nextLong()));
    }

    /** A version 4 UUID from the next two numbers. */
    public static String uuid(Random random) {
        return new UUID((random.nextLong() & ~0xF000L) | 0x4000L, (random.nextLong() >>> 2) | Long.MIN_VALUE)
                .toString();
    }

    private static ObjectNode variables(Values values) {
        ObjectNode variables = Json.MAPPER.createObjectNode();
        for (ModelValue name : ModelValue.values()) {
            Object value = values.value(name);
            if (value != null) {
                name.path().set(variables, json(value));
            }
        }
        return variables;
    }

    private static JsonNode json(Object value) {
        if (value instanceof Number number) {
            return number.doubleValue() % 1 == 0
                    ? LongNode.valueOf(number.longValue())
                    : DoubleNode.valueOf(number.doubleValue());
        }
        return value instanceof Boolean flag ? Json.MAPPER.booleanNode(flag) : Json.MAPPER.stringNode(value.toString());
    }

    private Optional<ObjectNode> event(SendRule rule, ObjectNode variables) {
        if (rule.when().filter(when -> !when.holds(variables)).isPresent()) {
            return Optional.empty();
        }
        ObjectNode event = Json.MAPPER.createObjectNode();
        if (envelopeHoldsFields) {
            variables.set(Variables.FIELDS, rule.fields().writeInto(Json.MAPPER.createObjectNode(), variables));
            return Optional.of(envelope.writeInto(event, variables));
        }
        return Optional.of(rule.fields().writeInto(envelope.writeInto(event, variables), variables));
    }

    /** The moments of one kind at which anything is sent, such as {@code every 10s} and {@code every 30s}, the least amount first. */
    public List<Moment> moments(Moment.Kind kind) {
        return rules.stream()
                .flatMap(rule -> rule.moments().stream())
                .filter(moment -> moment.is(kind))
                .distinct()
                .sorted(Comparator.comparingLong(Moment::amount))
                .toList();
    }

    public List<Moment> momentsOf(String type) {
        return rulesOf(type).flatMap(rule -> rule.moments().stream()).toList();
    }

    public List<String> types() {
        return rules.stream().map(SendRule::type).distinct().toList();
    }

    public boolean sends(String type, Moment.Kind kind) {
        return momentsOf(type).stream().anyMatch(moment -> moment.is(kind));
    }

    /** Whether a type is sent, and at no other moments than these. */
    public boolean sendsOnly(String type, Moment.Kind... kinds) {
        List<Moment> moments = momentsOf(type);
        return !moments.isEmpty()
                && moments.stream().allMatch(moment -> List.of(kinds).contains(moment.kind()));
    }

    /** Whether {@code when} can hold an event of a type back. */
    public boolean hasCondition(String type) {
        return rulesOf(type).anyMatch(rule -> rule.when().isPresent());
    }

    /** Whether the declaration writes a field in the events of a type. */
    public boolean writes(String type, FieldPath field) {
        return rulesOf(type)
                .flatMap(this::fieldsOf)
                .anyMatch(each -> each.path().keys().equals(field.keys()));
    }

    /** The keys that lead to {@code $fields} in the envelope; none if the fields stand at the top of an event. */
    public List<String> fieldsPath() {
        return fieldsPath;
    }

    /**
     * The field that holds a value in the events that a type has at a moment: the field that is just that value, or else
     * the first whose expression reads that value and no other, as <code>${live ? 'yes' : 'no'}</code> does.
     */
    public Optional<FieldPath> fieldHolding(ModelValue value, String type, Moment moment) {
        return rulesOf(type)
                .filter(rule -> rule.moments().contains(moment))
                .flatMap(rule -> fieldHolding(value, rule).stream())
                .map(WrittenValue.Field::path)
                .findFirst();
    }

    private Optional<WrittenValue.Field> fieldHolding(ModelValue value, SendRule rule) {
        return fieldsOf(rule)
                .filter(field ->
                        field.value() instanceof WrittenValue.Named || field.value() instanceof WrittenValue.Computed)
                .filter(field -> field.value().reads().stream()
                        .filter(path -> !path.equals(List.of(Variables.ABSENT)))
                        .toList()
                        .equals(List.of(value.path().keys())))
                .min(Comparator.comparing(field -> field.value() instanceof WrittenValue.Computed));
    }

    /** The fields that hold a value in any event. */
    public List<FieldPath> fieldsHolding(ModelValue value) {
        return holders(value).map(WrittenValue.Field::path).distinct().toList();
    }

    Stream<WrittenValue.Field> holders(ModelValue value) {
        return rules.stream().flatMap(rule -> fieldHolding(value, rule).stream());
    }

    /** Every field that a rule writes, those of the envelope included, with its path from the top of the event. */
    Stream<WrittenValue.Field> fieldsOf(SendRule rule) {
        // Within an expression, as in "${toJson(fields)}", the fields have no path.
        boolean havePaths = !envelopeHoldsFields || !fieldsPath.isEmpty();
        return Stream.concat(
                envelope.below(List.of())
                        .map(field -> isNamed(field.value(), Variables.FIELDS)
                                ? new WrittenValue.Field(field.path(), rule.fields())
                                : field),
                havePaths ? rule.fields().below(fieldsPath) : Stream.empty());
    }

    /** Where a field at the top of an event is added. */
    Location topOf(SendRule rule) {
        return (envelopeHoldsFields ? envelope : rule.fields()).location();
    }

    Stream<SendRule> rulesOf(String type) {
        return rules.stream().filter(rule -> rule.type().equals(type));
    }

    /** The line of {@code send}. */
    public Location location() {
        return location;
    }

    private static boolean isNamed(WrittenValue value, String variable) {
        return value instanceof WrittenValue.Named named && named.path().keys().equals(List.of(variable));
    }
}
