package dev.cuebook.conformance.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** {@code nothing-after}: the subject is the last event of its session, but for one tolerated event. */
final class NothingAfterCheck implements SessionCheck {
    private final Selector subject;
    private final Optional<Selector> tolerated;

    NothingAfterCheck(CheckOptions options) {
        options.allow("except-one");
        subject = options.requiredSubject();
        tolerated = options.optionalSelector("except-one");
    }

    @Override
    public void check(Session session, Failures failures) {
        List<EventSummary> subjects = session.events(subject);
        if (subjects.isEmpty()) {
            return;
        }
        EventSummary end = subjects.get(0);
        List<EventSummary> later = new ArrayList<>(session.allEvents());
        later.removeIf(event -> EventSummary.compare(event, end) <= 0);
        tolerated
                .flatMap(selector ->
                        later.stream().filter(event -> event.is(selector)).findFirst())
                .ifPresent(later::remove);
        if (!later.isEmpty()) {
            String verb = later.size() > 1 ? " and " + (later.size() - 1) + " more follow " : " follows ";
            failures.add(CheckFailure.of(later.get(0).type() + verb + end.type()), end, later.get(0));
        }
    }
}
