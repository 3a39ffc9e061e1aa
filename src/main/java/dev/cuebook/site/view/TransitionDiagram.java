package dev.cuebook.site.view;

import dev.cuebook.conformance.check.Check;
import dev.cuebook.spec.Requirement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Draws the check {@code transitions} as a Mermaid flowchart. */
final class TransitionDiagram {
    /** With more, the arrows of a graph cannot be told apart. */
    private static final double MOST_ARROWS_PER_TYPE = 2.5;

    private TransitionDiagram() {}

    /** The source of a diagram for each such check of a requirement. */
    static List<String> of(Requirement requirement) {
        return requirement.checks().stream()
                .map(Check::transitions)
                .flatMap(Optional::stream)
                .map(next -> next.values().stream().mapToInt(List::size).sum() > MOST_ARROWS_PER_TYPE * next.size()
                        ? asRows(next)
                        : asGraph(next))
                .toList();
    }

    /** A type that nothing may follow is drawn with round ends. */
    private static String asGraph(Map<String, List<String>> next) {
        List<String> types = List.copyOf(next.keySet());
        var source = new StringBuilder("flowchart LR\n");
        next.forEach((type, followers) -> source.append((followers.isEmpty() ? "  t%d([\"%s\"])\n" : "  t%d[\"%s\"]\n")
                .formatted(types.indexOf(type), escaped(type))));
        next.forEach((type, followers) -> followers.forEach(
                follower -> source.append("  t%d --> t%d\n".formatted(types.indexOf(type), types.indexOf(follower)))));
        return source.toString();
    }

    /** One arrow from the types that have the same followers to a box of those followers. */
    private static String asRows(Map<String, List<String>> next) {
        Map<List<String>, List<String>> byFollowers = new LinkedHashMap<>();
        next.forEach((type, followers) -> byFollowers
                .computeIfAbsent(followers, first -> new ArrayList<>())
                .add(type));
        var source = new StringBuilder("flowchart LR\n");
        int row = 0;
        for (var entry : byFollowers.entrySet()) {
            source.append("  a%d[\"%s\"] -- then --> b%d[\"%s\"]\n"
                    .formatted(row, listed(entry.getValue()), row, listed(entry.getKey())));
            row++;
        }
        return source.toString();
    }

    private static String listed(List<String> types) {
        return types.isEmpty()
                ? "nothing"
                : types.stream().map(TransitionDiagram::escaped).collect(Collectors.joining(", "));
    }

    /** Mermaid reads Markdown and HTML in a label, unless each sign is written as its code. */
    private static String escaped(String type) {
        return type.codePoints()
                .mapToObj(c -> Character.isLetterOrDigit(c) ? Character.toString(c) : "#" + c + ";")
                .collect(Collectors.joining());
    }
}
