package dev.cuebook.diff;

import dev.cuebook.diff.change.Change;
import dev.cuebook.diff.change.Change.Kind;
import dev.cuebook.diff.change.Impact;
import dev.cuebook.diff.schema.ComparedSchema;
import dev.cuebook.diff.schema.FieldChanges;
import dev.cuebook.diff.schema.ValueChange;
import dev.cuebook.finding.Location;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares what the front matter declares: the event types, where an event keeps what, and each type's fields. */
final class EventChanges {
    private EventChanges() {}

    static List<Change> between(@Nullable SpecRevision then, @Nullable SpecRevision now) {
        List<String> former = then == null ? List.of() : then.events();
        List<String> present = now == null ? List.of() : now.events();
        SpecRevision latest = Objects.requireNonNull(now == null ? then : now);
        List<Change> changes = new ArrayList<>();
        present.stream()
                .filter(event -> !former.contains(event))
                .forEach(event -> changes.add(new Change(
                        Kind.EVENT_ADDED,
                        event,
                        "event added",
                        Impact.CONSUMERS,
                        latest.declaration().require("events").require(event).location())));
        former.stream()
                .filter(event -> !present.contains(event))
                .forEach(event -> changes.add(
                        new Change(Kind.EVENT_REMOVED, event, "event removed", Impact.BOTH, latest.where("events"))));
        if (then != null && now != null) {
            changes.addAll(settings(then, now));
            changes.addAll(fields(then.eventSchemas(), now.eventSchemas(), event -> now.where("events")));
        }
        return changes;
    }

    private static List<Change> settings(SpecRevision then, SpecRevision now) {
        List<Change> changes = new ArrayList<>();
        for (String key : List.of("type", "session", "time", "time-unit")) {
            String former = then.declaration().get(key).map(Yaml::text).orElse("ms");
            String present = now.declaration().get(key).map(Yaml::text).orElse("ms");
            if (!former.equals(present)) {
                changes.add(new Change(
                        Kind.PROTOCOL_CHANGED,
                        "spec." + key,
                        "changed from `" + former + "` to `" + present + "`",
                        Impact.BOTH,
                        now.where(key)));
            }
        }
        List<String> order =
                now.events().stream().filter(then.events()::contains).toList();
        if (!order.equals(then.events().stream().filter(order::contains).toList())) {
            changes.add(new Change(
                    Kind.PROTOCOL_CHANGED,
                    "spec.events",
                    "events of the same instant are now taken in the order " + String.join(", ", order),
                    Impact.PLAYERS,
                    now.where("events")));
        }
        return changes;
    }

    /** Without a specification there are no event types, and each file of {@code schemas/} stands for one. */
    static List<Change> betweenFiles(Map<String, ComparedSchema> before, Map<String, ComparedSchema> after) {
        List<Change> changes = new ArrayList<>();
        after.keySet().stream()
                .filter(name -> !before.containsKey(name))
                .forEach(name -> changes.add(
                        new Change(Kind.SCHEMA_ADDED, name, "schema added", Impact.SAFE, new Location(name, 1))));
        before.keySet().stream()
                .filter(name -> !after.containsKey(name))
                .forEach(name -> changes.add(
                        new Change(Kind.SCHEMA_REMOVED, name, "schema removed", Impact.BOTH, new Location(name, 1))));
        changes.addAll(fields(before, after, name -> new Location(name, 1)));
        return changes;
    }

    /** A field that changed alike in several events, as one of the envelope does, is one change. */
    private static List<Change> fields(
            Map<String, ComparedSchema> then, Map<String, ComparedSchema> now, Function<String, Location> declared) {
        Map<List<Object>, Change> changes = new LinkedHashMap<>();
        now.forEach((event, schema) -> {
            for (ValueChange found :
                    new FieldChanges(declared.apply(event)).between(then.getOrDefault(event, schema), schema)) {
                String field =
                        found.path().isEmpty() ? "(as a whole)" : found.path().replaceFirst("^\\.", "");
                Location at = found.place() == null || schema.schemas() == null
                        ? declared.apply(event)
                        : schema.schemas().locate(found.place());
                changes.merge(
                        List.of(field, found.message(), found.impact()),
                        new Change(found.kind(), field, found.message(), found.impact(), at).in(List.of(event)),
                        (first, next) -> first.in(Stream.concat(first.events().stream(), Stream.of(event))
                                .distinct()
                                .toList()));
            }
        });
        return List.copyOf(changes.values());
    }
}
