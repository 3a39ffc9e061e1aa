package dev.cuebook.conformance.check;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Message;
import dev.cuebook.protocol.FieldPath;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A session as checks see it: at least one event, in order of time, and none that was delivered twice. */
public final class Session {
    /** How long an event that was sent just in time may be on its way to a collector. */
    private static final long DELIVERY_MILLIS = 1_000;

    private final List<EventSummary> events;
    private final List<EventSummary> untilEnd;
    private final CaptureContext capture;
    private final boolean incomplete;
    private final OptionalLong silence;

    /**
     * @param incomplete whether it has events that are not among these, such as one that was too broken to be placed
     * @param silence for how many milliseconds a collector has received nothing of it; a file cannot say
     */
    public Session(List<EventSummary> events, CaptureContext capture, boolean incomplete, OptionalLong silence) {
        this.events = events;
        this.capture = capture;
        this.incomplete = incomplete;
        this.silence = silence;
        int last = 0;
        while (last < events.size() - 1 && !events.get(last).endsSession()) {
            last++;
        }
        this.untilEnd = last == events.size() - 1 ? events : new ArrayList<>(events.subList(0, last + 1));
    }

    /** Every event, also those after the session's end. */
    public List<EventSummary> allEvents() {
        return events;
    }

    /** The events that a selector picks, up to the session's end. What comes later is one failure, not many. */
    List<EventSummary> events(Selector selector) {
        List<EventSummary> picked = new ArrayList<>(untilEnd.size());
        for (int i = 0; i < untilEnd.size(); i++) {
            if (untilEnd.get(i).is(selector)) {
                picked.add(untilEnd.get(i));
            }
        }
        return picked;
    }

    /** The same without the repeats that another check reports. */
    List<EventSummary> eventsWithoutRepeats(Selector selector) {
        List<EventSummary> picked = events(selector);
        if (picked.size() > 1) {
            Set<String> seen = new HashSet<>();
            picked.removeIf(
                    event -> event.matches().hasRole(CheckKind.Role.REPORTS_REPEATS) && !seen.add(event.type()));
        }
        return picked;
    }

    EventSummary first() {
        return events.get(0);
    }

    /** The event that ends the session, else its latest. */
    EventSummary last() {
        return untilEnd.get(untilEnd.size() - 1);
    }

    /** Reads one of the {@link CheckOptions#numberFields} from an event. A negative number is an unknown one. */
    ToDoubleFunction<EventSummary> numberAt(FieldPath field) {
        int index = capture.numberFields().indexOf(field);
        return event -> event.numbers()[index];
    }

    CaptureMode mode() {
        return capture.mode();
    }

    /** For how many milliseconds the capture goes on after this session's {@link #last} event. */
    long timeSinceLast() {
        return capture.latestTime() - last().time();
    }

    /** Whether an event that seems to be missing from a span of time could be one that was reported as malformed. */
    boolean hasUnreadableEventBetween(long from, long to) {
        return incomplete || capture.hasStrayBetween(from, to);
    }

    /** Whether a collector is still waiting for an event of this open session that was due at a time. */
    boolean isOverdue(long due) {
        return silence.isPresent()
                && !last().endsSession()
                && last().time() + silence.getAsLong() > due + DELIVERY_MILLIS;
    }

    /** A window out of live traffic has killed apps in it, so there an overdue event is only a note. */
    CheckFailure overdue(String problem, String advice) {
        return mode() == CaptureMode.PARTIAL
                ? CheckFailure.of(new Message(problem, advice).toString()).asNote()
                : CheckFailure.of(problem, advice);
    }

    /** One line of evidence, such as {@code STOP  +39.1 s}, with the number at a pointer if events keep that. */
    public Finding.Evidence evidence(EventSummary event, @Nullable String pointer) {
        String number = capture.numberFields().stream()
                .filter(field -> field.pointer().equals(pointer))
                .map(field -> "  " + field.dotted() + " " + show(numberAt(field).applyAsDouble(event)))
                .collect(Collectors.joining());
        String offset = Durations.show(event.time() - first().time());
        return new Finding.Evidence(event.location(), "%-9s  +%s%s".formatted(event.type(), offset, number));
    }

    /** A number as messages quote it. */
    static String show(double number) {
        return Double.isFinite(number)
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : "infinity";
    }
}
