package dev.cuebook.report;

import dev.cuebook.conformance.CheckResult;
import dev.cuebook.finding.Finding;
import dev.cuebook.spec.Spec;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The requirements that a capture met, so that a JUnit report lists them as passed. */
record PassedRequirements(Spec spec, CheckResult result) implements ReportSection {
    @Override
    public List<TestCase> cases() {
        Set<String> found = result.findings().stream().map(Finding::rule).collect(Collectors.toSet());
        return spec.requirements().stream()
                .filter(requirement -> !requirement.checks().isEmpty() && !found.contains(requirement.id()))
                .map(requirement -> new TestCase("cuebook", requirement.id(), List.of(), null))
                .toList();
    }
}
