package dev.cuebook.report;

import dev.cuebook.diff.Checkout;
import dev.cuebook.spec.Spec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A saved result that does not match the specification after a change.
 *
 * @param wasStale whether it did not match before the change either
 * @param requirements the ids of those whose verdicts the change outdates; empty if, say, only a schema changed
 */
public record StaleResult(SavedResult result, boolean wasStale, List<String> requirements) {
    boolean isMadeStale() {
        return !wasStale || !requirements.isEmpty();
    }

    /** Empty if nothing changed that a result depends on, or if the former specification cannot be read. */
    public static List<StaleResult> after(Checkout past, Spec now) {
        // The build reports the files that cannot be read.
        List<SavedResult> outdated = SavedResult.readAll(now, finding -> {}).stream()
                .filter(SavedResult::outdated)
                .toList();
        return outdated.isEmpty()
                ? List.of()
                : past.fromSpec(then -> between(then, now, outdated)).orElse(List.of());
    }

    private static List<StaleResult> between(Spec then, Spec now, List<SavedResult> outdated) {
        if (SpecDigest.of(then).equals(SpecDigest.of(now))) {
            return List.of();
        }
        Map<String, SavedResult> former = SavedResult.readAll(then, finding -> {}).stream()
                .collect(Collectors.toMap(SavedResult::file, result -> result));
        List<StaleResult> stale = new ArrayList<>();
        for (SavedResult result : outdated) {
            SavedResult before = former.get(result.file());
            List<String> ids = result.cells().keySet().stream()
                    .filter(id -> result.cell(id).outdated()
                            && (before == null
                                    || now.find(id).orElseThrow().names().stream()
                                            .noneMatch(name -> before.cell(name).outdated())))
                    .sorted()
                    .toList();
            stale.add(new StaleResult(result, before != null && before.outdated(), ids));
        }
        return stale;
    }
}
