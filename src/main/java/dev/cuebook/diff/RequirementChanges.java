package dev.cuebook.diff;

import dev.cuebook.diff.change.Change;
import dev.cuebook.diff.change.ChangeKind;
import dev.cuebook.diff.change.Impact;
import dev.cuebook.finding.Level;
import dev.cuebook.spec.Requirement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Compares requirements by id, wherever they stand. Only a MUST binds anyone, so only a MUST can break anyone. */
final class RequirementChanges {
    private static final Pattern NUMBER = Pattern.compile("(?<![\\p{L}\\d])\\d+(?:[.,]\\d+)*");
    private static final Pattern KEYWORD =
            Pattern.compile("\\b(?:(?:MUST|SHALL|SHOULD)(?: NOT)?|REQUIRED|(?:NOT )?RECOMMENDED|MAY|OPTIONAL)\\b");

    private RequirementChanges() {}

    static List<Change> between(@Nullable SpecRevision then, @Nullable SpecRevision now) {
        Map<String, Requirement> present = byId(now);
        Map<String, Requirement> earlier = earlierVersions(then, now);
        List<Requirement> removed = new ArrayList<>(byId(then).values());
        earlier.values().forEach(removed::remove);
        List<Change> changes = new ArrayList<>();
        for (Requirement after : present.values()) {
            Requirement before = earlier.get(after.id());
            if (before == null) {
                changes.add(change(
                                ChangeKind.REQUIREMENT_ADDED,
                                after,
                                "new " + after.keyword(),
                                binds(after) ? Impact.PLAYERS : Impact.SAFE)
                        .quoting("", after.text()));
            } else {
                changes.addAll(between(before, after));
            }
        }
        for (Requirement before : removed) {
            changes.add(change(
                            ChangeKind.REQUIREMENT_REMOVED,
                            before,
                            before.keyword() + " removed",
                            binds(before) ? Impact.CONSUMERS : Impact.SAFE)
                    .quoting(before.text(), ""));
        }
        return changes;
    }

    /**
     * What each of today's requirements was, by today's id: the one with the same id, else one that shares an alias,
     * else one with the same sentence. A new requirement has no entry.
     */
    static Map<String, Requirement> earlierVersions(@Nullable SpecRevision then, @Nullable SpecRevision now) {
        Map<String, Requirement> unpaired = byId(then);
        Map<String, Requirement> earlier = new LinkedHashMap<>();
        List<BiPredicate<Requirement, Requirement>> likenesses = List.of(
                (before, after) -> before.id().equals(after.id()),
                (before, after) -> !Collections.disjoint(before.names(), after.names()),
                (before, after) -> words(before).equals(words(after)));
        for (BiPredicate<Requirement, Requirement> alike : likenesses) {
            for (Requirement after : byId(now).values()) {
                if (!earlier.containsKey(after.id())) {
                    unpaired.values().stream()
                            .filter(before -> alike.test(before, after))
                            .findFirst()
                            .ifPresent(before -> earlier.put(after.id(), unpaired.remove(before.id())));
                }
            }
        }
        return earlier;
    }

    private static List<Change> between(Requirement before, Requirement after) {
        List<Change> changes = new ArrayList<>();
        if (!before.id().equals(after.id())) {
            String alias = after.aliases().contains(before.id()) ? ", which stays as an alias" : "";
            changes.add(change(
                    ChangeKind.REQUIREMENT_RENAMED, after, "renamed from `" + before.id() + "`" + alias, Impact.SAFE));
        }
        Impact exposed = Impact.of(binds(after), binds(before));
        List<Change> checks = CheckChanges.between(before, after, exposed);
        boolean inverted = before.keyword().contains("NOT") != after.keyword().contains("NOT");
        boolean relevelled = before.level() != after.level();
        boolean reworded = relevelled
                ? !withoutKeywords(before).equals(withoutKeywords(after))
                : !words(before).equals(words(after));
        if (relevelled) {
            changes.add(change(
                    ChangeKind.LEVEL_CHANGED,
                    after,
                    "level changed from " + before.keyword() + " to " + after.keyword(),
                    exposed));
        }
        if (reworded) {
            // A rewording counts as safe, except for MUST into MUST NOT, and one number into another.
            String how = "";
            Impact impact = Impact.SAFE;
            if (inverted && withoutKeywords(before).equals(withoutKeywords(after))) {
                how = " to say the opposite";
                impact = exposed;
            } else if (replacesNumber(before.text(), after.text())) {
                how = " with another number";
                impact = checks.stream()
                        .map(Change::impact)
                        .filter(Impact::breaking)
                        .reduce(Impact::and)
                        .orElse(exposed);
            }
            changes.add(change(ChangeKind.REQUIREMENT_REWORDED, after, "reworded" + how, impact)
                    .quoting(before.text(), after.text()));
        }
        changes.addAll(checks);
        changes.addAll(ScenarioChanges.between(before, after, reworded && checks.isEmpty() ? exposed : Impact.SAFE));
        return changes;
    }

    private static boolean replacesNumber(String before, String after) {
        Set<String> former = numbers(before);
        Set<String> present = numbers(after);
        return !present.containsAll(former) && !former.containsAll(present);
    }

    private static Set<String> numbers(String text) {
        return NUMBER.matcher(text).results().map(match -> match.group()).collect(Collectors.toSet());
    }

    /** The sentence without its line breaks. Chinese, Japanese and Thai can be wrapped anywhere, so a space beside their letters is dropped. */
    private static String words(Requirement requirement) {
        String unspaced = "[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}\\x{3001}\\x{3002}\\x{FF0C}]";
        return requirement
                .text()
                .replaceAll("(?U)\\s+", " ")
                .replaceAll("(?<=" + unspaced + ") | (?=" + unspaced + ")", "");
    }

    private static String withoutKeywords(Requirement requirement) {
        return KEYWORD.matcher(words(requirement)).replaceAll("");
    }

    private static boolean binds(Requirement requirement) {
        return requirement.level() == Level.ERROR;
    }

    private static Change change(ChangeKind kind, Requirement requirement, String message, Impact impact) {
        return new Change(kind, requirement.id(), message, impact, requirement.location());
    }

    private static Map<String, Requirement> byId(@Nullable SpecRevision revision) {
        Map<String, Requirement> requirements = new LinkedHashMap<>();
        if (revision != null) {
            revision.spec().requirements().forEach(requirement -> requirements.put(requirement.id(), requirement));
        }
        return requirements;
    }
}
