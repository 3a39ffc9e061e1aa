package dev.cuebook.video.reporting;

import dev.cuebook.conformance.check.Selector;
import dev.cuebook.protocol.DerivedFields;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.protocol.TimeField;
import dev.cuebook.scenario.run.InvalidPlayerException;
import dev.cuebook.text.Json;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A bug of a player, declared in a {@code yaml fault} block. It rewrites a sound player's events, one change after another. */
public final class Fault {
    public static final Fault NONE = new Fault(List.of());

    private static final List<String> KINDS = List.of("set", "remove", "drop", "repeat");
    private static final List<String> CHOOSING = List.of("event", "where", "unless", "nth", "when");

    /** What is sent in the place of one event. */
    private interface Rewrite {
        Stream<ObjectNode> of(ObjectNode event, JsonNode variables);
    }

    /**
     * @param derived those that the events lack
     * @param nth which event of its type in a session, from 1
     */
    private record Change(
            Protocol protocol,
            DerivedFields derived,
            Selector events,
            Optional<Integer> nth,
            Optional<WrittenValue> when,
            Rewrite rewrite) {
        List<SentEvent> apply(List<SentEvent> sent) {
            ObjectNode variables = Json.MAPPER.createObjectNode();
            ArrayNode all = variables.putArray(Variables.EVENTS);
            sent.forEach(event -> all.add(derived.addTo(event.json())));
            Map<List<String>, Integer> counts = new HashMap<>();
            List<SentEvent> result = new ArrayList<>();
            for (SentEvent event : sent) {
                int number = counts.merge(List.of(event.session(), event.type()), 1, Integer::sum);
                JsonNode whole = derived.addTo(event.json());
                variables.set(Variables.EVENT, whole);
                boolean chosen = events.picks(event.type(), whole)
                        && nth.orElse(number) == number
                        && when.map(condition -> condition.holds(variables)).orElse(true);
                (chosen ? rewrite.of(event.json(), variables) : Stream.of(event.json()))
                        .forEach(json -> result.add(
                                json.equals(event.json())
                                        ? event
                                        : new SentEvent(
                                                protocol.typeOfDerived(derived.addTo(json))
                                                        .name(),
                                                json,
                                                event.moment(),
                                                event.session(),
                                                event.time())));
            }
            return result;
        }
    }

    private final List<Change> changes;

    private Fault(List<Change> changes) {
        this.changes = changes;
    }

    /**
     * The events of a player with this fault.
     *
     * @throws InvalidPlayerException if an expression fails
     */
    public List<SentEvent> apply(List<SentEvent> sound) {
        return InvalidPlayerException.guarding(() -> {
            List<SentEvent> events = sound;
            for (Change change : changes) {
                events = change.apply(events);
            }
            return events;
        });
    }

    /**
     * Reads one {@code kind: {options}}, or a list of them.
     *
     * @param encoded whether the declaration has "encode", and so writes the derived fields itself
     */
    static Fault read(Yaml block, Protocol protocol, boolean encoded) {
        List<Map.Entry<String, Yaml>> written = block.items().stream()
                .flatMap(item -> item.allow(KINDS).entries().entrySet().stream())
                .toList();
        if (written.isEmpty()) {
            throw block.invalid("this fault changes nothing; write one of " + String.join(", ", KINDS));
        }
        return new Fault(Mistakes.readEach(written, each -> change(each.getKey(), each.getValue(), protocol, encoded)));
    }

    private static Change change(String kind, Yaml options, Protocol protocol, boolean encoded) {
        options.allow(
                kind.equals("drop")
                        ? CHOOSING
                        : Stream.concat(CHOOSING.stream(), Stream.of("fields")).toList());
        Selector events = Selector.narrowed(options, protocol);
        Variables variables = Variables.ofFault(protocol, events.types());
        DerivedFields derived = encoded ? DerivedFields.NONE : protocol.derived();
        options.get("fields").ifPresent(fields -> refuseDerived(fields, derived));
        Rewrite rewrite = switch (kind) {
            case "set" -> setting(WrittenValue.Fields.read(options.require("fields"), variables));
            case "remove" -> removing(options.require("fields"), events, protocol);
            case "repeat" ->
                repeating(
                        WrittenValue.Fields.read(
                                options.get("fields").orElse(new Yaml.Mapping(options.location(), Map.of())),
                                variables),
                        protocol.time(),
                        derived);
            default -> (event, values) -> Stream.empty();
        };
        return new Change(
                protocol,
                derived,
                events,
                options.get("nth").map(Fault::nth),
                options.get("when").map(when -> WrittenValue.readCondition(when, variables)),
                rewrite);
    }

    /** The change would have no effect, since the field is derived anew from what is sent. */
    private static void refuseDerived(Yaml fields, DerivedFields derived) {
        Collection<String> names = fields instanceof Yaml.Mapping
                ? fields.entries().keySet()
                : fields.items().stream().map(Yaml::text).toList();
        for (String name : names) {
            if (derived.at(FieldPath.of(name))
                    .filter(field -> !field.replacesSentField())
                    .isPresent()) {
                throw fields.invalid(name + " is derived, and not sent; change the field that it is derived from");
            }
        }
    }

    private static int nth(Yaml written) {
        if (written.toJava() instanceof Integer number && number > 0) {
            return number;
        }
        throw written.invalid("nth is a whole number from 1, such as 2 for a session's second event of the type");
    }

    private static Rewrite setting(WrittenValue.Fields fields) {
        return (event, variables) -> Stream.of(fields.writeInto(event.deepCopy(), variables));
    }

    private static Rewrite removing(Yaml fields, Selector events, Protocol protocol) {
        return setting(new WrittenValue.Fields(fields.location(), Mistakes.readEach(fields.items(), field -> {
            FieldPath path = protocol.field(field.text(), field.location(), events.types())
                    .path();
            if (path.hasWildcard()) {
                throw field.invalid("name one field, without *");
            }
            return new WrittenValue.Field(path, new WrittenValue.Literal(field.location(), Json.MAPPER.missingNode()));
        })));
    }

    /** The copy is a little later, since with the same time it would count as a second delivery of one event. */
    private static Rewrite repeating(WrittenValue.Fields fields, @Nullable TimeField time, DerivedFields derived) {
        return (event, variables) -> {
            ObjectNode copy = event.deepCopy();
            if (time != null) {
                time.advance(copy, derived);
            }
            return Stream.of(event, fields.writeInto(copy, variables));
        };
    }
}
