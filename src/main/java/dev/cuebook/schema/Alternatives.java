package dev.cuebook.schema;

import dev.cuebook.schema.Rejection.Branch;
import dev.cuebook.schema.document.RefResolver;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/**
 * Keeps one rejection for each value that fails a {@code oneOf} or an {@code anyOf}: the first from the branch that the
 * value was meant for. Safe to share among threads.
 */
final class Alternatives {
    /** One list of branches, applied to one value. */
    private record Choice(String list, List<String> keys) {}

    /**
     * How a value fared in one branch.
     *
     * @param tags a tag is a key for which the branches list different values, such as "kind". Each tag whose value
     *     this branch lists counts +1, and each whose value it does not list, -1
     * @param knownKeys how many of the value's keys the branch defines
     */
    private record BranchFit(List<Rejection> rejections, boolean wrongType, int tags, int knownKeys, int shallowest) {
        static final Comparator<BranchFit> NEAREST_FIRST = Comparator.comparing(BranchFit::wrongType)
                .thenComparingInt(fit -> -fit.tags)
                .thenComparingInt(fit -> -fit.knownKeys)
                .thenComparingInt(fit -> -fit.shallowest)
                .thenComparingInt(fit -> fit.rejections.size());
    }

    private final RefResolver refs;
    private final Map<String, Map<String, List<JsonNode>>> keysByBranch = new ConcurrentHashMap<>();

    Alternatives(RefResolver refs) {
        this.refs = refs;
    }

    List<Rejection> narrow(List<Rejection> rejections, JsonNode value) {
        List<Rejection> explaining =
                rejections.stream().filter(each -> !each.fitsNoBranch()).toList();
        return narrow(explaining.isEmpty() ? rejections : explaining, 0, value);
    }

    /** @param level how many branches have been chosen on the way to all of these */
    private List<Rejection> narrow(List<Rejection> rejections, int level, JsonNode value) {
        Map<Object, List<Rejection>> groups = new LinkedHashMap<>();
        for (Rejection rejection : rejections) {
            Object group = isInBranch(rejection, level) ? choice(rejection, level) : groups.size();
            groups.computeIfAbsent(group, key -> new ArrayList<>()).add(rejection);
        }
        return groups.values().stream()
                .map(group -> isInBranch(group.get(0), level) ? choose(group, level, value) : group.get(0))
                .toList();
    }

    private static boolean isInBranch(Rejection rejection, int level) {
        return level < rejection.origin().branches().size();
    }

    private static Choice choice(Rejection rejection, int level) {
        Branch branch = rejection.origin().branches().get(level);
        List<String> keys = rejection.keys();
        return new Choice(branch.list().address(), keys.subList(0, Math.min(branch.depth(), keys.size())));
    }

    private Rejection choose(List<Rejection> rejections, int level, JsonNode whole) {
        List<String> keys = choice(rejections.get(0), level).keys();
        JsonNode value = whole.at(keys.stream().reduce("", Json::child));
        SchemaNode list = rejections.get(0).origin().branches().get(level).list();
        List<BranchFit> fits = new ArrayList<>();
        rejections.stream()
                .collect(Collectors.groupingBy(
                        each -> each.origin().branches().get(level).index(), LinkedHashMap::new, Collectors.toList()))
                .forEach((index, own) -> fits.add(
                        fit(narrow(own, level + 1, whole), list, list.at(String.valueOf(index)), value, keys.size())));
        BranchFit nearest = fits.stream().min(BranchFit.NEAREST_FIRST).orElseThrow();
        fits.removeIf(fit -> fit.wrongType() && !nearest.wrongType());
        return nearest.rejections().stream()
                .filter(first ->
                        fits.stream().allMatch(fit -> !choicesAt(first, fit).isEmpty()))
                .findFirst()
                .map(first -> new Rejection(
                        choicesAt(first, nearest).get(0).error(),
                        choicesAt(first, nearest).get(0).origin(),
                        fits.stream()
                                .flatMap(fit -> choicesAt(first, fit).stream().limit(1))
                                .flatMap(each -> each.expected().stream())
                                .distinct()
                                .toList()))
                .orElse(nearest.rejections().get(0));
    }

    /**
     * A branch's rejections that list the types or values which it allows at the rejected value's place. If every
     * branch has one, the message lists them all: "expected a string or null".
     */
    private static List<Rejection> choicesAt(Rejection rejected, BranchFit fit) {
        return fit.rejections().stream()
                .filter(each -> each.listsChoices() && each.keys().equals(rejected.keys()))
                .sorted(Comparator.comparing(each -> each.keyword().equals("type")))
                .toList();
    }

    private BranchFit fit(List<Rejection> rejections, SchemaNode list, SchemaNode branch, JsonNode value, int depth) {
        int tags = 0;
        int knownKeys = 0;
        for (var member : value.properties()) {
            List<JsonNode> listed = keysOf(branch).get(member.getKey());
            knownKeys += listed == null ? 0 : 1;
            if (listed != null && !listed.isEmpty() && tellsApart(member.getKey(), list)) {
                tags += ExactNumbers.isAmong(member.getValue(), listed) ? 1 : -1;
            }
        }
        boolean wrongType = rejections.stream()
                .anyMatch(each -> each.keys().size() == depth
                        && (each.keyword().equals("type") || each.keyword().equals("false")));
        int shallowest =
                rejections.stream().mapToInt(each -> each.keys().size()).min().orElse(depth);
        return new BranchFit(rejections, wrongType, tags, knownKeys, shallowest);
    }

    /** Whether the branches list different values for a key. */
    private boolean tellsApart(String key, SchemaNode list) {
        return list.items().stream()
                        .map(branch -> keysOf(branch).getOrDefault(key, List.of()))
                        .filter(listed -> !listed.isEmpty())
                        .distinct()
                        .count()
                > 1;
    }

    /** The keys that a branch defines, each with the values that it lists for it, if any. */
    private Map<String, List<JsonNode>> keysOf(SchemaNode branch) {
        return keysByBranch.computeIfAbsent(branch.address(), address -> {
            FieldSchemas value = FieldSchemas.of(List.of(branch), refs);
            return value.keys().stream()
                    .collect(Collectors.toMap(
                            key -> key,
                            key -> value.child(key)
                                    .map(FieldSchemas::listedValues)
                                    .orElse(List.of())));
        });
    }
}
