package dev.cuebook.conformance.check;

import dev.cuebook.text.Suggestions;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Every kind of check, by the name that a specification gives it. */
final class CheckKinds {
    private static final Map<String, Function<CheckOptions, CheckKind>> ALL = new TreeMap<>(Map.ofEntries(
            Map.entry("absent", AbsentCheck::new),
            Map.entry("at-most-once", AtMostOnceCheck::new),
            Map.entry("constant", ConstantCheck::new),
            Map.entry("ends", EndsCheck::new),
            Map.entry("every", EveryCheck::new),
            Map.entry("first", FirstCheck::new),
            Map.entry("fits-schema", FitsSchemaCheck::new),
            Map.entry("follows", FollowsCheck::new),
            Map.entry("increases", IncreasesCheck::new),
            Map.entry("keys", KeysCheck::new),
            Map.entry("known-keys", KnownKeysCheck::new),
            Map.entry("matches", MatchesCheck::new),
            Map.entry("never-decreases", NeverDecreasesCheck::new),
            Map.entry("no-values", NoValuesCheck::new),
            Map.entry("nothing-after", NothingAfterCheck::new),
            Map.entry("transitions", TransitionsCheck::new),
            Map.entry("well-formed", WellFormedCheck::new),
            Map.entry("within-elapsed", WithinElapsedCheck::new)));

    private CheckKinds() {}

    static CheckKind create(String name, CheckOptions options) {
        Function<CheckOptions, CheckKind> kind = ALL.get(name);
        if (kind == null) {
            String hint = Suggestions.hint(name, ALL.keySet());
            throw options.invalid("unknown kind of check " + name
                    + (hint.isEmpty() ? "; the kinds are " + String.join(", ", ALL.keySet()) : hint));
        }
        return kind.apply(options);
    }
}
