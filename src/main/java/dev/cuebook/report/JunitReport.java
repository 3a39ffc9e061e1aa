package dev.cuebook.report;

import dev.cuebook.finding.Level;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** JUnit XML, which every CI service can show. */
final class JunitReport {
    private static final int SAMPLES = 100;

    record Row(
            String group,
            String name,
            @Nullable String failure,
            @Nullable String skipped,
            String text) {}

    private JunitReport() {}

    static String of(Report report, boolean strict) {
        List<Row> rows = new ArrayList<>(List.of(
                new Row("cuebook", "input read", null, null, report.sections(Format.JUNIT) + report.specAndSummary())));
        Set<String> covered = new HashSet<>();
        for (ReportSection section : report.sections()) {
            for (ReportSection.TestCase each : section.cases()) {
                each.findings().forEach(finding -> covered.add(finding.level() + finding.rule()));
                rows.add(row(each, each.findings().size(), report, strict));
            }
        }
        for (Report.Group group : report.groups()) {
            if (!covered.contains(group.level() + group.rule())) {
                String name = group.rule() + (group.level() == Level.NOTE ? " (notes)" : "");
                rows.add(row(
                        new ReportSection.TestCase("cuebook", name, group.findings(), null),
                        group.count(),
                        report,
                        strict));
            }
        }
        return HtmlReport.TEMPLATES.render(
                "report-junit",
                Map.of(
                        "rows", rows,
                        "tests", rows.size(),
                        "failures",
                                rows.stream()
                                        .filter(row -> row.failure() != null)
                                        .count(),
                        "skips",
                                rows.stream()
                                        .filter(row -> row.skipped() != null)
                                        .count()));
    }

    private static Row row(ReportSection.TestCase each, long count, Report report, boolean strict) {
        String failure = each.findings().stream()
                .filter(finding -> Report.fails(finding.level(), strict))
                .findFirst()
                .map(first ->
                        TextReport.printable(first.message()) + (count > 1 ? " (and " + (count - 1) + " more)" : ""))
                .orElse(null);
        // JUnit has no such status, and the schemas by which CI services read the file allow no further attribute.
        boolean warned =
                failure == null && each.findings().stream().anyMatch(finding -> finding.level() == Level.WARNING);
        return new Row(
                TextReport.printable(each.group()),
                TextReport.printable(each.name()),
                failure,
                each.skipped() == null ? null : TextReport.printable(each.skipped()),
                each.findings().stream()
                        .limit(SAMPLES)
                        .map(finding -> TextReport.block(finding, report, false))
                        .collect(Collectors.joining("\n\n", "", warned ? "\n\nOutcome: warned" : "")));
    }
}
