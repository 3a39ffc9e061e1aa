package dev.cuebook.report;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.conformance.Timeline;
import dev.cuebook.finding.Finding;
import dev.cuebook.scenario.ScenarioResult;
import dev.cuebook.scenario.Status;
import dev.cuebook.scenario.StepLibrary;
import dev.cuebook.scenario.SuiteResult;
import dev.cuebook.scenario.driver.DriverProfile;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The verdicts and scenarios of {@code cuebook test}. Its JSON is what {@link SavedResult} reads back. */
public record RunSection(Spec spec, StepLibrary steps, SuiteResult run) implements ReportSection {
    private static final int EVIDENCE_KEPT = 5;
    private static final Comparator<Status> GRAVEST_FIRST = Comparator.comparing(
                    (Status status) -> status != Status.FAILED)
            .thenComparing(status -> status != Status.WARNED);

    record Row(String id, String status, String style, String note) {}

    private record Evidence(ScenarioResult scenario, Finding finding) {}

    @Override
    public void addTo(ObjectNode report) {
        report.put("result", SavedResult.VERSION);
        DriverProfile profile = run.player();
        ObjectNode player = report.putObject("player")
                .put("name", profile == null ? nameWithoutDriver() : profile.name())
                .put("version", profile == null ? "1.0" : profile.version());
        if (profile != null && !profile.platform().isEmpty()) {
            player.put("platform", profile.platform());
        }
        report.putObject("spec").put("name", spec.name()).put("digest", SpecDigest.of(spec));
        ArrayNode verdicts = report.putArray("verdicts");
        spec.requirements().forEach(requirement -> addVerdict(requirement, verdicts.addObject()));
        ArrayNode runs = report.putArray("runs");
        run.scenarios().forEach(scenario -> addRun(scenario, runs.addObject()));
    }

    private String nameWithoutDriver() {
        return steps.hasSimulator() ? "Cuebook simulator" : "Cuebook, without a driver";
    }

    private void addVerdict(Requirement requirement, ObjectNode verdict) {
        String id = requirement.id();
        verdict.put("id", id).put("digest", SpecDigest.of(requirement));
        SavedResult.putStatus(status(id), verdict);
        if (!whyLeftOut(id).isEmpty()) {
            verdict.put("reason", whyLeftOut(id));
        }
        evidence(id).limit(EVIDENCE_KEPT).forEach(shown -> {
            ObjectNode evidence = verdict.withArrayProperty("evidence")
                    .addObject()
                    .put("scenario", shown.scenario().name())
                    .put("message", shown.finding().message());
            shown.scenario().sent().outline().forEach(evidence.putArray("events")::add);
        });
    }

    private static void addRun(ScenarioResult scenario, ObjectNode node) {
        Optional.ofNullable(scenario.requirement()).ifPresent(id -> node.put("requirement", id));
        SavedResult.putStatus(scenario.status(), node.put("name", scenario.name()));
        if (!scenario.reason().isEmpty()) {
            node.put("reason", scenario.reason());
        }
        scenario.expectedFindings()
                .forEach(finding -> node.withArrayProperty("expected")
                        .addObject()
                        .put("rule", finding.rule())
                        .put("message", finding.message()));
        if (scenario.status().isBroken()) {
            scenario.sent().bodies().forEach(node.putArray("events")::add);
        }
    }

    @Override
    public String render(Format format) {
        List<Row> rows = run.verdicts().keySet().stream()
                .filter(id -> status(id) != Status.NOT_RUN || !whyLeftOut(id).isEmpty())
                .map(this::row)
                .toList();
        List<Row> notable = rows.stream().filter(row -> !row.note().isEmpty()).toList();
        return switch (format) {
            case TEXT -> text(notable);
            // A comment may have to leave out the last rows.
            case MARKDOWN ->
                markdown(notable.stream()
                        .sorted(Comparator.comparing(row -> status(row.id()), GRAVEST_FIRST))
                        .toList());
            case HTML -> HtmlReport.TEMPLATES.render("report-verdicts", Map.of("heading", heading(), "rows", rows));
            default -> "";
        };
    }

    /** On the simulator, the text report has no table of verdicts: the findings say enough. */
    private String text(List<Row> rows) {
        if (run.player() == null
                && run.scenarios().stream().noneMatch(scenario -> scenario.status() == Status.NOT_RUN)) {
            return "";
        }
        int width = rows.stream().mapToInt(row -> row.id().length()).max().orElse(1);
        return Stream.concat(
                        Stream.of(heading()),
                        rows.stream()
                                .map(row ->
                                        ("  %-7s  %-" + width + "s  %s").formatted(row.status(), row.id(), row.note())))
                .map(TextReport::printable)
                .collect(Collectors.joining("\n", "", "\n\n"));
    }

