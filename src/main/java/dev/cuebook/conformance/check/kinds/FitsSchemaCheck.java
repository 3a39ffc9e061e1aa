package dev.cuebook.conformance.check.kinds;

import static dev.cuebook.conformance.check.Strictness.STRICTER;

import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.CheckKind;
import dev.cuebook.conformance.check.CheckOptions;
import dev.cuebook.conformance.check.EventCheck;
import dev.cuebook.conformance.check.Option;
import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.schema.fastpath.ValueDependencies;
import java.util.List;

/** {@code fits-schema}: an event fits the schema of its type. */
final class FitsSchemaCheck implements EventCheck {
    static final CheckKind KIND = new CheckKind("fits-schema", FitsSchemaCheck::new).with(Option.subject(STRICTER));

    private FitsSchemaCheck(CheckOptions options) {
        if (options.subject().types().stream().allMatch(type -> type.schema() == null)) {
            throw options.invalid("the front matter gives " + options.subject().label()
                    + " no schema, so this check could never fail");
        }
    }

    @Override
    public List<CheckFailure> check(ValidatedEvent event) {
        return CheckFailure.ofEach(event.schemaViolations());
    }

    @Override
    public boolean reportsSchemaViolations() {
        return true;
    }

    @Override
    public void declareDependencies(ValidatedEvent sample, ValueDependencies dependencies) {}
}
