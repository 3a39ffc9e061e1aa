package dev.cuebook.diff;

import dev.cuebook.conformance.check.Durations;
import dev.cuebook.diff.change.Change;
import dev.cuebook.diff.change.Change.Kind;
import dev.cuebook.diff.change.Impact;
import dev.cuebook.diff.schema.ComparedSchema;
import dev.cuebook.diff.schema.FieldChanges;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.Fence;
import dev.cuebook.spec.Requirement;
import dev.cuebook.text.CanonicalJson;
import dev.cuebook.text.Json;
import dev.cuebook.text.Yaml;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Compares the checks of a requirement by what they say: the order of keys and lists, the split into blocks and the
 * unit of a duration make no difference. If it is unknown whether a change to an option is stricter or looser, it counts as
 * breaking everyone.
 */
final class CheckChanges {
    /** Kinds that find more failures the more events they look at. */
    private static final Set<String> PER_EVENT = Set.of(
            "fits-schema",
            "matches",
            "absent",
            "keys",
            "no-values",
            "known-keys",
            "constant",
            "at-most-once",
            "nothing-after");

    private record WrittenCheck(String kind, Map<String, Yaml> options, Location location) {}

    private CheckChanges() {}

    /** @param exposed whom the requirement binds */
    static List<Change> between(Requirement before, Requirement after, Impact exposed) {
        List<WrittenCheck> removed = checks(before);
        List<WrittenCheck> added = checks(after);
        added.removeIf(check -> closest(check, removed)
                .filter(former -> options(after.id(), former, check, exposed).isEmpty())
                .map(removed::remove)
                .orElse(false));
        List<Change> changes = new ArrayList<>();
        for (WrittenCheck check : added) {
            Optional<WrittenCheck> former = closest(check, removed);
            former.ifPresent(removed::remove);
            changes.addAll(former.map(found -> options(after.id(), found, check, exposed))
                    .orElseGet(() -> List.of(new Change(
                            Kind.CHECK_ADDED,
                            after.id(),
                            "check `" + check.kind() + "` added",
                            Impact.PLAYERS.within(exposed),
                            check.location()))));
        }
        for (WrittenCheck check : removed) {
            changes.add(new Change(
                    Kind.CHECK_REMOVED,
                    after.id(),
                    "check `" + check.kind() + "` removed",
                    Impact.CONSUMERS.within(exposed),
                    after.location()));
        }
        return changes;
    }

    private static Optional<WrittenCheck> closest(WrittenCheck check, List<WrittenCheck> among) {
        return among.stream()
                .filter(other -> other.kind().equals(check.kind()))
                .min(Comparator.comparing(
                        other -> options("", other, check, Impact.BOTH).size()));
    }

    private static List<Change> options(String id, WrittenCheck before, WrittenCheck after, Impact exposed) {
        Set<String> keys = new LinkedHashSet<>(after.options().keySet());
        keys.addAll(before.options().keySet());
        List<Change> changes = new ArrayList<>();
        for (String key : keys) {
            Yaml former = before.options().get(key);
            Yaml present = after.options().get(key);
            if (!canonicalItems(former).equals(canonicalItems(present))) {
                String how = present == null
                        ? "`" + show(former) + "` removed"
                        : former == null
                                ? "`" + show(present) + "` added"
                                : "changed from `" + show(former) + "` to `" + show(present) + "`";
                changes.add(new Change(
                        Kind.CHECK_CHANGED,
                        id,
                        "check `" + after.kind() + "`: " + key + " " + how,
                        impact(after.kind(), key, former, present).within(exposed),
                        present == null ? after.location() : present.location()));
            }
        }
        return changes;
    }

