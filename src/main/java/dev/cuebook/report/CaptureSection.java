package dev.cuebook.report;

import dev.cuebook.conformance.CheckResult;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.scenario.Status;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What a capture says of each requirement. Its JSON is what {@link SavedResult} reads back, and the JUnit report lists
 * the requirements that were met.
 *
 * @param name whose events they are, if the user said so
 * @param about how they were recorded, if the user said so
 */
public record CaptureSection(
        Spec spec,
        CheckResult result,
        @Nullable String name,
        @Nullable String about) implements ReportSection {
    private static final int EVIDENCE_KEPT = 5;

    @Override
    public void addTo(ObjectNode report) {
        report.put("result", SavedResult.VERSION);
        ObjectNode capture = report.putObject("capture");
        Optional.ofNullable(name).ifPresent(given -> capture.put("name", given));
        Optional.ofNullable(about).ifPresent(given -> capture.put("about", given));
        report.putObject("spec").put("name", spec.name()).put("digest", SpecDigest.of(spec));
        ArrayNode verdicts = report.putArray("verdicts");
        spec.requirements().forEach(requirement -> addVerdict(requirement, verdicts.addObject()));
    }

    private void addVerdict(Requirement requirement, ObjectNode verdict) {
        Set<String> messages = new HashSet<>();
        List<Finding> failures = result.findings().stream()
                .filter(finding -> finding.rule().equals(requirement.id()) && finding.level() != Level.NOTE)
                .filter(finding -> messages.add(finding.message()))
                .limit(EVIDENCE_KEPT)
                .toList();
        verdict.put("id", requirement.id()).put("digest", SpecDigest.of(requirement));
        if (!failures.isEmpty()) {
            SavedResult.putStatus(requirement.level() == Level.ERROR ? Status.FAILED : Status.WARNED, verdict);
            failures.forEach(failure ->
                    addEvidence(failure, verdict.withArrayProperty("evidence").addObject()));
        } else if (requirement.manual() != null) {
            SavedResult.putStatus(Status.MANUAL, verdict);
        } else if (requirement.checks().isEmpty()) {
            SavedResult.putStatus(Status.NOT_RUN, verdict).put("reason", "a capture cannot show this");
        } else if (!result.exercised().contains(requirement.id())) {
            SavedResult.putStatus(Status.SKIPPED, verdict).put("reason", "the capture has no event that this is about");
        } else {
            SavedResult.putStatus(Status.PASSED, verdict);
        }
    }

    /** A result may be published, so it names a file without its folders. */
    private static void addEvidence(Finding failure, ObjectNode evidence) {
        evidence.put("scenario", failure.location().toString().replaceFirst("(?s).*[/\\\\]", ""))
                .put("message", failure.message());
        ArrayNode events = evidence.putArray("events");
        failure.evidence().forEach(event -> events.add(event.summary()));
    }

    @Override
    public List<TestCase> cases() {
        Set<String> found = result.findings().stream().map(Finding::rule).collect(Collectors.toSet());
        return spec.requirements().stream()
                .filter(requirement -> !requirement.checks().isEmpty() && !found.contains(requirement.id()))
                .map(requirement -> new TestCase("cuebook", requirement.id(), List.of(), null))
                .toList();
    }
}
