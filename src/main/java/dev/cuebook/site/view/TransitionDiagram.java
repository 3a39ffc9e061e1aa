package dev.cuebook.site.view;

import dev.cuebook.conformance.check.Check;
import dev.cuebook.spec.Requirement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Draws the check {@code transitions} as a Mermaid flowchart. */
final class TransitionDiagram {
    private TransitionDiagram() {}

    /** The source of a diagram for each such check of a requirement. */
    static List<String> of(Requirement requirement) {
        return requirement.checks().stream()
                .map(Check::transitions)
                .flatMap(Optional::stream)
                .map(TransitionDiagram::source)
                .toList();
    }

    /** A type that nothing may follow is drawn with round ends. */
    private static String source(Map<String, List<String>> next) {
        List<String> types = List.copyOf(next.keySet());
        var source = new StringBuilder("flowchart LR\n");
        next.forEach((type, followers) -> source.append((followers.isEmpty() ? "  t%d([\"%s\"])\n" : "  t%d[\"%s\"]\n")
                .formatted(types.indexOf(type), escaped(type))));
        next.forEach((type, followers) -> followers.forEach(
                follower -> source.append("  t%d --> t%d\n".formatted(types.indexOf(type), types.indexOf(follower)))));
        return source.toString();
    }

    /** Mermaid reads Markdown and HTML in a label, unless each sign is written as its code. */
    private static String escaped(String type) {
        return type.codePoints()
                .mapToObj(c -> Character.isLetterOrDigit(c) ? Character.toString(c) : "#" + c + ";")
                .collect(Collectors.joining());
    }
}
