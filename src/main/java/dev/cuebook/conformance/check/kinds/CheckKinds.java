package dev.cuebook.conformance.check.kinds;

import dev.cuebook.conformance.check.CheckKind;
import dev.cuebook.conformance.check.WrittenCheck;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.text.Suggestions;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Every kind of check, and the reading of a block that names some. */
public final class CheckKinds {
    static final List<CheckKind> ALL = List.of(
            AbsentCheck.KIND,
            AtMostOnceCheck.KIND,
            ConstantCheck.KIND,
            EndsCheck.KIND,
            EveryCheck.KIND,
            FirstCheck.KIND,
            FitsSchemaCheck.KIND,
            FollowsCheck.KIND,
            HoldsCheck.KIND,
            IncreasesCheck.KIND,
            KeysCheck.KIND,
            KnownKeysCheck.KIND,
            MatchesCheck.KIND,
            NeverDecreasesCheck.KIND,
            NoValuesCheck.KIND,
            NothingAfterCheck.KIND,
            TransitionsCheck.KIND,
            WellFormedCheck.KIND,
            WithinElapsedCheck.KIND);

    private CheckKinds() {}

    /** The checks that a block lists, or an {@link InvalidInputException} if it is no such list. */
    public static List<WrittenCheck> writtenIn(Yaml block) {
        List<WrittenCheck> checks = new ArrayList<>();
        for (Yaml item : block.items()) {
            item.entries().forEach((name, options) -> checks.add(new WrittenCheck(named(name), options)));
        }
        if (checks.isEmpty()) {
            throw block.invalid("this block holds no check; write one, such as 'first: {event: ...}'");
        }
        return checks;
    }

    /** Whether a block names only known kinds, each with only its own options. The values are not looked at. */
    public static boolean resemblesChecks(Yaml block) {
        return !block.items().isEmpty()
                && block.items().stream()
                        .allMatch(item -> item instanceof Yaml.Mapping checks
                                && !checks.values().isEmpty()
                                && checks.values().entrySet().stream()
                                        .allMatch(check -> resemblesCheck(check.getKey(), check.getValue())));
    }

    private static boolean resemblesCheck(String name, Yaml options) {
        CheckKind kind = named(name);
        return ALL.contains(kind)
                && (options instanceof Yaml.Mapping written
                        ? kind.options().keySet().containsAll(written.values().keySet())
                        : options.toJava() == null);
    }

    /** A misspelt name is refused only when its check is set up, so that {@code diff} can show how it was mended. */
    private static CheckKind named(String name) {
        return ALL.stream()
                .filter(kind -> kind.name().equals(name))
                .findFirst()
                .orElseGet(() -> new CheckKind(
                        name,
                        options -> {
                            List<String> names =
                                    ALL.stream().map(CheckKind::name).toList();
                            String hint = Suggestions.hint(name, names);
                            throw options.invalid("unknown kind of check " + name
                                    + (hint.isEmpty() ? "; the kinds are " + String.join(", ", names) : hint));
                        },
                        Map.of()));
    }
}
