package dev.cuebook.conformance.check.kinds;

import dev.cuebook.conformance.check.CheckOptions;
import dev.cuebook.protocol.FieldPath;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Some of an event's keys, and some of the keys below each. */
record KeyTree(Map<String, KeyTree> below) {
    static final KeyTree NONE = new KeyTree(Map.of());

    /** The option {@code except}. Its fields need not be in a schema: they may be ones that a service adds. */
    static KeyTree exceptions(CheckOptions options) {
        return ofPaths(options.get("except").stream()
                .flatMap(list -> list.items().stream())
                .map(field -> FieldPath.of(field.text()).keys())
                .toList());
    }

    /** The paths themselves are its leaves. */
    private static KeyTree ofPaths(List<List<String>> paths) {
        if (paths.stream().anyMatch(List::isEmpty)) {
            return NONE;
        }
        Map<String, KeyTree> below = new HashMap<>();
        paths.stream()
                .collect(Collectors.groupingBy(
                        path -> path.get(0),
                        Collectors.mapping(path -> path.subList(1, path.size()), Collectors.toList())))
                .forEach((key, rests) -> below.put(key, ofPaths(rests)));
        return new KeyTree(below);
    }

    /** Whether a path ends at this key. */
    boolean endsAt(String key) {
        return NONE.equals(below.get(key)) || NONE.equals(below.get(FieldPath.EVERY));
    }

    KeyTree under(String key) {
        return isLeaf() ? NONE : merged(below.getOrDefault(key, NONE), below.getOrDefault(FieldPath.EVERY, NONE));
    }

    private static KeyTree merged(KeyTree one, KeyTree other) {
        if (one.isLeaf() || other.isLeaf()) {
            return one.isLeaf() ? other : one;
        }
        Map<String, KeyTree> both = new HashMap<>(one.below);
        other.below.forEach(
                (key, tree) -> both.merge(key, tree, (a, b) -> a.isLeaf() || b.isLeaf() ? NONE : merged(a, b)));
        return new KeyTree(both);
    }

    boolean isLeaf() {
        return below.isEmpty();
    }
}
