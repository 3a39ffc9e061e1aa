package dev.cuebook.site.view;

import dev.cuebook.report.SavedResult;
import dev.cuebook.scenario.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A saved result as the conformance page shows it: a column, a summary and the evidence of its failures. */
record PlayerColumn(SavedResult result, String anchor, List<RequirementViews.Count> tally, List<Entry> entries) {

    /** @param anchor that of its evidence; empty if it has none */
    record Entry(String id, String href, SavedResult.Cell cell, RequirementViews.Badge badge, String anchor) {}

    static PlayerColumn of(SavedResult result, int number, List<RequirementViews.View> views) {
        String anchor = "evidence-" + number;
        List<Entry> entries = new ArrayList<>();
        Map<Status, Long> counts = new TreeMap<>();
        for (RequirementViews.View view : views) {
            String id = view.requirement().id();
            SavedResult.Cell cell = result.cell(id);
            counts.merge(cell.status(), 1L, Long::sum);
            entries.add(new Entry(
                    id,
                    view.href(),
                    cell,
                    RequirementViews.badge(cell.status()),
                    cell.evidence().isEmpty() ? "" : anchor + "-" + id));
        }
        List<RequirementViews.Count> tally = counts.entrySet().stream()
                .map(count -> new RequirementViews.Count(
                        count.getValue(), count.getKey().label(), count.getKey().id()))
                .toList();
        return new PlayerColumn(result, anchor, tally, entries);
    }

    public List<Entry> failures() {
        return entries.stream().filter(entry -> !entry.anchor().isEmpty()).toList();
    }

    public boolean fails() {
        return !failures().isEmpty();
    }
}
