package dev.cuebook.scenario;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.scenario.feature.Scenario;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Merges the findings that several scenarios share into one, which says how many scenarios had it. */
final class FindingDeduplicator {
    private record Key(
            String rule,
            Level level,
            Location location,
            @Nullable String pointer) {}

    private record Occurrence(Finding finding, Scenario scenario) {}

    private final Map<Key, List<Occurrence>> occurrences = new LinkedHashMap<>();

    void add(Scenario scenario, List<Finding> findings) {
        for (Finding finding : findings) {
            var key = new Key(finding.rule(), finding.level(), finding.location(), finding.pointer());
            occurrences.computeIfAbsent(key, first -> new ArrayList<>()).add(new Occurrence(finding, scenario));
        }
    }

    List<Finding> findings() {
        return occurrences.values().stream().map(FindingDeduplicator::merge).toList();
    }

    private static Finding merge(List<Occurrence> same) {
        // A requirement's own scenario makes the best example.
        Occurrence shown = same.stream()
                .filter(each -> each.scenario().isUnder(each.finding().rule()))
                .findFirst()
                .orElse(same.get(0));
        if (!shown.scenario().isHandWritten()) {
            return shown.finding();
        }
        long others = same.stream().map(each -> each.scenario().id()).distinct().count() - 1;
        return shown.finding()
                .withDetails(List.of("in the scenario " + shown.scenario().label()
                        + (others == 0 ? "" : " and " + others + " more")));
    }
}
