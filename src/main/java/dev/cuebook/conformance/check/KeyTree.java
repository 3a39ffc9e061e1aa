package dev.cuebook.conformance.check;

import dev.cuebook.schema.Field;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Some of an event's keys, and some of the keys below each. */
public record KeyTree(Map<String, KeyTree> below) {
    public static final KeyTree NONE = new KeyTree(Map.of());

    /** The paths themselves are its leaves. */
    static KeyTree ofPaths(List<List<String>> paths) {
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

    /** The keys that any of several outlines of one value defines. */
    public static KeyTree ofFields(List<Field> outlines) {
        Map<String, KeyTree> below = new HashMap<>();
        outlines.stream()
                .flatMap(outline -> outline.children().stream())
                .collect(Collectors.groupingBy(Field::name))
                .forEach((key, fields) -> below.put(key, ofFields(fields)));
        return new KeyTree(below);
    }

    public boolean isLeaf() {
        return below.isEmpty();
    }
}
