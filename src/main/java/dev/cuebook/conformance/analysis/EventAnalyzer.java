package dev.cuebook.conformance.analysis;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.conformance.check.Check;
import dev.cuebook.conformance.check.CheckExpression;
import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.Echoes;
import dev.cuebook.conformance.check.EventCheck;
import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.conformance.check.FieldValue;
import dev.cuebook.conformance.check.PendingFailure;
import dev.cuebook.conformance.check.Projection;
import dev.cuebook.conformance.check.RequirementChecks;
import dev.cuebook.conformance.check.SelectorMatches;
import dev.cuebook.conformance.check.SessionCheck;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Limit;
import dev.cuebook.protocol.EventType;
import dev.cuebook.protocol.EventValidator;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Placement;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.schema.Violation;
import dev.cuebook.schema.fastpath.ValueDependencies;
import dev.cuebook.text.JsonDigest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Validates a record, puts it to the selectors and event checks, and sums it up. Safe to share among threads. */
public final class EventAnalyzer {
    private final Protocol protocol;
    private final EventValidator validator;
    private final Echoes echoes;
    private final List<BoundCheck> checks = new ArrayList<>();
    private final Map<String, SelectorEvaluator> evaluators = new HashMap<>();
    private final List<FieldPath> keptFields;
    /** By type: what the expressions of session checks read. */
    private final Map<String, Projection> projections = new HashMap<>();

    public EventAnalyzer(Protocol protocol, List<RequirementChecks> requirements, Echoes echoes) {
        this.protocol = protocol;
        this.echoes = echoes;
        for (RequirementChecks requirement : requirements) {
            requirement.checks().forEach(check -> checks.add(new BoundCheck(checks.size(), requirement, check)));
        }
        List<Check> all = checks.stream().map(BoundCheck::check).toList();
        validator = new EventValidator(
                protocol,
                all.stream()
                        .filter(Check::measuresTime)
                        .flatMap(check -> check.selectors().stream())
                        .flatMap(selector -> selector.types().stream())
                        .map(EventType::name)
                        .collect(Collectors.toSet()));
        keptFields = all.stream()
                .flatMap(check -> check.keptFields().stream())
                .distinct()
                .toList();
        for (EventType type : protocol.typesAndUnknown()) {
            evaluators.put(type.name(), new SelectorEvaluator(type, evaluators.size(), all));
            all.stream()
                    .filter(check -> check.logic() instanceof SessionCheck)
                    .flatMap(check -> check.expressions().stream())
                    .flatMap(expression -> expression.reads(type).stream())
                    .forEach(read -> projections
                            .computeIfAbsent(type.name(), first -> new Projection())
                            .add(read));
        }
    }

    public Protocol protocol() {
        return protocol;
    }

    public Echoes echoes() {
        return echoes;
    }

    public List<BoundCheck> checks() {
        return checks;
    }

    /** Those of all checks. */
    public List<CheckExpression> expressions() {
        return checks.stream()
                .flatMap(bound -> bound.check().expressions().stream())
                .toList();
    }

    /** The fields whose values each summary keeps. */
    public List<FieldPath> keptFields() {
        return keptFields;
    }

    /**
     * Parses and validates a record, and puts it to the event checks.
     *
     * @throws CannotRunException at the record's line, if judging it would exceed a limit
     */
    public AnalyzedRecord analyze(RawRecord record) {
        try {
            return analyze(record, validator.validate(record));
        } catch (CannotRunException limit) {
            throw new CannotRunException(record.location(), String.valueOf(limit.getMessage()));
        }
    }

    /** Takes a record for malformed, without parsing it. */
    public AnalyzedRecord unreadable(RawRecord record, String problem) {
        return analyze(record, EventValidator.unreadable(problem));
    }

    private AnalyzedRecord analyze(RawRecord record, ValidatedEvent validated) {
        SelectorMatches matches = evaluator(validated.type())
                .matches(validated, validator.rightlyLacksTime(validated.type(), validated.sent()));
        // What no requirement reports is still an error: a capture of rubbish never passes.
        List<Violation> unclaimed = new ArrayList<>(0);
        ValidatedEvent event = withErrors(validated, matches, unclaimed);
        boolean malformed = !validated.envelopeViolations().isEmpty()
                && echoes.envelopeViolations(matches) != Echoes.Reported.BELOW_ERRORS;
        List<CheckExpression> evaluated = new ArrayList<>(0);
        Placement placement = validator.place(record, event);
        var summary = new EventSummary.Whole(
                record.location(),
                matches,
                Objects.requireNonNullElse(placement.time(), Instant.EPOCH),
                JsonDigest.of(protocol.derived().sameInEachDelivery(event.sent(), event.json())),
                keptValues(event),
                failures(event, matches, evaluated::add),
                kept(event));
        return new AnalyzedRecord(summary, placement, event.json().isObject(), malformed, unclaimed, evaluated);
    }

