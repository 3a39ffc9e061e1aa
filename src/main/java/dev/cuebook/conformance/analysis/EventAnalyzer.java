package dev.cuebook.conformance.analysis;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.conformance.check.Check;
import dev.cuebook.conformance.fastpath.EventTemplate;
import dev.cuebook.conformance.fastpath.EventTemplateBuilder;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Message;
import dev.cuebook.protocol.EventHash;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.schema.Schema;
import dev.cuebook.schema.Violation;
import dev.cuebook.text.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Parses and validates one record, and reduces it to what the checks need. Safe to share among threads. */
public final class EventAnalyzer {
    private final Protocol protocol;
    private final List<FieldPath> numbers;
    private final Map<String, SelectorEvaluator> markers = new HashMap<>();
    private final boolean formClaimed;
    private final boolean fitClaimed;
    private final Pattern sessionInText;
    private final Pattern timeInText;

    public EventAnalyzer(Protocol protocol, List<BoundCheck> duties, List<FieldPath> numbers) {
        this.protocol = protocol;
        this.numbers = numbers;
        Stream.concat(protocol.schemas().keySet().stream(), Stream.of(""))
                .forEach(type -> markers.put(type, new SelectorEvaluator(type, markers.size(), duties)));
        this.formClaimed = duties.stream().anyMatch(duty -> duty.check().role == Check.Role.FORM);
        this.fitClaimed = duties.stream().anyMatch(duty -> duty.check().role == Check.Role.FIT);
        this.sessionInText = inText(protocol.session(), "\"([^\"]++)\"");
        this.timeInText = inText(protocol.time(), "([1-9]\\d{0,17})\\s*+[,}]");
    }

    private static Pattern inText(FieldPath field, String value) {
        return Pattern.compile("\"" + Pattern.quote(field.lastKey()) + "\"\\s*+:\\s*+" + value);
    }

    public AnalyzedRecord analyze(RawRecord record, long heard) {
        try {
            JsonNode json = parse(record);
            if (!json.isObject()) {
                return unreadable(
                        record,
                        (json.isMissingNode() ? "an empty record" : Json.show(json)) + " is not a JSON object",
                        heard);
            }
            return event(record, json, heard);
        } catch (InvalidInputException invalid) {
            Finding fault = invalid.toFinding(BuiltInRule.MALFORMED_EVENT);
            boolean below = fault.location().line() > record.location().line();
            return unreadable(
                    record,
                    fault.message() + (below ? " (line " + fault.location().line() + ")" : ""),
                    heard);
        } catch (CannotRunException cannotRun) {
            throw new CannotRunException(record.location(), String.valueOf(cannotRun.getMessage()));
        }
    }

    private static JsonNode parse(RawRecord record) {
        if (record.problem() != null) {
            throw new InvalidInputException(record.location(), record.problem());
        }
        return Json.parse(record.text(), record.location());
    }

    private AnalyzedRecord event(RawRecord record, JsonNode json, long heard) {
        Schema envelope = protocol.envelope();
        List<Violation> malformed = envelope == null ? List.of() : envelope.validate(json);
        JsonNode name = protocol.type().in(json);
        String written = name != null && name.isValueNode() ? name.asString("") : "";
        String type = protocol.schemas().containsKey(written) ? written : inOtherCase(written);
        var reading = new ValidatedEvent(json, type, malformed, List.of());
        String session = Protocol.session(reading.usable(protocol.session()));
        Long time = protocol.time(reading.usable(protocol.time()));
        if (type.isEmpty() || !type.equals(written)) {
            reading = reading.lacking(
                    protocol.type(), String.join(" or ", protocol.schemas().keySet()));
        }
        reading = session != null ? reading : reading.lacking(protocol.session(), "the id of a session");
        reading = time != null ? reading : reading.lacking(protocol.time(), "a time (" + protocol.timeUnit() + ")");
        Schema schema = protocol.schemas().get(type);
        return sighting(
                record, schema == null ? reading : reading.misfitting(schema.validate(json)), session, time, heard);
    }

    /** An event named in the wrong case still takes its place. */
    private String inOtherCase(String written) {
        return protocol.schemas().keySet().stream()
                .filter(written::equalsIgnoreCase)
                .findFirst()
                .orElse("");
    }

    /** What does not parse may still name its session or its time, and so explain a gap. */
    public AnalyzedRecord unreadable(RawRecord record, String problem, long heard) {
        var reading = new ValidatedEvent(
                Json.MAPPER.missingNode(), "", List.of(new Violation("", Message.of(problem), null)), List.of());
        String text = record.text();
        Matcher id = sessionInText.matcher(text);
        Matcher digits = timeInText.matcher(text);
        if (id.find()) {
            return sighting(record, reading, Protocol.session(Json.MAPPER.stringNode(id.group(1))), null, heard);
        }
        return sighting(
                record,
                reading,
                null,
                digits.find() ? protocol.time(Json.MAPPER.readTree(digits.group(1))) : record.time(),
                heard);
    }

    private AnalyzedRecord sighting(
            RawRecord record, ValidatedEvent reading, @Nullable String session, @Nullable Long time, long heard) {
        SelectorEvaluator marker = Objects.requireNonNull(markers.get(reading.type()));
        SelectorMatches marks = marker.marks(reading);
        double[] values = new double[numbers.size()];
        for (int i = 0; i < values.length; i++) {
            JsonNode value = reading.usable(numbers.get(i));
            // A total that is missing, malformed or negative is unknown here; other checks speak of those.
            values[i] = value != null && value.isNumber() ? Json.number(value) : -1;
        }
        var event = new EventSummary(
                record.location(),
                marks,
                time == null ? 0 : time,
                EventHash.of(reading.json()),
                values,
                marker.charges(reading, marks),
                heard);
        // What no requirement claims is still a fault: a capture of rubbish never passes.
        List<Violation> unclaimed = formClaimed && fitClaimed
                ? List.of()
                : Stream.concat(
                                formClaimed ? Stream.empty() : reading.malformed().stream(),
                                fitClaimed ? Stream.empty() : reading.misfits().stream())
                        .toList();
        return new AnalyzedRecord(event, session, time != null, reading.json().isObject(), unclaimed);
    }

    /** A mould for the events that are written like this one. */
    public Optional<EventTemplate> mould(RawRecord record, AnalyzedRecord analyzed) {
        JsonNode json = parse(record);
        SelectorMatches marks = analyzed.event().marks();
        var maker = new EventTemplateBuilder(protocol, numbers);
        maker.dependOn(protocol.type().pointer());
        Stream.of(protocol.envelope(), protocol.schemas().get(marks.type()))
                .filter(Objects::nonNull)
                .forEach(schema -> schema.declareDependencies(json, "", maker));
        Objects.requireNonNull(markers.get(marks.type())).guard(json, marks, maker);
        return maker.make(record, json, analyzed);
    }
}
