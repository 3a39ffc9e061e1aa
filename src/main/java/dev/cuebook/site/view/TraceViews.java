package dev.cuebook.site.view;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.conformance.CheckResult;
import dev.cuebook.conformance.Checker;
import dev.cuebook.finding.Finding;
import dev.cuebook.report.TimelineView;
import dev.cuebook.scenario.ScenarioResult;
import dev.cuebook.spec.Example;
import dev.cuebook.spec.Spec;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Draws the events of examples, scenarios and saved results as timelines, with what the checks find in them. */
final class TraceViews {
    /** A scenario's steps, and what was sent in it. */
    record ScenarioView(
            String name,
            String steps,
            RequirementViews.Badge verdict,
            String reason,
            List<Finding> expectedFindings,
            List<TimelineView> timelines) {
        public boolean hasEvents() {
            return !timelines.isEmpty();
        }
    }

    private final Checker checker;
    private final Theme theme;

    TraceViews(Spec spec, Theme theme) {
        this.checker = spec.checker().withTimelines();
        this.theme = theme;
    }

    /** An example, around its own code block. A trace of which some line has no place in a session stays as it is written. */
    String example(Example example, String code) {
        List<String> events = example.trace()
                ? example.text().lines().filter(line -> !line.isBlank()).toList()
                : List.of(example.text());
        CheckResult result =
                checker.check("example", events, example.trace() ? CaptureMode.MAY_END_EARLY : CaptureMode.PARTIAL);
        boolean drawn = example.trace()
                && !events.isEmpty()
                && result.timelines().stream()
                                .mapToInt(timeline -> timeline.steps().size())
                                .sum()
                        == events.size();
        List<TimelineView.RowFinding> findings = result.findings().stream()
                .filter(finding -> !drawn && example.invalid() && finding.rule().equals(example.requirement()))
                .map(finding -> new TimelineView.RowFinding(finding.level().label(), finding.message(), finding.rule()))
                .toList();
        return theme.render(
                "example",
                Map.of(
                        "drawn",
                        drawn,
                        "timelines",
                        drawn ? TimelineView.together(result.timelines()) : List.of(),
                        "code",
                        code,
                        "findings",
                        findings));
    }

    ScenarioView scenario(ScenarioResult scenario) {
        String steps = scenario.gherkin()
                .lines()
                .skip(1)
                .collect(Collectors.joining("\n"))
                .stripIndent();
        return new ScenarioView(
                scenario.name(),
                steps,
                RequirementViews.badge(scenario.status()),
                scenario.reason(),
                scenario.expectedFindings(),
                timelines(scenario.sent().bodies()));
    }

    /** Of all that was sent in one scenario. */
    List<TimelineView> timelines(List<String> events) {
        return events.isEmpty()
                ? List.of()
                : TimelineView.together(
                        checker.check("scenario", events, CaptureMode.COMPLETE).timelines());
    }
}
