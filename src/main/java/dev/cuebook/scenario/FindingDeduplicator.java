package dev.cuebook.scenario;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.scenario.feature.Scenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Merges the findings that several scenarios share into one, which says how many scenarios had it. The findings that come
 * from one disagreement become one too, which lists the lines of the others.
 */
final class FindingDeduplicator {
    private record Key(
            String rule,
            Level level,
            Location location,
            @Nullable String pointer,
            DisagreementFinder.@Nullable Origin origin) {}

    private record Occurrence(Finding finding, Scenario scenario) {}

    private final Map<Finding, DisagreementFinder.Origin> disagreements;

    private final Map<DisagreementFinder.Origin, Key> firstOfOrigin = new HashMap<>();
    private final Map<Key, List<Occurrence>> occurrences = new LinkedHashMap<>();

    FindingDeduplicator(Map<Finding, DisagreementFinder.Origin> disagreements) {
        this.disagreements = disagreements;
    }

    void add(Scenario scenario, List<Finding> findings) {
        for (Finding finding : findings) {
            var own = new Key(
                    finding.rule(), finding.level(), finding.location(), finding.pointer(), disagreements.get(finding));
            Key key = own.origin() == null ? own : firstOfOrigin.computeIfAbsent(own.origin(), first -> own);
            occurrences.computeIfAbsent(key, first -> new ArrayList<>()).add(new Occurrence(finding, scenario));
        }
    }

    List<Finding> findings() {
        return occurrences.values().stream().map(FindingDeduplicator::merge).toList();
    }

    private static Finding merge(List<Occurrence> same) {
        // The gravest finding is shown, since it decides the exit status.
        // Among those, a check's comes first, as the one that most scenarios have.
        // A requirement's own scenario makes the best example.
        Map<Location, Long> counts = same.stream()
                .collect(Collectors.groupingBy(each -> each.finding().location(), Collectors.counting()));
        Occurrence shown = Collections.min(
                same,
                Comparator.<Occurrence, Level>comparing(each -> each.finding().level())
                        .thenComparing(
                                each -> -counts.getOrDefault(each.finding().location(), 0L))
                        .thenComparing(
                                each -> !each.scenario().isUnder(each.finding().rule())));
        if (!shown.scenario().isHandWritten()) {
            return shown.finding();
        }
        long others = same.stream().map(each -> each.scenario().id()).distinct().count() - 1;
        Stream<String> elsewhere = same.stream()
                .map(Occurrence::finding)
                .filter(finding -> !finding.location().equals(shown.finding().location()))
                .collect(Collectors.toMap(Finding::location, finding -> finding, (first, next) -> first, TreeMap::new))
                .values()
                .stream()
                .map(finding -> "also at " + finding.location() + ": "
                        + finding.wording().problem().replaceFirst("^the reference player (disagrees: )?", "") + "  ["
                        + finding.rule() + "]");
        String where = "in the scenario " + shown.scenario().label() + (others == 0 ? "" : " and " + others + " more");
        return shown.finding()
                .withDetails(Stream.concat(Stream.of(where), elsewhere).toList());
    }
}
