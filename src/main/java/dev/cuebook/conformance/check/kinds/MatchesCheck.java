package dev.cuebook.conformance.check.kinds;

import static dev.cuebook.conformance.check.Strictness.STRICTER;

import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.CheckKind;
import dev.cuebook.conformance.check.CheckOptions;
import dev.cuebook.conformance.check.EventCheck;
import dev.cuebook.conformance.check.ExpressionRule;
import dev.cuebook.conformance.check.FragmentLint;
import dev.cuebook.conformance.check.Option;
import dev.cuebook.conformance.check.Option.ValueType;
import dev.cuebook.conformance.check.SessionWindow;
import dev.cuebook.protocol.DefinedField;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.schema.Schema;
import dev.cuebook.schema.Violation;
import dev.cuebook.schema.fastpath.ValueDependencies;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code matches}: an event, or each of some fields that it has, fits a schema that is written in the check. */
final class MatchesCheck implements EventCheck {
    static final CheckKind KIND = new CheckKind(
                    "matches", options -> ExpressionRule.narrowing(new MatchesCheck(options), options))
            .with(Option.subject(STRICTER))
            .with(new Option("fields", ValueType.SCHEMA_BY_FIELD, STRICTER))
            .with(new Option("schema", ValueType.SCHEMA, STRICTER))
            .with(ExpressionRule.WHEN)
            .with(SessionWindow.OPTIONS);

    private record Fragment(FieldPath field, Schema schema) {}

    private final List<Fragment> fragments = new ArrayList<>();

    private MatchesCheck(CheckOptions options) {

        Protocol protocol = options.protocol();
        options.get("schema")
                .ifPresent(whole -> add(protocol.sentEvent(options.subject().types()), whole, options));
        options.get("fields")
                .map(Yaml::entries)
                .orElse(Map.of())
                .forEach((name, schema) -> add(options.field(name, schema), schema, options));
        if (fragments.isEmpty()) {
            throw options.invalid("matches needs fields or schema");
        }
    }

    private void add(DefinedField field, Yaml schema, CheckOptions options) {
        fragments.add(new Fragment(field.path(), options.protocol().library().inline(schema)));
        FragmentLint.verifyAsksSomething(schema);
        for (DefinedField named : FragmentLint.verifyFields(schema, field)) {
            if (field.path().keys().isEmpty()
                    && options.protocol()
                            .derived()
                            .at(named.path())
                            .filter(derived -> !derived.replacesSentField())
                            .isPresent()) {
                throw schema.invalid(
                        named.path().dotted()
                                + " is derived, and the schema of a whole event does not see it; name it under fields, or use holds");
            }
            options.name(named);
        }
    }

    @Override
    public List<CheckFailure> check(ValidatedEvent event) {
        List<Violation> violations = new ArrayList<>();
        for (Fragment fragment : fragments) {
            for (FieldPath.Match match : event.valuesOf(fragment.field)) {
                if (!fragment.schema.accepts(match.value())) {
                    violations.addAll(event.unreported(fragment.schema.validate(match.value(), match.pointer())));
                }
            }
        }
        return CheckFailure.ofEach(violations);
    }

    @Override
    public void declareDependencies(ValidatedEvent sample, ValueDependencies dependencies) {
        for (Fragment fragment : fragments) {
            sample.valuesOf(fragment.field)
                    .forEach(
                            match -> fragment.schema.declareDependencies(match.value(), match.pointer(), dependencies));
        }
    }
}
