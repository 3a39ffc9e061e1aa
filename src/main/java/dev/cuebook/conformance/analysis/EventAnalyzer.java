package dev.cuebook.conformance.analysis;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.conformance.check.Check;
import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.CheckKind;
import dev.cuebook.conformance.check.EventCheck;
import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.conformance.check.PendingFailure;
import dev.cuebook.conformance.check.RequirementChecks;
import dev.cuebook.conformance.check.SelectorMatches;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Limit;
import dev.cuebook.protocol.EventHash;
import dev.cuebook.protocol.EventValidator;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.schema.Violation;
import dev.cuebook.schema.fastpath.ValueDependencies;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** Validates a record, puts it to the selectors and event checks, and sums it up. Safe to share among threads. */
public final class EventAnalyzer {
    private final Protocol protocol;
    private final EventValidator validator;
    private final List<BoundCheck> checks = new ArrayList<>();
    private final List<FieldPath> numberFields;
    private final Set<CheckKind.Role> roles;
    private final Map<String, SelectorEvaluator> evaluators = new HashMap<>();

    public EventAnalyzer(Protocol protocol, List<RequirementChecks> requirements) {
        this.protocol = protocol;
        this.validator = new EventValidator(protocol);
        for (RequirementChecks requirement : requirements) {
            requirement.checks().forEach(check -> checks.add(new BoundCheck(checks.size(), requirement, check)));
        }
        List<Check> all = checks.stream().map(BoundCheck::check).toList();
        numberFields = all.stream()
                .flatMap(check -> check.numberFields().stream())
                .distinct()
                .toList();
        roles = all.stream().map(check -> check.kind().role()).collect(Collectors.toSet());
        for (String type : protocol.typesAndUnknown()) {
            evaluators.put(type, new SelectorEvaluator(type, evaluators.size(), all));
        }
    }

    public Protocol protocol() {
        return protocol;
    }

    public List<BoundCheck> checks() {
        return checks;
    }

    /** The fields whose numbers each summary keeps. */
    public List<FieldPath> numberFields() {
        return numberFields;
    }

    /** @throws CannotRunException at the record's line, if judging it would pass a limit */
    public AnalyzedRecord analyze(RawRecord record) {
        try {
            return analyze(record, validator.validate(record));
        } catch (CannotRunException limit) {
            throw new CannotRunException(record.location(), String.valueOf(limit.getMessage()));
        }
    }

    /** Takes a record for malformed, without parsing it. */
    public AnalyzedRecord unreadable(RawRecord record, String problem) {
        return analyze(record, validator.unreadable(record, problem));
    }

    private AnalyzedRecord analyze(RawRecord record, ValidatedEvent event) {
        SelectorMatches matches = evaluator(event.type()).matches(event);
        double[] numbers = new double[numberFields.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = EventSummary.number(event.usable(numberFields.get(i)));
        }
        var summary = new EventSummary(
                record.location(),
                matches,
                Objects.requireNonNullElse(event.time(), 0L),
                EventHash.of(event.json()),
                numbers,
                failures(event, matches));
        return new AnalyzedRecord(
                summary, event.session(), event.time() != null, event.json().isObject(), unclaimed(event));
    }

    private List<PendingFailure> failures(ValidatedEvent event, SelectorMatches matches) {
        List<PendingFailure> pending = new ArrayList<>(0);
        for (BoundCheck bound : checks) {
            if (bound.check().kind() instanceof EventCheck check
                    && matches.includes(bound.check().subject())) {
                List<CheckFailure> failures = check.check(event);
                for (int i = 0; i < Math.min(failures.size(), Limit.FAILURES.max()); i++) {
                    pending.add(new PendingFailure(bound.index(), failures.get(i)));
                }
            }
        }
        return pending.isEmpty() ? List.of() : pending;
    }

    /** What no requirement reports is still an error: a capture of rubbish never passes. */
    private List<Violation> unclaimed(ValidatedEvent event) {
        List<Violation> unclaimed = new ArrayList<>(0);
        if (!roles.contains(CheckKind.Role.REPORTS_MALFORMED)) {
            unclaimed.addAll(event.envelopeViolations());
        }
        if (!roles.contains(CheckKind.Role.REPORTS_SCHEMA_VIOLATIONS)) {
            unclaimed.addAll(event.schemaViolations());
        }
        return unclaimed;
    }

    /** Says which values of a sample its analysis depends on, besides its session, its time and its numbers. */
    public void declareDependencies(JsonNode sample, EventSummary summary, ValueDependencies dependencies) {
        dependencies.dependOn(protocol.type().pointer());
        protocol.schemasOf(List.of(summary.type()))
                .forEach(schema -> schema.declareDependencies(sample, "", dependencies));
        evaluator(summary.type()).declareDependencies(dependencies);
        for (BoundCheck bound : checks) {
            if (bound.check().kind() instanceof EventCheck check
                    && summary.is(bound.check().subject())) {
                check.declareDependencies(sample, dependencies);
            }
        }
    }

    private SelectorEvaluator evaluator(String type) {
        return Objects.requireNonNull(evaluators.get(type));
    }
}
