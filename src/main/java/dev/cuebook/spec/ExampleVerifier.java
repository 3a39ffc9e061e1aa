package dev.cuebook.spec;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.conformance.CheckResult;
import dev.cuebook.conformance.Checker;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.finding.Message;
import dev.cuebook.text.Json;
import java.util.List;

/**
 * Checks that an example is what it claims to be: a valid one breaks nothing, an invalid one breaks its requirement.
 */
record ExampleVerifier(Checker checker, List<Requirement> requirements) {

    List<Finding> verify(Example example) {
        if (example.text().isBlank()) {
            return List.of(
                    BuiltInRule.INVALID_SPEC.at(example.location(), "this example is empty; put an event in it"));
        }
        if (!example.trace() && !example.invalid()) {
            try {
                Json.parse(example.text(), example.location().plus(1));
            } catch (InvalidInputException invalid) {
                return List.of(invalid.toFinding(BuiltInRule.INVALID_SPEC));
            }
        }
        List<Finding> findings = check(example).findings();
        if (!example.invalid()) {
            return findings.stream()
                    .filter(finding -> finding.level() != Level.NOTE)
                    .map(finding -> locatedOnPage(finding, example))
                    .toList();
        }
        String id = example.requirement();
        // A check with a mistake is an error already, and cannot catch anything.
        boolean unreadable = requirements.stream().anyMatch(each -> each.id().equals(id) && each.hasUnreadableCheck());
        if (id == null
                || unreadable
                || findings.stream().anyMatch(finding -> finding.rule().equals(id) && breaks(finding))) {
            return List.of();
        }
        return List.of(new Finding(
                id,
                Level.ERROR,
                "this example is marked invalid, but it does not break " + id + "; change the example or the check",
                example.location()));
    }

    CheckResult check(Example example) {
        String file = example.location().file();
        if (!example.trace()) {
            // A single event is only a part of its session, so the missing beginning and end are not reported.
            return checker.check(file, List.of(example.text().replace('\n', ' ')), CaptureMode.PARTIAL);
        }
        return checker.check(
                file,
                example.text().lines().toList(),
                example.form() == Example.Form.COMPLETE_TRACE ? CaptureMode.COMPLETE : CaptureMode.MAY_END_EARLY);
    }

    /** A note under a MUST or SHOULD, such as that a session is still open, does not break it. */
    private boolean breaks(Finding finding) {
        return requirements.stream()
                .anyMatch(broken -> broken.id().equals(finding.rule()) && broken.level() == finding.level());
    }

    private static Finding locatedOnPage(Finding finding, Example example) {
        int line = example.trace()
                ? finding.location().line()
                : Json.lineOf(String.valueOf(finding.pointer()), example.text());
        Location at = example.location().plus(line);
        // The evidence numbers lines from the top of the example. Beside a finding at a line of the page, those numbers
        // would mislead.
        return finding.withEvidenceAs(List.of())
                .withWording(new Message(
                        "in this example, " + finding.wording().problem(),
                        finding.wording().advice()))
                .at(at);
    }
}
