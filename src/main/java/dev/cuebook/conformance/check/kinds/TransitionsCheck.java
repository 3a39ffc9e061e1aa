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
import dev.cuebook.protocol.EventType;
import dev.cuebook.text.Yaml;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * {@code transitions}: each type is followed only by the types listed for it. Types that are not named are passed over,
 * unless {@code "*"} stands for them.
 */
final class TransitionsCheck implements SessionCheck {
    static final CheckKind KIND = new CheckKind("transitions", TransitionsCheck::new)
            .with(Option.restart(LOOSER))
            .with(new Option("next", ValueType.SET_BY_KEY, UNKNOWN, LOOSER));

    /** What messages and diagrams call the types that are not named. It may be written in place of {@code "*"}. */
    private static final String ANY_OTHER = "any other type";

    private final Selector subject;
    private final Map<String, List<String>> next = new LinkedHashMap<>();

    private TransitionsCheck(CheckOptions options) {
        subject = options.subject();
        Map<String, Yaml> written = options.require("next").entries();
        written.forEach((type, followers) -> {
            if (next.put(name(type, followers, options), List.of()) != null) {
                throw followers.invalid("next says twice what may follow " + ANY_OTHER + "; remove one");
            }
        });
        written.forEach((type, followers) -> next.put(
                name(type, followers, options),
                followers.items().stream()
                        .map(follower -> follower(follower, options))
                        .toList()));
        if (next.values().stream().allMatch(followers -> followers.containsAll(next.keySet()))) {
            throw options.require("next")
                    .invalid("next allows every order of its types, so this check could never fail");
        }
    }

    /** Where {@code "*"} is an entry of {@code events}, it means just that entry. */
    private static String name(String written, Yaml where, CheckOptions options) {
        EventType declared = options.protocol().types().get(written);
        if (written.equals(ANY_OTHER) || (written.equals(EventType.OTHER) && declared == null)) {
            return ANY_OTHER;
        }
        EventType type = Selector.type(written, where, options.protocol());
        options.name(type);
        return type.name();
    }

    private String follower(Yaml written, CheckOptions options) {
        String type = name(written.text(), written, options);
        if (!next.containsKey(type)) {
            String key = written.text().equals(EventType.OTHER) ? "\"*\"" : type;
            throw written.invalid(
                    "next does not say what may follow " + type + "; add '" + key + ": []' if nothing may");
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
        events.removeIf(event -> !next.containsKey(keyOf(event)));
        for (int i = 1; i < events.size(); i++) {
            EventSummary before = events.get(i - 1);
            EventSummary event = events.get(i);
            List<String> allowed = next.getOrDefault(keyOf(before), List.of());
            if (!allowed.contains(keyOf(event)) && !session.hasUnreadableEventBetween(before.time(), event.time())) {
                String expected = "expected " + (allowed.isEmpty() ? "nothing more" : String.join(" or ", allowed));
                failures.add(CheckFailure.of(event.label() + " follows " + before.label(), expected), before, event);
            }
        }
    }

    private String keyOf(EventSummary event) {
        return next.containsKey(event.type().name()) ? event.type().name() : ANY_OTHER;
    }
}
