package dev.cuebook.site.view;

import dev.cuebook.markdown.SitePaths;
import dev.cuebook.report.SavedResult;
import dev.cuebook.report.TimelineView;
import dev.cuebook.scenario.Status;
import dev.cuebook.spec.Requirement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** A saved result as the conformance page shows it: a column, a summary and the evidence of its failures. */
record PlayerColumn(SavedResult result, String anchor, List<RequirementViews.Count> tally, Map<String, Entry> entries) {

    /** @param anchor that of its evidence; empty if it has none */
    record Entry(
            String id,
            String href,
            SavedResult.Cell cell,
            RequirementViews.Badge badge,
            String anchor,
            TraceViews traces) {
        /** Each piece of evidence, with its events drawn if the result has them. */
        public List<Shown> shown() {
            return cell.evidence().stream()
                    .map(evidence -> new Shown(evidence, traces.timelines(evidence.bodies())))
                    .toList();
        }
    }

    record Shown(SavedResult.Evidence evidence, List<TimelineView> timelines) {
        public boolean drawn() {
            return !timelines.isEmpty();
        }

        public boolean outlined() {
            return !drawn() && !evidence.events().isEmpty();
        }
    }

    static PlayerColumn of(SavedResult result, int number, List<Requirement> requirements, TraceViews traces) {
        String anchor = "evidence-" + number;
        Map<String, Entry> entries = new LinkedHashMap<>();
        Map<Status, Long> counts = new TreeMap<>();
        for (Requirement requirement : requirements) {
            String id = requirement.id();
            SavedResult.Cell cell = result.cell(id);
            counts.merge(cell.status(), 1L, Long::sum);
            String href = SitePaths.ofPage(requirement.page()) + "#" + id;
            entries.put(
                    id,
                    new Entry(
                            id,
                            href,
                            cell,
                            RequirementViews.badge(cell.status()),
                            cell.evidence().isEmpty() ? "" : anchor + "-" + id,
                            traces));
        }
        List<RequirementViews.Count> tally = counts.entrySet().stream()
                .map(count -> new RequirementViews.Count(
                        count.getValue(), count.getKey().label(), count.getKey().id()))
                .toList();
        return new PlayerColumn(result, anchor, tally, entries);
    }

    Entry entry(String id) {
        return Objects.requireNonNull(entries.get(id));
    }

    RequirementViews.PlayerVerdict verdictOnCard(String id, String conformancePage) {
        Entry entry = entry(id);
        String href = conformancePage + "#" + (entry.anchor.isEmpty() ? "row-" + id : entry.anchor);
        String reason = entry.cell.outdated() ? "the requirement has changed since" : entry.cell.reason();
        return new RequirementViews.PlayerVerdict(
                (result.player() + " " + result.version()).strip(), entry.badge, reason, href);
    }

    public List<Entry> failures() {
        return entries.values().stream()
                .filter(entry -> !entry.anchor().isEmpty())
                .toList();
    }

    public boolean fails() {
        return !failures().isEmpty();
    }
}
