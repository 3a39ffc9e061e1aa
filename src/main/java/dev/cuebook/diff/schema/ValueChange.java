package dev.cuebook.diff.schema;

import dev.cuebook.diff.change.ChangeKind;
import dev.cuebook.diff.change.Impact;
import dev.cuebook.schema.document.SchemaNode;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A change within a value, before it is known in which events it lies.
 *
 * @param path from the compared value, such as {@code .buyer.name} or {@code .items[]}; empty for the value itself
 * @param place in the present schema, if any part of that still describes the value
 */
public record ValueChange(
        String path,
        ChangeKind kind,
        String message,
        Impact impact,
        @Nullable SchemaNode place) {

    /** A change to the value itself, at the first of the given places or else where the value is described. */
    static ValueChange of(
            ChangeKind kind, String message, Impact impact, List<SchemaNode> places, ComparedSchema present) {
        return new ValueChange(
                "",
                kind,
                message,
                impact,
                Stream.concat(places.stream(), present.subschemas().stream())
                        .findFirst()
                        .orElse(null));
    }

    ValueChange under(String step, ComparedSchema parent) {
        return new ValueChange(
                step + path,
                kind,
                message,
                impact,
                place != null ? place : parent.subschemas().stream().findFirst().orElse(null));
    }

    ValueChange with(String words, Impact other) {
        return new ValueChange(path, kind, words, other, place);
    }

    boolean isSameAs(ValueChange other) {
        return path.equals(other.path) && message.equals(other.message);
    }
}
