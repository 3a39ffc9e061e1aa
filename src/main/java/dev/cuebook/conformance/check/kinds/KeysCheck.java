package dev.cuebook.conformance.check.kinds;

import static dev.cuebook.conformance.check.Strictness.STRICTER;
import static dev.cuebook.conformance.check.Strictness.UNKNOWN;

import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.CheckKind;
import dev.cuebook.conformance.check.CheckOptions;
import dev.cuebook.conformance.check.EventCheck;
import dev.cuebook.conformance.check.Option;
import dev.cuebook.conformance.check.Option.ValueType;
import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.schema.fastpath.ValueDependencies;
import dev.cuebook.text.BoundedPattern;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.PatternSyntaxException;

/** {@code keys}: every key of an event matches a pattern. */
final class KeysCheck implements EventCheck {
    static final CheckKind KIND = new CheckKind("keys", KeysCheck::new)
            .with(Option.subject(STRICTER))
            .with(new Option("pattern", ValueType.SCALAR, UNKNOWN))
            .with(Option.EXCEPT);

    private final BoundedPattern pattern;
    private final KeySearch misnamed;

    private KeysCheck(CheckOptions options) {
        Yaml written = options.require("pattern");
        try {
            pattern = new BoundedPattern(written.text());
        } catch (PatternSyntaxException e) {
            throw written.invalid("invalid pattern: " + e.getDescription());
        }
        var matching = new KeyCache<Boolean>();
        misnamed = new KeySearch(KeyTree.exceptions(options), (key, value) -> !matching.get(key, pattern::foundIn));
    }

    @Override
    public List<CheckFailure> check(ValidatedEvent event) {
        List<CheckFailure> failures = new ArrayList<>();
        for (KeySearch.Member member : misnamed.in(event.sent())) {
            failures.add(CheckFailure.at(member.pointer(), "is not named like " + pattern, ""));
        }
        return failures;
    }

    @Override
    public void declareDependencies(ValidatedEvent sample, ValueDependencies dependencies) {}
}
