package dev.cuebook.conformance.check;

import dev.cuebook.expression.BooleanExpression;
import dev.cuebook.expression.Explanation;
import dev.cuebook.expression.Shape;
import dev.cuebook.finding.Location;
import dev.cuebook.protocol.DefinedField;
import dev.cuebook.protocol.EventType;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.text.Suggestions;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The {@code that} or {@code when} of a check, checked against the schemas, and what it reads of each event. */
public final class CheckExpression {
    static final String EVENT = "event";
    static final String EARLIER = "earlier";
    static final String FIRST = "first";
    static final String LAST = "last";

    private final String option;
    private final Location location;
    private final Protocol protocol;
    private final Selector subject;
    private final FieldShape event;
    /** By the name of each type of which it reads earlier events. */
    private final Map<String, FieldShape> remembered = new LinkedHashMap<>();

    /** What it reads of an earlier event whose type it calculates. */
    private @Nullable FieldShape ofAnyType;

    private final BooleanExpression expression;

    CheckExpression(String option, Yaml written, Selector subject, Protocol protocol) {
        this.option = option;
        this.location = written.location();
        this.protocol = protocol;
        this.subject = subject;
        this.event = new FieldShape(protocol, subject.types(), location);
        this.expression = new BooleanExpression(
                written,
                Map.of(EVENT, event, EARLIER, new ByType(true), FIRST, new ByType(false), LAST, new ByType(false)),
                EVENT);
    }

    /** {@code that} or {@code when}. */
    public String option() {
        return option;
    }

    public Location location() {
        return location;
    }

    BooleanExpression.Result test(JsonNode variables) {
        return expression.test(variables);
    }

    /** Why it has the value that {@link #test} gave. */
    Explanation explain(JsonNode variables, boolean truth) {
        return expression.explain(variables, truth);
    }

    /** The types of which it reads earlier events. */
    List<String> typesRemembered() {
        return List.copyOf(remembered.keySet());
    }

    /** Those of them that it names. */
    Stream<EventType> typesNamed() {
        return ofAnyType != null ? Stream.empty() : remembered.keySet().stream().map(protocol.types()::get);
    }

    Stream<DefinedField> fieldsNamed() {
        return Stream.concat(Stream.of(event, ofAnyType), remembered.values().stream())
                .filter(Objects::nonNull)
                .flatMap(FieldShape::fieldsNamed);
    }

    /** What it reads of an event of a type, as the subject or as an earlier event. */
    public List<Projection> reads(EventType type) {
        List<Projection> reads = new ArrayList<>();
        if (subject.mayPick(type)) {
            reads.add(event.read());
        }
        Stream.of(remembered.get(type.name()), ofAnyType)
                .filter(Objects::nonNull)
                .forEach(shape -> reads.add(shape.read()));
        return reads;
    }

    /** What it reads of the subject. */
    Projection readOfSubject() {
        return event.read();
    }

    private FieldShape remember(String type) {
        return remembered.computeIfAbsent(
                type, first -> new FieldShape(protocol, List.of(protocol.types().get(type)), location));
    }

    /** The shape of {@code earlier}, which has a list for each type, or of {@code first} or {@code last}. */
    private final class ByType implements Shape {
        private final boolean hasLists;

        ByType(boolean hasLists) {
            this.hasLists = hasLists;
        }

        @Override
        public Optional<String> whyNoKey(String key) {
            EventType type = protocol.types().get(key);
            if (type == null) {
                String fix = protocol.types().keySet().stream()
                        .filter(name -> name.matches("(?s)" + Pattern.quote(key) + "\\W.*"))
                        .findFirst()
                        .map(name -> "; write ['" + name + "'] in place of ." + name)
                        .orElseGet(() -> Suggestions.hint(key, protocol.types().keySet()));
                return Optional.of("unknown event " + key + " (the events are "
                        + String.join(", ", protocol.types().keySet()) + ")" + fix);
            }
            return type.inSession()
                    ? Optional.empty()
                    : Optional.of(key + " is judged alone (session: false), so it never comes before another event");
        }

        @Override
        public Shape key(String key) {
            Shape one = whyNoKey(key).isEmpty() ? remember(key) : new FieldShape(protocol, List.of(), location);
            return hasLists ? new ListOf(one) : one;
        }

        /** As in {@code last[event.type]}, which can be an event of any type. */
        @Override
        public Shape anyItem() {
            if (ofAnyType == null) {
                ofAnyType = new FieldShape(protocol, typesInSession(), location);
                typesInSession().forEach(type -> remember(type.name()));
            }
            return hasLists ? new ListOf(ofAnyType) : ofAnyType;
        }

        @Override
        public void readWhole() {
            anyItem().readWhole();
        }

        @Override
        public boolean mayBe(String type) {
            return type.equals("object");
        }
    }

    private List<EventType> typesInSession() {
        return protocol.types().values().stream().filter(EventType::inSession).toList();
    }

    /** The shape of {@code earlier.TYPE}. */
    private record ListOf(Shape anyItem) implements Shape {
        @Override
        public Shape key(String key) {
            return anyItem;
        }

        @Override
        public void readWhole() {
            anyItem.readWhole();
        }

        @Override
        public boolean mayBe(String type) {
            return type.equals("array");
        }
    }
}
