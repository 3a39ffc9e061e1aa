package dev.cuebook.conformance;

import dev.cuebook.conformance.analysis.EventSummary;
import dev.cuebook.conformance.analysis.SelectorMatches;
import dev.cuebook.conformance.check.Check;
import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.CheckOptions;
import dev.cuebook.conformance.check.Selector;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.schema.Schema;
import dev.cuebook.schema.Violation;
import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/** The kinds of check that look at given values of one event. */
public final class ValueKinds {
    private record Fragment(FieldPath field, Schema schema) {}

    private ValueKinds() {}

    public static Check wellFormed(CheckOptions options) {
        return onEach(options.allow(), reading -> faults(reading.malformed()))
                .restingOnNoValue()
                .as(Check.Role.FORM);
    }

    public static Check fitsSchema(CheckOptions options) {
        return onEach(options.allow(), reading -> faults(reading.misfits()))
                .restingOnNoValue()
                .as(Check.Role.FIT);
    }

    private static List<CheckFailure> faults(List<Violation> violations) {
        return violations.isEmpty()
                ? List.of()
                : violations.stream().map(CheckFailure::of).toList();
    }

    public static Check matches(CheckOptions options) {
        Protocol protocol =
                options.allow("fields", "schema", "before", "after", "within").protocol();
        List<Fragment> fragments = new ArrayList<>();
        options.yaml()
                .get("schema")
                .ifPresent(whole -> fragments.add(
                        new Fragment(FieldPath.WHOLE, protocol.library().inline(whole))));
        options.yaml()
                .get("fields")
                .ifPresent(fields -> fields.entries()
                        .forEach((name, fragment) -> fragments.add(new Fragment(
                                protocol.field(name, fragment, options.subject().types()),
                                protocol.library().inline(fragment)))));
        if (fragments.isEmpty()) {
            throw options.yaml().invalid("matches needs fields or schema");
        }
        return onEach(options, reading -> {
                    List<Violation> violations = new ArrayList<>();
                    for (Fragment fragment : fragments) {
                        JsonNode value = fragment.field().in(reading.json());
                        if (value != null && !fragment.schema().accepts(value)) {
                            violations.addAll(reading.unreported(fragment.schema()
                                    .validate(value, fragment.field().pointer())));
                        }
                    }
                    return faults(violations);
                })
                .restingOn((sample, dependencies) -> fragments.forEach(fragment -> {
                    JsonNode value = fragment.field().in(sample);
                    if (value != null) {
                        fragment.schema()
                                .declareDependencies(value, fragment.field().pointer(), dependencies);
                    }
                }));
    }

    public static Check absent(CheckOptions options) {
        List<FieldPath> fields =
                options.allow("fields", "before", "after", "within").fields();
        return onEach(options, reading -> {
                    List<CheckFailure> faults = new ArrayList<>();
                    for (FieldPath field : fields) {
                        JsonNode value = field.in(reading.json());
                        if (value != null && !reading.rejected(field.pointer())) {
                            faults.add(CheckFailure.at(
                                    field.pointer(),
                                    "is " + Json.show(value),
                                    "leave it out of this " + reading.type()));
                        }
                    }
                    return faults;
                })
                .restingOn((sample, dependencies) -> fields.forEach(field -> dependencies.dependOn(field.pointer())));
    }

    /** Applies a test to the check's subjects: all, or those {@code before} one event and {@code within} a time {@code after} another. */
    static Check onEach(CheckOptions options, Function<ValidatedEvent, List<CheckFailure>> test) {
        Selector after = options.has("within") ? options.selector("after") : options.selectorOrNone("after");
        long within = options.millis("within", Long.MAX_VALUE);
        boolean opens = options.has("after");
        boolean closes = options.has("before");
        return new Check(options.subject(), session -> {
                    EventSummary anchor = null;
                    for (EventSummary event : session.events) {
                        if (closes
                                && (session.is(SelectorMatches.OTHER, event)
                                        || session.mayHide(session.events.get(0).time(), event.time()))) {
                            return;
                        }
                        if (!opens || (anchor != null && event.time() - anchor.time() <= within)) {
                            session.uphold(event);
                        }
                        anchor = session.is(SelectorMatches.ANCHOR, event) ? event : anchor;
                    }
                })
                .marking(after, options.selectorOrNone("before"))
                .testing(test)
                .as(opens || closes ? Check.Role.PLACED : Check.Role.NONE);
    }
}
