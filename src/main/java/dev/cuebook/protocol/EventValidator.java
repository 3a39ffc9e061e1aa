package dev.cuebook.protocol;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.finding.Message;
import dev.cuebook.schema.Schema;
import dev.cuebook.schema.Violation;
import dev.cuebook.text.EventJson;
import dev.cuebook.text.Json;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Parses and validates a record, and finds its type, session and time. Safe to share among threads. */
public final class EventValidator {
    private final Protocol protocol;
    private final Set<String> measuredTypes;
    private final Optional<Pattern> sessionInText;
    private final Optional<Pattern> timeInText;

    /** @param measuredTypes those that a check with a duration is about. They need their time, whatever the schemas say */
    public EventValidator(Protocol protocol, Set<String> measuredTypes) {
        this.measuredTypes = measuredTypes;
        this.protocol = protocol;
        List<FieldPath> session = protocol.session().paths();
        this.sessionInText = session.size() == 1 ? inText(session.get(0)) : Optional.empty();
        this.timeInText = Optional.ofNullable(protocol.time()).flatMap(time -> inText(time.path()));
    }

    /** Finds a field's string or number in text that does not parse. A derived field is not in the text. */
    private Optional<Pattern> inText(FieldPath field) {
        return protocol.derived().at(field).isPresent()
                ? Optional.empty()
                : Optional.of(
                        Pattern.compile(
                                "\"" + Pattern.quote(field.lastKey())
                                        + "\"\\s*+:\\s*+(\"[^\"\\\\\\x00-\\x1f]++\"|(?:0|[1-9]\\d{0,18})(?:\\.\\d{1,18})?(?=\\s*+[,}]))"));
    }

    public ValidatedEvent validate(RawRecord record) {
        ValidatedEvent event = parseAndValidate(record);
        return record.advice().isEmpty() ? event : event.withAdvice(record.advice());
    }

    private ValidatedEvent parseAndValidate(RawRecord record) {
        if (record.problem() != null) {
            return unreadable(record.problem());
        }
        try {
            JsonNode json = EventJson.parse(record.text(), record.location());
            return json.isObject()
                    ? validate(json, record.location())
                    : unreadable(
                            (json.isMissingNode() ? "an empty record" : Json.show(json)) + " is not a JSON object");
        } catch (InvalidInputException invalid) {
            Finding syntax = invalid.toFinding(BuiltInRule.MALFORMED_EVENT);
            int line = syntax.location().line();
            return unreadable(syntax.message() + (line > record.location().line() ? " (line " + line + ")" : ""));
        }
    }

    public static ValidatedEvent unreadable(String problem) {
        List<Violation> violations = List.of(new Violation("", Message.of(problem), null));
        return new ValidatedEvent(
                Json.MAPPER.missingNode(),
                Json.MAPPER.missingNode(),
                Set.of(),
                EventType.UNKNOWN,
                violations,
                List.of(),
                List.of());
    }

    private ValidatedEvent validate(JsonNode sent, Location location) {
        Schema envelope = protocol.envelope();
        List<Violation> malformed = new ArrayList<>(envelope == null ? List.of() : envelope.validate(sent));
        DerivedFields.Result derived = protocol.derived().evaluate(sent);
        derived.failures().forEach((field, failure) -> {
            if (field.sources().stream().noneMatch(source -> isRejectedItself(source, malformed))) {
                malformed.add(failure);
            }
        });
        JsonNode json = derived.json();
        EventType type = protocol.typeOfDerived(json);
        if (!derived.lost().isEmpty() && protocol.fieldsOfType().stream().anyMatch(derived::hasLost)) {
            type = EventType.UNKNOWN;
        } else if (type.equals(EventType.UNKNOWN)) {
            type = rejectType(derived, malformed);
        }
        if (type.inSession()) {
            List<FieldPath> fields = protocol.session().paths();
            if (protocol.session().id(values(fields, field -> field.in(json)), location) == null
                    && !protocol.session().joinsOpenSession(type, json)) {
                FieldPath wrong = fields.stream()
                        .filter(field -> field.in(json) != null && SessionFields.idOf(field.in(json)) == null)
                        .findFirst()
                        .orElse(fields.get(0));
                reject(wrong, derived, "the id of a session", malformed);
            }
            TimeField time = protocol.time();
            if (time != null && time.parse(time.path().in(json)) == null && !rightlyLacksTime(type, sent)) {
                reject(time.path(), derived, "a time (" + time.unit().id() + ")", malformed);
            }
        }
        Schema schema = type.schema();
        return new ValidatedEvent(
                sent,
                json,
                derived.lost(),
                type,
                malformed,
                schema == null ? List.of() : schema.validate(sent),
                List.of());
    }

    /** Whether there is a violation of a field, and not only one of the event as a whole. */
    private static boolean isRejectedItself(FieldPath field, List<Violation> violations) {
        return violations.stream()
                .anyMatch(violation -> !violation.pointer().isEmpty()
                        && ValidatedEvent.anyCovers(List.of(violation), field.pointer()));
    }

