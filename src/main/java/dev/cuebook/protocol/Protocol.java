package dev.cuebook.protocol;

import dev.cuebook.capture.EventRecognizer;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.schema.Schema;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.text.Yaml;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What the {@code spec} of the front matter declares about events.
 *
 * @param batch where a record has its events, if the protocol sends several in one
 * @param typeField none if types are told by shape
 * @param time none if events are in the order of their file
 * @param types by name, in the order that breaks ties in time
 * @param heading the fields whose values describe a session in reports
 * @param inSeconds the fields whose durations are in seconds, and not in milliseconds
 * @param stored how a backend changes events when it stores them
 * @param onlyEvents whether the protocol allows nothing else on its stream
 * @param inResponses whether events also come in HTTP responses
 */
public record Protocol(
        String name,
        DerivedFields derived,
        @Nullable FieldPath batch,
        @Nullable FieldPath typeField,
        SessionFields session,
        @Nullable TimeField time,
        Ties ties,
        @Nullable Schema envelope,
        Map<String, EventType> types,
        List<FieldPath> heading,
        List<FieldPath> inSeconds,
        StoredForm stored,
        boolean onlyEvents,
        boolean inResponses,
        SchemaLibrary library) {

    /** What orders the events of a session that have the same time. */
    public enum Ties {
        TYPE,
        FILE
    }

    /**
     * Reads the {@code spec} of a page's front matter, whose paths start from {@code folder}.
     *
     * @throws InvalidInputException with all that is wrong in it
     */
    public static Protocol read(Yaml spec, Path folder, SchemaLibrary library) {
        return new ProtocolReader(spec, folder, library).read();
    }

    /** The first type that a sent event is of, by name or by shape; else {@code "*"}; else {@link EventType#UNKNOWN}. */
    public EventType typeOf(JsonNode sent) {
        return typeOfDerived(derived.addTo(sent));
    }

    /** The same for an event that has its derived fields. */
    public EventType typeOfDerived(JsonNode event) {
        String written = writtenType(event);
        for (EventType type : types.values()) {
            if (type.hasShape()
                    ? type.matchesShapeOf(event)
                    : !type.name().equals(EventType.OTHER)
                            && (typeField == null || type.name().equals(written))) {
                return type;
            }
        }
        return types.getOrDefault(EventType.OTHER, EventType.UNKNOWN);
    }

    /** What stands in an event's type field; empty if nothing does. */
    String writtenType(JsonNode event) {
        JsonNode value = typeField == null ? null : typeField.in(event);
        return value != null && value.isValueNode() ? value.asString("") : "";
    }

    /** The fields whose values {@link #typeOf} looks at. */
    public List<FieldPath> fieldsOfType() {
        return Stream.concat(
                        Stream.ofNullable(typeField),
                        types.values().stream()
                                .flatMap(type -> type.where().stream())
                                .map(FieldCondition::field))
                .toList();
    }

    public List<EventType> typesAndUnknown() {
        return Stream.concat(types.values().stream(), Stream.of(EventType.UNKNOWN))
                .toList();
    }

    /** The schema of each type that has one. */
    public Map<String, Schema> schemas() {
        Map<String, Schema> schemas = new LinkedHashMap<>();
        types.forEach(
                (name, type) -> Optional.ofNullable(type.schema()).ifPresent(schema -> schemas.put(name, schema)));
        return schemas;
    }

    /** Those that an event of a type must fit: the envelope, and its own. */
    public List<Schema> schemasOf(EventType type) {
        return Stream.of(envelope, type.schema()).filter(Objects::nonNull).toList();
    }

    /** What the schemas of some types define at a path; an {@link InvalidInputException} at {@code where} if nothing. */
    public DefinedField field(String dotted, Location where, Collection<EventType> among) {
        return DefinedField.at(FieldPath.of(dotted), where, this, among);
    }

    /** An event with its derived fields. */
    public DefinedField wholeEvent(Collection<EventType> among) {
        return DefinedField.whole(this, among, derived);
    }

    /** An event as schemas and checks of keys see it: without derived fields. */
    public DefinedField sentEvent(Collection<EventType> among) {
        return DefinedField.whole(this, among, DerivedFields.NONE);
    }

    /** What its events look like among other text. */
    public EventRecognizer recognizer() {
        return new EventRecognizer(OuterKeys.of(this));
    }
}
