package dev.cuebook.scenario.run;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.protocol.EventType;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.EventJson;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** Passes a scenario's events through every check. */
public final class ScenarioEventChecker {
    private static final String CAPTURE_NAME = "scenario";

    /** The findings, and what each objects to, where that is known. */
    public record Result(List<Finding> findings, Map<Finding, Objection> objections) {}

    private ScenarioEventChecker() {}

    /**
     * The events were never in a file, so each finding moves to the line of the requirement that they break or, if the rule is a built-in one, to the front matter.
     *
     * @param excused the ids of the requirements whose findings are no errors here, so that nothing is held back as their echo
     */
    public static Result check(List<String> events, Spec spec, Set<String> excused) {
        var result = new Result(new ArrayList<>(), new HashMap<>());
        if (events.isEmpty()) {
            return result;
        }
        for (Finding finding : spec.checker()
                .withKnownFailures(excused)
                .checkBodies(CAPTURE_NAME, events)
                .findings()) {
            if (finding.level() != Level.NOTE) {
                Finding located = locatedIn(spec, finding);
                result.findings().add(located);
                onlyEventIn(events.get(finding.location().line() - 1), finding, spec)
                        .flatMap(event -> objection(finding, event, spec))
                        .ifPresent(objection -> result.objections().put(located, objection));
            }
        }
        return result;
    }

    /** The event of a body, with its derived fields. Among several, a finding does not say which it is about. */
    private static Optional<JsonNode> onlyEventIn(String body, Finding finding, Spec spec) {
        List<RawRecord> records =
                spec.checker().recognizer().batch().open(RawRecord.of(finding.location(), body), false);
        return Optional.ofNullable(
                        records.size() == 1
                                ? EventJson.parseOrNull(records.get(0).text())
                                : null)
                .map(spec.protocol().derived()::addTo);
    }

    /** A finding about a missing event stands at another event, so the type that is meant is that of the check. */
    private static Optional<Objection> objection(Finding finding, JsonNode event, Spec spec) {
        EventType type = spec.protocol().typeOfDerived(event);
        if (type.equals(EventType.UNKNOWN)) {
            return Optional.empty();
        }
        if (finding.pointer() != null) {
            return Optional.of(Objection.toField(type, event, finding.pointer()));
        }
        List<EventType> checked = spec.find(finding.rule()).stream()
                .flatMap(requirement -> requirement.checks().stream())
                .flatMap(check -> check.subject().types().stream())
                .toList();
        return Optional.of(Objection.toEventsOf(checked.isEmpty() || checked.contains(type) ? type : checked.get(0)));
    }

    private static Finding locatedIn(Spec spec, Finding finding) {
        Optional<Requirement> broken = spec.find(finding.rule());
        List<String> events = finding.evidence().stream()
                .map(event -> "event " + event.location().line() + "  " + event.summary())
                .toList();
        List<String> checks = broken.stream()
                .flatMap(requirement -> requirement.checkBlocks().stream())
                .map(block -> "checked by " + block.location().plus(1))
                .toList();
        return finding.withEvidenceAs(events)
                .withDetails(checks)
                .at(broken.map(Requirement::location).orElse(spec.location()));
    }
}