    /** Returns the type that was meant: an event that is named in the wrong letter case still takes its place. */
    private EventType rejectType(DerivedFields.Result event, List<Violation> malformed) {
        JsonNode json = event.json();
        String expected = String.join(" or ", protocol.types().keySet());
        FieldPath field = protocol.typeField();
        if (field != null) {
            reject(field, event, expected, malformed);
        } else if (malformed.isEmpty()) {
            String problem = "the event, with the keys "
                    + Json.show(Json.MAPPER.stringNode(String.join(", ", json.propertyNames())))
                    + ", is of no known type";
            malformed.add(new Violation("", new Message(problem, "expected " + expected), null));
        }
        String written = protocol.writtenType(json);
        return protocol.types().values().stream()
                .filter(type -> !type.hasShape() && type.name().equalsIgnoreCase(written))
                .findFirst()
                .orElse(EventType.UNKNOWN);
    }

    /** Adds a violation for a field that cannot be used, unless there is one already for the field or for what it is derived from. */
    private void reject(FieldPath field, DerivedFields.Result event, String expected, List<Violation> violations) {
        JsonNode value = field.in(event.json());
        List<FieldPath> sources = protocol.derived().sourcesOf(field);
        if (ValidatedEvent.anyCovers(violations, field.pointer())
                || event.hasLost(field)
                || sources.stream().anyMatch(source -> isRejectedItself(source, violations))) {
            return;
        }
        String origin = sources.isEmpty() || sources.equals(List.of(field))
                ? ""
                : sources.stream().map(FieldPath::dotted).collect(Collectors.joining(", ", " (derived from ", ")"));
        String problem = field.dotted() + origin + " is " + (value == null ? "missing" : Json.show(value));
        violations.add(new Violation(field.pointer(), new Message(problem, "expected " + expected), null));
    }

    /** A session or a time for which the event has an error is not used, since it would only lead to further findings. */
    public Placement place(RawRecord record, ValidatedEvent event) {
        if (event.json().isMissingNode()) {
            return placeUnreadable(record);
        }
        List<FieldPath> fields = protocol.session().paths();
        SessionId id = protocol.session().id(values(fields, field -> field.in(event.json())), record.location());
        TimeField time = protocol.time();
        Instant instant = time == null || rightlyLacksTime(event.type(), event.sent())
                ? Instant.EPOCH
                : isRejected(time.path(), event) ? null : time.parse(time.path().in(event.json()));
        return fields.stream().anyMatch(field -> isRejected(field, event))
                ? new Placement(null, instant, id)
                : new Placement(id, instant, null, protocol.session().joinsOpenSession(event.type(), event.json()));
    }

    /**
     * Whether an event has no time, and needs none, in a protocol that has times. For {@code at: json(event.body).at}, the schemas
     * can allow an event without {@code body}, but say nothing of a body without {@code at}.
     */
    public boolean rightlyLacksTime(EventType type, JsonNode sent) {
        TimeField time = protocol.time();
        return time != null
                && time.optionalIn().contains(type.name())
                && !measuredTypes.contains(type.name())
                && protocol.derived().sourcesOf(time.path()).stream().allMatch(source -> source.in(sent) == null)
                && time.path().in(protocol.derived().addTo(sent)) == null;
    }

    /** Only the envelope's errors count. One of the event as a whole says nothing against a field. */
    private static boolean isRejected(FieldPath field, ValidatedEvent event) {
        return event.envelopeViolations().stream()
                .anyMatch(violation -> !violation.pointer().isEmpty()
                        && event.errors().contains(violation)
                        && ValidatedEvent.anyCovers(List.of(violation), field.pointer()));
    }

    /** A record that does not parse may still show its session or its time, and so explain a gap. */
    private Placement placeUnreadable(RawRecord record) {
        String text = record.text();
        SessionId id = protocol.session().paths().isEmpty()
                ? protocol.session().id(List.of(), record.location())
                : SessionFields.idOf(find(sessionInText, text));
        TimeField time = protocol.time();
        Instant shown = time == null ? Instant.EPOCH : time.parse(find(timeInText, text));
        Long sent = record.time();
        return new Placement(id, shown != null || sent == null ? shown : Instant.ofEpochMilli(sent), null);
    }

    private static @Nullable JsonNode find(Optional<Pattern> field, String text) {
        return field.map(pattern -> pattern.matcher(text))
                .filter(Matcher::find)
                .map(match -> EventJson.parseOrNull(match.group(1)))
                .orElse(null);
    }

    private static List<@Nullable JsonNode> values(
            List<FieldPath> fields, Function<FieldPath, @Nullable JsonNode> value) {
        List<@Nullable JsonNode> values = new ArrayList<>(fields.size());
        fields.forEach(field -> values.add(value.apply(field)));
        return values;
    }
}
