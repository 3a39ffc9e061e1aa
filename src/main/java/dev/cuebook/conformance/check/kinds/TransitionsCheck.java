package dev.cuebook.conformance.check.kinds;

import static dev.cuebook.conformance.check.Strictness.LOOSER;
import static dev.cuebook.conformance.check.Strictness.UNKNOWN;

import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.CheckKind;
import dev.cuebook.conformance.check.CheckOptions;
import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.conformance.check.Option;
import dev.cuebook.conformance.check.Option.ValueType;
import dev.cuebook.conformance.check.Selector;
import dev.cuebook.conformance.check.Session;
import dev.cuebook.conformance.check.SessionCheck;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.text.Yaml;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** {@code transitions}: each type is followed only by the types listed for it. Types that are not named are passed over. */
final class TransitionsCheck implements SessionCheck {
    static final CheckKind KIND = new CheckKind("transitions", TransitionsCheck::new)
            .with(new Option("next", ValueType.SET_BY_KEY, UNKNOWN, LOOSER));

    private final Selector subject;
    private final Map<String, List<String>> next = new LinkedHashMap<>();

    private TransitionsCheck(CheckOptions options) {
        subject = options.subject();
        Map<String, Yaml> written = options.require("next").entries();
        written.forEach((type, followers) -> next.put(
                Selector.type(type, followers, options.protocol()).name(),
                followers.items().stream()
                        .map(follower -> follower(follower, written.keySet(), options.protocol()))
                        .toList()));
        if (next.values().stream().allMatch(followers -> followers.containsAll(next.keySet()))) {
            throw options.require("next")
                    .invalid("next allows every order of its types, so this check could never fail");
        }
    }

    private static String follower(Yaml written, Set<String> named, Protocol protocol) {
        String type = Selector.type(written.text(), written, protocol).name();
        if (!named.contains(type)) {
            throw written.invalid(
                    "next does not say what may follow " + type + "; add '" + type + ": []' if nothing may");
        }
        return type;
    }

    @Override
    public Optional<Map<String, List<String>>> transitions() {
        return Optional.of(next);
    }

    @Override
    public void check(Session session, Failures failures) {
        List<EventSummary> events = session.events(subject);
        events.removeIf(event -> !next.containsKey(event.type().name()));
        for (int i = 1; i < events.size(); i++) {
            EventSummary before = events.get(i - 1);
            EventSummary event = events.get(i);
            List<String> allowed = next.getOrDefault(before.type().name(), List.of());
            if (!allowed.contains(event.type().name())
                    && !session.hasUnreadableEventBetween(before.time(), event.time())) {
                String expected = "expected " + (allowed.isEmpty() ? "nothing more" : String.join(" or ", allowed));
                failures.add(CheckFailure.of(event.label() + " follows " + before.label(), expected), before, event);
            }
        }
    }
}
