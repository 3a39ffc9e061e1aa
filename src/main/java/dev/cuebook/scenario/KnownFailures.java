package dev.cuebook.scenario;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Location;
import dev.cuebook.scenario.feature.FeatureFile;
import dev.cuebook.scenario.feature.Scenario;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.Suggestions;
import dev.cuebook.text.TextDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Reads the failures that a team has accepted for now, one on each line: a requirement's id, and after a colon perhaps
 * the only scenario in which it may fail.
 */
public final class KnownFailures {
    private KnownFailures() {}

    /** Refuses a mistyped line before the run, not after ten minutes of it. */
    static List<KnownFailure> read(Path file, Spec spec, List<Scenario> scenarios) {
        List<KnownFailure> known = read(file, spec);
        known.forEach(each -> verifyScenario(each, scenarios));
        return known;
    }

    /** The ids of the requirements that may fail anywhere, also outside of scenarios. */
    public static Set<String> idsForAnyEvents(Path file, Spec spec) {
        return read(file, spec).stream()
                .filter(each -> each.scenarioName() == null)
                .map(KnownFailure::id)
                .collect(Collectors.toSet());
    }

    private static List<KnownFailure> read(Path file, Spec spec) {
        List<KnownFailure> known = new ArrayList<>();
        List<String> lines = TextDecoder.read(file, file.toString()).lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String line =
                    FeatureFile.oneLine(lines.get(i).replace('\u00a0', ' ').replaceFirst("(^\\s*#|\\s#(\\s|$)).*", ""));
            String[] parts = line.split(" ?: ?", 2);
            if (!line.isEmpty()) {
                known.add(new KnownFailure(
                        spec.currentId(parts[0]),
                        parts.length > 1 && !parts[1].isEmpty() ? parts[1] : null,
                        new Location(file.toString(), i + 1)));
            }
        }
        known.forEach(each -> verifyId(each, spec));
        return known;
    }

    /** The ids of the requirements that may fail in a scenario. */
    static Set<String> idsIn(Scenario scenario, List<KnownFailure> known) {
        return known.stream()
                .filter(each -> each.covers(scenario))
                .map(KnownFailure::id)
                .collect(Collectors.toSet());
    }

    private static void verifyId(KnownFailure known, Spec spec) {
        if (spec.find(known.id()).isEmpty()) {
            String hint = Suggestions.hint(
                    known.id(),
                    spec.requirements().stream().map(Requirement::id).toList());
            throw new CannotRunException(
                    known.location(),
                    "there is no requirement " + known.id()
                            + (hint.isEmpty() ? "; a line is an id, or an id, a colon and a scenario's name" : hint));
        }
    }

    private static void verifyScenario(KnownFailure known, List<Scenario> scenarios) {
        String name = known.scenarioName();
        if (name != null && scenarios.stream().noneMatch(known::covers)) {
            throw new CannotRunException(
                    known.location(),
                    "there is no scenario \"" + name + "\""
                            + Suggestions.hint(
                                    name, scenarios.stream().map(Scenario::name).toList()));
        }
    }
}