    private static Impact impact(String kind, String key, @Nullable Yaml before, @Nullable Yaml after) {
        if (key.equals("message") || key.equals("hint")) {
            return Impact.SAFE;
        }
        if (kind.equals("matches") && (key.equals("fields") || key.equals("schema"))) {
            return FieldChanges.impact(fragment(key, before), fragment(key, after));
        }
        if (key.equals("next") && before != null && after != null) {
            return impactOfTransitions(before, after);
        }
        Set<String> former = canonicalItems(before);
        Set<String> present = canonicalItems(after);
        Impact listed = Impact.of(!former.containsAll(present), !present.containsAll(former));
        Impact narrowed = before == null ? Impact.CONSUMERS : after == null ? Impact.PLAYERS : Impact.BOTH;
        boolean perEvent = PER_EVENT.contains(kind);
        if (narrowed != Impact.BOTH && (key.equals("by") || (kind.equals("ends") && key.equals("within")))) {
            return narrowed.reversed();
        }
        if ((kind.equals("first") && key.equals("unless"))
                || (key.equals("per")
                        && Set.of("at-most-once", "constant", "nothing-after").contains(kind))) {
            return narrowed;
        }
        return switch (key) {
            case "fields", "values" -> listed;
            case "except", "except-one" -> listed.reversed();
            case "tolerance" -> impactOfDuration(before, after);
            // A deadline for some kinds; for the others, the stretch of time that they watch.
            case "within" ->
                !perEvent
                        ? impactOfDuration(before, after)
                        : narrowed == Impact.BOTH
                                ? impactOfDuration(before, after).reversed()
                                : narrowed;
            case "event" -> !perEvent ? Impact.BOTH : narrowed == Impact.BOTH ? listed : narrowed;
            case "where", "unless", "before", "after" -> perEvent ? narrowed : Impact.BOTH;
            default -> Impact.BOTH;
        };
    }

    /** Naming another type also changes which events are passed over, which can break anyone. */
    private static Impact impactOfTransitions(Yaml before, Yaml after) {
        if (!before.entries().keySet().equals(after.entries().keySet())) {
            return Impact.BOTH;
        }
        Set<List<String>> former = transitions(before);
        Set<List<String>> present = transitions(after);
        return Impact.of(!present.containsAll(former), !former.containsAll(present));
    }

    private static Set<List<String>> transitions(Yaml next) {
        return next.entries().entrySet().stream()
                .flatMap(from -> canonicalItems(from.getValue()).stream().map(to -> List.of(from.getKey(), to)))
                .collect(Collectors.toSet());
    }

    private static Impact impactOfDuration(@Nullable Yaml before, @Nullable Yaml after) {
        int change =
                duration(after).orElse(Duration.ZERO).compareTo(duration(before).orElse(Duration.ZERO));
        return Impact.of(change < 0, change > 0);
    }

    private static Optional<Duration> duration(@Nullable Yaml value) {
        return value instanceof Yaml.Scalar scalar ? Durations.parse(scalar.value()) : Optional.empty();
    }

    /** The fields of {@code matches} are compared as a schema in which each is a pattern, since each only constrains. */
    private static ComparedSchema fragment(String key, @Nullable Yaml value) {
        JsonNode node = value == null ? Json.MAPPER.createObjectNode() : Json.of(value);
        return ComparedSchema.inline(
                key.equals("fields") ? Json.MAPPER.createObjectNode().set("patternProperties", node) : node);
    }

    /** An option as the set of its items, one value being a list of one. */
    static Set<String> canonicalItems(@Nullable Yaml value) {
        return value == null
                ? Set.of()
                : value.items().stream()
                        .map(item -> duration(item).map(Duration::toString).orElseGet(() -> unordered(Json.of(item))))
                        .collect(Collectors.toSet());
    }

    private static String unordered(JsonNode value) {
        if (value.isObject()) {
            return value.properties().stream()
                    .map(member -> member.getKey() + ":" + unordered(member.getValue()))
                    .sorted()
                    .toList()
                    .toString();
        }
        return value.isArray()
                ? value.valueStream()
                        .map(CheckChanges::unordered)
                        .sorted()
                        .toList()
                        .toString()
                : CanonicalJson.of(value);
    }

    static String show(@Nullable Yaml value) {
        if (value instanceof Yaml.Mapping mapping) {
            return mapping.values().entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + show(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof Yaml.Scalar scalar) {
            return scalar.plain() ? scalar.value() : '"' + scalar.value() + '"';
        }
        return value == null
                ? ""
                : value.items().stream().map(CheckChanges::show).collect(Collectors.joining(", ", "[", "]"));
    }

    private static List<WrittenCheck> checks(Requirement requirement) {
        List<WrittenCheck> checks = new ArrayList<>();
        for (Fence fence : requirement.checkBlocks()) {
            try {
                for (Yaml item :
                        Yaml.parse(fence.text(), fence.location().plus(1)).items()) {
                    item.entries().forEach((kind, options) -> {
                        if (!kind.equals("manual")) {
                            checks.add(new WrittenCheck(kind, options.entries(), options.location()));
                        }
                    });
                }
            } catch (InvalidInputException invalid) {
                // A block that cannot be read checks nothing, and is compared as such; build reports the error.
            }
        }
        return checks;
    }
}
