package dev.cuebook.protocol;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Message;
import dev.cuebook.schema.Schema;
import dev.cuebook.schema.Violation;
import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Parses a record, finds its type, session and time, and validates it. Safe to share among threads. */
public final class EventValidator {
    private final Protocol protocol;
    private final Pattern sessionInText;
    private final Pattern timeInText;

    public EventValidator(Protocol protocol) {
        this.protocol = protocol;
        this.sessionInText = inText(protocol.session(), "\"([^\"]++)\"");
        this.timeInText = inText(protocol.time(), "([1-9]\\d{0,17})\\s*+[,}]");
    }

    private static Pattern inText(FieldPath field, String value) {
        return Pattern.compile("\"" + Pattern.quote(field.lastKey()) + "\"\\s*+:\\s*+" + value);
    }

    public ValidatedEvent validate(RawRecord record) {
        if (record.problem() != null) {
            return unreadable(record, record.problem());
        }
        try {
            JsonNode json = Json.parse(record.text(), record.location());
            return json.isObject()
                    ? validate(json)
                    : unreadable(
                            record,
                            (json.isMissingNode() ? "an empty record" : Json.show(json)) + " is not a JSON object");
        } catch (InvalidInputException invalid) {
            Finding syntax = invalid.toFinding(BuiltInRule.MALFORMED_EVENT);
            int line = syntax.location().line();
            return unreadable(
                    record, syntax.message() + (line > record.location().line() ? " (line " + line + ")" : ""));
        }
    }

    private ValidatedEvent validate(JsonNode json) {
        Schema envelope = protocol.envelope();
        List<Violation> malformed = new ArrayList<>(envelope == null ? List.of() : envelope.validate(json));
        JsonNode name = protocol.type().in(json);
        String written = name != null && name.isValueNode() ? name.asString("") : "";
        String type = protocol.schemas().containsKey(written) ? written : inOtherCase(written);
        String session = Protocol.session(unlessRejected(protocol.session(), json, malformed));
        Long time = protocol.time(unlessRejected(protocol.time(), json, malformed));
        if (type.equals(Protocol.UNKNOWN_TYPE) || !type.equals(written)) {
            reject(protocol.type(), json, String.join(" or ", protocol.schemas().keySet()), malformed);
        }
        if (session == null) {
            reject(protocol.session(), json, "the id of a session", malformed);
        }
        if (time == null) {
            reject(protocol.time(), json, "a time (" + protocol.timeUnit() + ")", malformed);
        }
        Schema schema = protocol.schemas().get(type);
        List<Violation> violations = new ArrayList<>(schema == null ? List.of() : schema.validate(json));
        violations.removeIf(violation -> ValidatedEvent.anyCovers(malformed, violation.pointer()));
        return new ValidatedEvent(json, type, session, time, malformed, violations);
    }

    /** An event that is named in the wrong letter case still takes its place. */
    private String inOtherCase(String written) {
        return protocol.schemas().keySet().stream()
                .filter(written::equalsIgnoreCase)
                .findFirst()
                .orElse(Protocol.UNKNOWN_TYPE);
    }

    private static @Nullable JsonNode unlessRejected(FieldPath field, JsonNode json, List<Violation> violations) {
        return ValidatedEvent.anyCovers(violations, field.pointer()) ? null : field.in(json);
    }

    /** Adds a violation for a field that cannot be used, unless the envelope has rejected it already. */
    private static void reject(FieldPath field, JsonNode json, String expected, List<Violation> violations) {
        if (!ValidatedEvent.anyCovers(violations, field.pointer())) {
            JsonNode value = field.in(json);
            String problem = field.dotted() + " is " + (value == null ? "missing" : Json.show(value));
            violations.add(new Violation(field.pointer(), new Message(problem, "expected " + expected), null));
        }
    }

    /** A record that does not parse may still show its session or its time, and so explain a gap. */
    public ValidatedEvent unreadable(RawRecord record, String problem) {
        String text = record.text();
        Matcher id = sessionInText.matcher(text);
        Matcher digits = timeInText.matcher(text);
        String session = null;
        Long time = null;
        if (id.find()) {
            session = Protocol.session(Json.MAPPER.stringNode(id.group(1)));
        } else {
            time = digits.find() ? protocol.time(Json.MAPPER.readTree(digits.group(1))) : record.time();
        }
        List<Violation> violations = List.of(new Violation("", Message.of(problem), null));
        return new ValidatedEvent(
                Json.MAPPER.missingNode(), Protocol.UNKNOWN_TYPE, session, time, violations, List.of());
    }
}
