package dev.cuebook.diff;

import dev.cuebook.diff.change.Change;
import dev.cuebook.diff.change.ChangeKind;
import dev.cuebook.diff.change.Impact;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.Fence;
import dev.cuebook.spec.Requirement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Compares the scenarios of a requirement by their steps, whatever their layout, comments and order. */
final class ScenarioChanges {
    private static final Pattern HEADING =
            Pattern.compile("(?:Scenario(?: Outline| Template)?|Example|(?=Background))(?:Background)?: ?(.*)");

    private record Scenario(String name, List<String> steps, Location location) {}

    private ScenarioChanges() {}

    /** @param impact of changed steps. It is safe if the requirement's sentence is unchanged, since the steps then test the same rule */
    static List<Change> between(Requirement before, Requirement after, Impact impact) {
        List<Scenario> removed = scenarios(before);
        List<Scenario> added = scenarios(after);
        added.removeIf(scenario -> removeFirst(removed, former -> former.steps().equals(scenario.steps())));
        List<Change> changes = new ArrayList<>();
        for (Scenario scenario : added) {
            String named = "scenario “" + scenario.name() + "” ";
            changes.add(
                    removeFirst(removed, former -> former.name().equals(scenario.name()))
                            ? new Change(
                                    ChangeKind.SCENARIO_CHANGED,
                                    after.id(),
                                    named + "has other steps",
                                    impact,
                                    scenario.location())
                            : new Change(
                                    ChangeKind.SCENARIO_ADDED,
                                    after.id(),
                                    named + "added",
                                    Impact.SAFE,
                                    scenario.location()));
        }
        for (Scenario scenario : removed) {
            changes.add(new Change(
                    ChangeKind.SCENARIO_REMOVED,
                    after.id(),
                    "scenario “" + scenario.name() + "” removed",
                    Impact.SAFE,
                    after.location()));
        }
        changes.addAll(ofDeclaredSteps(before, after, impact));
        return changes;
    }

    /** A scenario can keep its words while a step that it uses comes to send something else. */
    private static List<Change> ofDeclaredSteps(Requirement before, Requirement after, Impact impact) {
        return after.steps().stream()
                .filter(step -> before.steps().stream()
                        .anyMatch(former -> former.expression().equals(step.expression())
                                && !former.commandsAsText().equals(step.commandsAsText())))
                .map(step -> new Change(
                        ChangeKind.SCENARIO_CHANGED,
                        after.id(),
                        "step “" + step.expression() + "” sends other commands",
                        impact,
                        step.location()))
                .toList();
    }

    private static boolean removeFirst(List<Scenario> scenarios, Predicate<Scenario> wanted) {
        return scenarios.stream()
                .filter(wanted)
                .findFirst()
                .map(scenarios::remove)
                .orElse(false);
    }

    private static List<Scenario> scenarios(Requirement requirement) {
        List<Scenario> scenarios = new ArrayList<>();
        for (Fence fence : requirement.scenarios()) {
            List<String> steps = null;
            Location at = fence.location();
            for (String written : fence.text().lines().toList()) {
                at = at.plus(1);
                String line = written.strip().replaceAll("\\s+", " ").replaceAll(" ?\\| ?", "|");
                Matcher heading = HEADING.matcher(line);
                if (heading.matches()) {
                    steps = new ArrayList<>();
                    scenarios.add(
                            new Scenario(line.startsWith("Background") ? "Background" : heading.group(1), steps, at));
                } else if (steps != null && !line.isEmpty() && !line.startsWith("#") && !line.startsWith("@")) {
                    steps.add(line.replaceFirst("^(Given|When|Then|And|But|\\*) ", ""));
                }
            }
        }
        return scenarios;
    }
}
