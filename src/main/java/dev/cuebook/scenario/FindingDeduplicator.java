package dev.cuebook.scenario;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells each fault once, however many scenarios ran into it. */
final class FindingDeduplicator {
    private record Fault(
            String rule,
            Level level,
            Location location,
            @Nullable String pointer) {}

    private record Sighting(Finding finding, RunnableScenario scenario) {}

    private FindingDeduplicator() {}

    static List<Finding> of(List<ScenarioAttempt> outcomes) {
        Map<Fault, List<Sighting>> faults = new LinkedHashMap<>();
        for (ScenarioAttempt outcome : outcomes) {
            for (Finding finding : outcome.findings()) {
                faults.computeIfAbsent(
                                new Fault(finding.rule(), finding.level(), finding.location(), finding.pointer()),
                                fault -> new ArrayList<>())
                        .add(new Sighting(finding, outcome.scenario()));
            }
        }
        return faults.values().stream().map(FindingDeduplicator::tell).toList();
    }

    private static Finding tell(List<Sighting> sightings) {
        // A requirement's own scenario shows its fault best.
        Sighting shown = sightings.stream()
                .filter(each -> each.scenario().isUnder(each.finding().rule()))
                .findFirst()
                .orElse(sightings.get(0));
        if (shown.scenario().origin().kind() != FeatureFile.Kind.SCENARIO) {
            return shown.finding();
        }
        long others = sightings.stream().map(Sighting::scenario).distinct().count() - 1;
        return shown.finding()
                .withDetails(List.of("in the scenario " + shown.scenario().label()
                        + (others == 0 ? "" : " and " + others + " more")));
    }
}