    /** The event with those of its violations counted as errors that will be reported as such. */
    private ValidatedEvent withErrors(ValidatedEvent validated, SelectorMatches matches, List<Violation> unclaimed) {
        ValidatedEvent event = validated;
        if (areErrors(event.envelopeViolations(), () -> echoes.envelopeViolations(matches), unclaimed)) {
            event = event.withEnvelopeErrors();
        }
        return areErrors(event.schemaViolations(), () -> echoes.schemaViolations(matches), unclaimed)
                ? event.withSchemaErrors()
                : event;
    }

    /** Whether there are violations that will be reported as errors. Those that no requirement reports go into a list. */
    private static boolean areErrors(
            List<Violation> violations, Supplier<Echoes.Reported> how, List<Violation> unclaimed) {
        if (violations.isEmpty()) {
            return false;
        }
        Echoes.Reported reported = how.get();
        if (reported == Echoes.Reported.BY_BUILT_IN_RULE) {
            unclaimed.addAll(violations);
        }
        return reported != Echoes.Reported.BELOW_ERRORS;
    }

    private List<FieldValue> keptValues(ValidatedEvent event) {
        List<FieldValue> values = new ArrayList<>(keptFields.size());
        for (FieldPath field : keptFields) {
            event.usable(field).forEach(match -> values.add(FieldValue.of(field, match.pointer(), match.value())));
        }
        return values;
    }

    private JsonNode kept(ValidatedEvent event) {
        Projection projection = projections.get(event.type().name());
        return projection == null ? MissingNode.getInstance() : projection.of(event);
    }

    private List<PendingFailure> failures(
            ValidatedEvent event, SelectorMatches matches, Consumer<CheckExpression> evaluated) {
        List<PendingFailure> pending = new ArrayList<>(0);
        for (BoundCheck bound : checks) {
            EventCheck check = bound.check().ofEachSubject().orElse(null);
            if (check != null && matches.includes(bound.check().subject())) {
                List<CheckFailure> failures = check.check(event, evaluated);
                for (int i = 0; i < Math.min(failures.size(), Limit.FAILURES.max()); i++) {
                    if (!isRepeated(bound, failures.get(i), pending)) {
                        pending.add(new PendingFailure(bound.index(), failures.get(i)));
                    }
                }
            }
        }
        return pending.isEmpty() ? List.of() : pending;
    }

    /** Whether an earlier check of the same requirement is sure to report the same value. */
    private boolean isRepeated(BoundCheck bound, CheckFailure failure, List<PendingFailure> earlier) {
        return earlier.stream().anyMatch(pending -> {
            BoundCheck other = checks.get(pending.check());
            return other.index() != bound.index()
                    && other.requirement().id().equals(bound.requirement().id())
                    && other.check().needsNoSession()
                    && pending.failure().reporting() == CheckFailure.Reporting.EACH_TIME
                    && failure.pointer() != null
                    && failure.pointer().equals(pending.failure().pointer());
        });
    }

    /** Says which values of a sample its analysis depends on, besides its session, its time and its kept scalars. */
    public void declareDependencies(RawRecord record, EventSummary summary, ValueDependencies dependencies) {
        ValidatedEvent event = withErrors(validator.validate(record), summary.matches(), new ArrayList<>());
        JsonNode sample = event.json();
        Stream.concat(
                        protocol.fieldsOfType().stream(),
                        evaluator(summary.type()).fieldsRead())
                .flatMap(field -> field.allIn(sample).stream())
                .forEach(match -> dependencies.dependOn(match.pointer()));
        summary.values().stream()
                .map(FieldValue::pointer)
                .filter(pointer -> sample.at(pointer).isContainer())
                .forEach(dependencies::dependOn);
        protocol.schemasOf(summary.type()).forEach(schema -> schema.declareDependencies(sample, "", dependencies));
        for (BoundCheck bound : checks) {
            if (summary.is(bound.check().subject())) {
                bound.check().ofEachSubject().ifPresent(check -> check.declareDependencies(event, dependencies));
            }
        }
    }

    private SelectorEvaluator evaluator(EventType type) {
        return Objects.requireNonNull(evaluators.get(type.name()));
    }
}
