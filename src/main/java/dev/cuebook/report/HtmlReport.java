package dev.cuebook.report;

import dev.cuebook.conformance.Timeline;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.project.Project;
import dev.cuebook.template.Templates;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The report as one self-contained page, and the collector's live page, which shows the same. */
public final class HtmlReport {
    static final Templates TEMPLATES = new Templates(Project.bundled());
    private static final int SAMPLES = 50;

    record Count(long number, String label, String style) {}

    /** A finding, with nothing in it that a page cannot hold. */
    record FindingView(
            String rule,
            String level,
            String message,
            String location,
            @Nullable String session,
            @Nullable String anchor,
            String details) {
        static FindingView of(Finding finding, Set<String> timelines) {
            String session = finding.session();
            return new FindingView(
                    finding.rule(),
                    finding.level().label(),
                    TextReport.printable(finding.message()),
                    TextReport.printable(finding.location().toString()),
                    session == null ? null : TextReport.printable(session),
                    session != null && timelines.contains(session) ? TimelinesSection.anchor(session) : null,
                    finding.details().stream().map(TextReport::printable).collect(Collectors.joining("\n")));
        }
    }

    record GroupView(
            String rule,
            @Nullable String href,
            String level,
            long count,
            boolean open,
            List<FindingView> findings,
            String more) {}

    private HtmlReport() {}

    static String page(Report report, boolean strict) {
        return TEMPLATES.render("report", Map.of("style", style(), "body", body(report, strict, false)));
    }

    /** The page around the live report, which tells players to send their events to the endpoint. */
    public static String livePage(String specification, String endpoint) {
        return TEMPLATES.render(
                "report-live", Map.of("style", style(), "specification", specification, "endpoint", endpoint));
    }

    private static String style() {
        return Stream.of("assets/colors.css", "report.css", "assets/timeline.css")
                .map(TEMPLATES::read)
                .collect(Collectors.joining());
    }

    public static String liveScript() {
        return TEMPLATES.read("report-live.js");
    }

    /** The report without a page around it; {@code live} if more events may come. */
    public static String body(Report report, boolean strict, boolean live) {
        List<Count> counts = new ArrayList<>();
        report.counts().forEach((name, number) -> counts.add(new Count(number, Report.noun(number, name), "total")));
        for (Level level : Level.values()) {
            long number = report.count(level);
            counts.add(
                    new Count(number, Report.noun(number, level.label() + "s"), number > 0 ? level.label() : "total"));
        }
        Set<String> timelines = report.sections().stream()
                .flatMap(section ->
                        section instanceof TimelinesSection shown ? shown.timelines().stream() : Stream.empty())
                .map(Timeline::session)
                .collect(Collectors.toSet());
        List<GroupView> groups = report.groups().stream()
                .map(group -> new GroupView(
                        group.rule(),
                        report.addressOf(group.rule()).orElse(null),
                        group.level().label(),
                        group.count(),
                        !live && group.level() != Level.NOTE && group.count() <= 5,
                        group.findings().stream()
                                .limit(SAMPLES)
                                .map(finding -> FindingView.of(finding, timelines))
                                .toList(),
                        group.count() > SAMPLES ? String.valueOf(group.count() - SAMPLES) : ""))
                .toList();
        return TEMPLATES.render(
                "report-body",
                Map.of(
                        "waiting",
                        live
                                && groups.isEmpty()
                                && report.counts().values().stream().allMatch(count -> count == 0),
                        "spec",
                        report.specSentence().orElse(""),
                        "fails",
                        report.fails(strict),
                        "live",
                        live,
                        "counts",
                        counts,
                        "found",
                        !groups.isEmpty(),
                        "groups",
                        groups,
                        "sections",
                        report.sections(Format.HTML)));
    }
}
