package dev.cuebook.conformance;

import dev.cuebook.schema.Json;
import dev.cuebook.schema.Violation;
import dev.cuebook.source.Location;
import dev.cuebook.source.Mistake;
import dev.cuebook.source.Rule;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** Validates one record, and finds its session and time. */
record Intake(Protocol protocol) {
    private static final Pattern UUID_TEXT = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    Reading read(Location at, String text) {
        JsonNode json;
        try {
            json = Json.parse(text, at);
        } catch (Mistake mistake) {
            return unreadable(mistake.as(Rule.MALFORMED_EVENT).message());
        }
        if (!json.isObject()) {
            return unreadable(Json.show(json) + " is not a JSON object");
        }
        List<Violation> malformed = new ArrayList<>(
                protocol.envelope() == null ? List.of() : protocol.envelope().validate(json, ""));
        String written = json.at(protocol.type()).asString("");
        // An event named in the wrong case still takes its place.
        String type = protocol.schemas().containsKey(written)
                ? written
                : protocol.schemas().keySet().stream()
                        .filter(written::equalsIgnoreCase)
                        .findFirst()
                        .orElse("");
        var reading = new Reading(json, type, protocol.schemas().get(type), malformed, new ArrayList<>());
        require(
                reading,
                protocol.type(),
                !type.isEmpty() && type.equals(written),
                String.join(" or ", protocol.schemas().keySet()));
        require(reading, protocol.session(), session(reading).isPresent(), "the id of a session");
        require(reading, protocol.time(), time(reading).isPresent(), "a time (" + protocol.timeUnit() + ")");
        if (reading.schema() != null) {
            reading.misfits()
                    .addAll(reading.schema().validate(json, "").stream()
                            .filter(violation -> !reading.rejected(violation.pointer()))
                            .toList());
        }
        return reading;
    }

    private static Reading unreadable(String problem) {
        return new Reading(Json.MAPPER.missingNode(), "", null, List.of(new Violation("", problem, null)), List.of());
    }

    private static void require(Reading reading, String pointer, boolean usable, String expected) {
        if (!usable && !reading.rejected(pointer)) {
            JsonNode value = reading.json().at(pointer);
            reading.malformed()
                    .add(new Violation(
                            pointer,
                            Json.dotted(pointer) + " is " + (value.isMissingNode() ? "missing" : Json.show(value))
                                    + "; expected " + expected,
                            null));
        }
    }

    Optional<String> session(Reading reading) {
        return Optional.of(reading.json().at(protocol.session()))
                .filter(id -> (id.isString() || id.isNumber()) && !reading.rejected(protocol.session()))
                .map(id -> normal(id.asString()));
    }

    /** The session that a line names although it does not parse. */
    Optional<String> sessionInText(String text) {
        String key = protocol.session().substring(protocol.session().lastIndexOf('/') + 1);
        return Pattern.compile("\"" + Pattern.quote(key) + "\"\\s*:\\s*\"([^\"]+)\"")
                .matcher(text)
                .results()
                .findFirst()
                .map(match -> normal(match.group(1)));
    }

    private static String normal(String id) {
        return UUID_TEXT.matcher(id).matches() ? id.toLowerCase(Locale.ROOT) : id;
    }

    Optional<Long> time(Reading reading) {
        JsonNode time = reading.json().at(protocol.time());
        if (reading.rejected(protocol.time())) {
            return Optional.empty();
        }
        if (!protocol.timeUnit().equals("iso")) {
            return Optional.of(time)
                    .filter(JsonNode::isNumber)
                    .map(number -> Math.round(number.numberValue().doubleValue()
                            * (protocol.timeUnit().equals("s") ? 1000 : 1)));
        }
        try {
            return Optional.of(
                    OffsetDateTime.parse(time.asString("")).toInstant().toEpochMilli());
        } catch (DateTimeException | ArithmeticException e) {
            return Optional.empty();
        }
    }
}