    private String markdown(List<Row> rows) {
        return GithubReport.escaped(heading()) + "\n"
                + (rows.isEmpty() ? "" : "\n| Requirement | Verdict | Why |\n|---|---|---|\n")
                + rows.stream()
                        .map(row -> "| %s | %s | %s |\n"
                                .formatted(
                                        GithubReport.escaped(row.id()), row.status(), GithubReport.escaped(row.note())))
                        .collect(Collectors.joining());
    }

    /** Such as "Requirements: 20 passed, 0 failed, 1 skipped". */
    private String heading() {
        DriverProfile player = run.player();
        Map<Status, Long> counts = new TreeMap<>(Map.of(Status.PASSED, 0L, Status.FAILED, 0L));
        run.verdicts().values().forEach(verdict -> counts.merge(verdict.status(), 1L, Long::sum));
        return "Requirements" + (player == null ? "" : " on " + player.name() + " " + player.version()) + ": "
                + counts.entrySet().stream()
                        .map(count -> count.getValue() + " " + count.getKey().label())
                        .collect(Collectors.joining(", "));
    }

    private Row row(String id) {
        Status status = status(id);
        String note = switch (status) {
            case FAILED, WARNED ->
                evidence(id)
                        .findFirst()
                        .map(shown ->
                                shown.scenario().name() + ": " + shown.finding().message())
                        .orElse("its blocks have a mistake");
            case MANUAL -> String.valueOf(spec.find(id).orElseThrow().manual());
            default -> whyLeftOut(id);
        };
        String style = switch (status) {
            case FAILED -> "error";
            case WARNED -> "warning";
            case PASSED -> "passed";
            default -> "note";
        };
        return new Row(id, status.label(), style, note);
    }

    @Override
    public List<ReportSection.TestCase> cases() {
        return run.scenarios().stream()
                .map(scenario -> new ReportSection.TestCase(
                        Objects.requireNonNullElse(scenario.requirement(), "cuebook"),
                        isAmbiguous(scenario) ? scenario.name() + " (" + scenario.location() + ")" : scenario.name(),
                        scenario.findings(),
                        scenario.status().isBroken() || scenario.reason().isEmpty() ? null : scenario.reason()))
                .toList();
    }

    private boolean isAmbiguous(ScenarioResult scenario) {
        return run.scenarios().stream()
                        .filter(other -> other.name().equals(scenario.name())
                                && Objects.equals(other.requirement(), scenario.requirement()))
                        .count()
                > 1;
    }

    /** The sessions of each scenario, the failed ones first. */
    public static TimelinesSection timelines(Spec spec, List<ScenarioResult> scenarios) {
        List<Timeline> timelines = scenarios.stream()
                .sorted(Comparator.comparing(ScenarioResult::status, GRAVEST_FIRST))
                .flatMap(scenario -> spec
                        .checker()
                        .withTimelines()
                        .check(scenario.name(), scenario.sent().bodies(), CaptureMode.COMPLETE)
                        .timelines()
                        .stream()
                        .map(timeline -> labelled(timeline, scenario)))
                .toList();
        return new TimelinesSection(timelines, timelines.size());
    }

    /** Names a session after its scenario, and shows the failure of a step at its last event. */
    private static Timeline labelled(Timeline timeline, ScenarioResult scenario) {
        List<Finding> ofSteps = scenario.findings().stream()
                .filter(finding -> finding.session() == null)
                .toList();
        return timeline.with(scenario.requirement() + ": " + scenario.name() + ", " + timeline.session(), ofSteps);
    }

    private Status status(String id) {
        return Objects.requireNonNull(run.verdicts().get(id)).status();
    }

    /** A requirement's first finding in each scenario. Its own scenarios come first, as the best examples. */
    private Stream<Evidence> evidence(String id) {
        return run.scenarios().stream()
                .sorted(Comparator.comparing(scenario -> !id.equals(scenario.requirement())))
                .flatMap(scenario -> scenario.findings().stream()
                        .filter(finding -> finding.rule().equals(id))
                        .limit(1)
                        .map(finding -> new Evidence(scenario, finding)));
    }

    /** Such as "1 of 3 scenarios left out: the player does not report log". */
    private String whyLeftOut(String id) {
        List<List<String>> own = run.scenarios().stream()
                .filter(scenario -> id.equals(scenario.requirement()))
                .map(ScenarioResult::reasons)
                .toList();
        if (own.isEmpty() && status(id) == Status.NOT_RUN && isBrokenOnPurpose(id)) {
            return "the only scenarios that ran break it on purpose";
        }
        long leftOut = own.stream().filter(reasons -> !reasons.isEmpty()).count();
        return (leftOut == 0 || leftOut == own.size() ? "" : leftOut + " of " + own.size() + " scenarios left out: ")
                + own.stream().flatMap(List::stream).distinct().collect(Collectors.joining("; "));
    }

    private boolean isBrokenOnPurpose(String id) {
        return run.scenarios().stream()
                .flatMap(scenario -> scenario.expectedFindings().stream())
                .anyMatch(finding -> finding.rule().equals(id));
    }
}
