package dev.cuebook.diff;

import dev.cuebook.diff.change.Change;
import dev.cuebook.diff.change.ChangeKind;
import dev.cuebook.diff.change.Impact;
import dev.cuebook.diff.schema.ComparedSchema;
import dev.cuebook.diff.schema.FieldChanges;
import dev.cuebook.diff.schema.ValueChange;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.protocol.DerivedFields;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares what the front matter declares: the types, the fields that hold type, session and time, and the schemas. */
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
                        ChangeKind.EVENT_ADDED,
                        event,
                        "event added",
                        Impact.CONSUMERS,
                        latest.entry(event).location())));
        former.stream()
                .filter(event -> !present.contains(event))
                .forEach(event -> changes.add(new Change(
                        ChangeKind.EVENT_REMOVED, event, "event removed", Impact.BOTH, latest.where("events"))));
        if (then != null && now != null) {
            changes.addAll(settings(then, now));
            changes.addAll(fields(then.eventSchemas(), now.eventSchemas(), event -> now.where("events")));
            changes.addAll(
                    fields(then.referringFragments(), now.referringFragments(), fragment -> now.where("events")));
        }
        return changes;
    }

    private static List<Change> settings(SpecRevision then, SpecRevision now) {
        List<Change> changes = new ArrayList<>();
        for (String key : List.of(
                "batch",
                "type",
                "session",
                "opens-session",
                "time",
                "time-unit",
                "ties",
                "seconds",
                "only-events",
                "events-in-responses")) {
            compare("spec.", key, then.declaration(), now.declaration()).ifPresent(changes::add);
        }
        changes.addAll(derivedFields(then, now));
        if (!then.spec().playerBlocks().isEmpty() && !now.spec().playerBlocks().isEmpty()) {
            for (String key : List.of("warning", "tolerated-after-failure")) {
                compare("steps.", key, stepSettings(then), stepSettings(now)).ifPresent(changes::add);
            }
        }
        for (String event : now.events()) {
            if (then.events().contains(event)) {
                for (String key : List.of("has", "where", "session")) {
                    compare("spec.events." + event + ".", key, then.entry(event), now.entry(event))
                            .ifPresent(changes::add);
                }
            }
        }
        List<String> order =
                now.events().stream().filter(then.events()::contains).toList();
        if (!order.equals(then.events().stream().filter(order::contains).toList())) {
            changes.add(new Change(
                    ChangeKind.PROTOCOL_CHANGED,
                    "spec.events",
                    (now.spec().protocol().typeField() == null
                                    ? "types are now tried, and ties broken, in the order "
                                    : "events of the same instant are now taken in the order ")
                            + String.join(", ", order),
                    Impact.PLAYERS,
                    now.where("events")));
        }
        return changes;
    }

    /** Even a new derived field can break a player, since an event on which its expression fails is an error. */
    private static List<Change> derivedFields(SpecRevision then, SpecRevision now) {
        DerivedFields former = then.spec().protocol().derived();
        DerivedFields present = now.spec().protocol().derived();
        List<Change> changes = new ArrayList<>();
        for (DerivedFields.Field field : present.all()) {
            DerivedFields.Field old = former.named(field.name()).orElse(null);
            if (old == null) {
                changes.add(
                        derivedChange(field, "added as `" + field.oneLine() + "`", Impact.PLAYERS, field.location()));
            } else if (!old.withoutSpaces().equals(field.withoutSpaces())) {
                changes.add(derivedChange(
                        field,
                        "changed from `" + old.oneLine() + "` to `" + field.oneLine() + "`",
                        Impact.BOTH,
                        field.location()));
            } else if (!old.inputs().equals(field.inputs())) {
                changes.add(derivedChange(field, "now reads other derived fields", Impact.BOTH, field.location()));
            }
        }
        former.all().stream()
                .filter(old -> present.named(old.name()).isEmpty())
                .forEach(old -> changes.add(derivedChange(old, "removed", Impact.BOTH, now.where("derive"))));
        return changes;
    }

    private static Change derivedChange(DerivedFields.Field field, String message, Impact impact, Location at) {
        return new Change(ChangeKind.PROTOCOL_CHANGED, "spec.derive." + field.name(), message, impact, at);
    }

    /** What stands under {@code steps} in the declaration of the reference player. */
    private static Yaml stepSettings(SpecRevision revision) {
        try {
            return revision.spec().playerBlocks().stream()
                    .flatMap(block -> Yaml.parse(block.text(), block.location().plus(1)).get("steps").stream())
                    .findFirst()
                    .orElse(new Yaml.Mapping(revision.spec().location(), Map.of()));
        } catch (InvalidInputException invalid) {
            throw new CannotRunException(String.valueOf(invalid.getMessage()), invalid);
        }
    }

    /** Each of these settings decides how events are read, so a change to one can break anyone. */
    private static Optional<Change> compare(String prefix, String key, Yaml then, Yaml now) {
        Yaml former = setting(then, prefix, key);
        Yaml present = setting(now, prefix, key);
        return OptionChange.asSet(former).equals(OptionChange.asSet(present))
                ? Optional.empty()
                : Optional.of(new Change(
                        ChangeKind.PROTOCOL_CHANGED,
                        prefix + key,
                        "changed from `" + OptionChange.show(former) + "` to `" + OptionChange.show(present) + "`",
                        Impact.BOTH,
                        present.location()));
    }

    /** As it is written, or else its default. */
    private static Yaml setting(Yaml mapping, String prefix, String key) {
        String otherwise = switch (key) {
            case "time-unit" -> "ms";
            case "ties" -> "type";
            case "only-events", "events-in-responses" -> "false";
            case "session" -> prefix.equals("spec.") ? "none" : "true";
            default -> "none";
        };
        return (mapping instanceof Yaml.Mapping ? mapping.get(key) : Optional.<Yaml>empty())
                .orElse(new Yaml.Scalar(mapping.location(), otherwise, true));
    }

    /** Compares schemas by the names of their files, each of which stands where an event type would. */
    static List<Change> betweenFiles(Map<String, ComparedSchema> before, Map<String, ComparedSchema> after) {
        List<Change> changes = new ArrayList<>();
        after.keySet().stream()
                .filter(name -> !before.containsKey(name))
                .forEach(name -> changes.add(new Change(
                        ChangeKind.SCHEMA_ADDED, name, "schema added", Impact.SAFE, new Location(fileOf(name), 1))));
        before.keySet().stream()
                .filter(name -> !after.containsKey(name))
                .forEach(name -> changes.add(new Change(
                        ChangeKind.SCHEMA_REMOVED,
                        name,
                        "schema removed",
                        Impact.BOTH,
                        new Location(fileOf(name), 1))));
        changes.addAll(fields(before, after, name -> new Location(fileOf(name), 1)));
        return changes;
    }

    /** {@code a.json} for both {@code a.json} and {@code a.json#/$defs/id}. */
    static String fileOf(String schema) {
        return schema.replaceFirst("(?s)#/.*", "");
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
