package dev.cuebook.conformance;

import dev.cuebook.conformance.analysis.BoundCheck;
import dev.cuebook.conformance.analysis.EventSummary;
import dev.cuebook.conformance.analysis.PendingFailure;
import dev.cuebook.conformance.analysis.SelectorMatches;
import dev.cuebook.conformance.check.CaptureMode;
import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.finding.Finding.Evidence;
import dev.cuebook.finding.Message;
import dev.cuebook.protocol.FieldPath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A session in order of time, as the check that is judging it sees it. */
public final class Session {
    /**
     * What is true of the whole capture.
     *
     * @param end the time of its latest event
     * @param now a collector's clock, or 0
     * @param strays the sorted times of its events that could not be placed
     * @param numbers the fields whose numbers events keep
     */
    @SuppressWarnings("ArrayRecordComponent") // searched, never compared
    record Setting(CaptureMode mode, long end, long now, long[] strays, List<FieldPath> numbers) {}

    interface Faults {
        void add(BoundCheck duty, CheckFailure fault, EventSummary event);
    }

    /** All of its events. */
    final List<EventSummary> events;

    final Setting setting;

    /** Those up to its end; what comes later is one fault, and is not judged again. */
    private final List<EventSummary> life;

    private final boolean damaged;
    private final Faults faults;
    private boolean oneFile = true;
    private boolean charged;
    private long heard;
    private @Nullable BoundCheck duty;

    /** @param damaged whether one of its records was too broken to be placed */
    Session(List<EventSummary> events, boolean damaged, Setting setting, Faults faults) {
        this.events = events;
        this.damaged = damaged;
        this.setting = setting;
        this.faults = faults;
        int length = events.size();
        for (int i = length - 1; i >= 0; i--) {
            EventSummary event = events.get(i);
            length = event.marks().ends() ? i + 1 : length;
            oneFile &= event.location().file().equals(events.get(0).location().file());
            charged |= !event.charges().isEmpty();
            heard = Math.max(heard, event.heard());
        }
        this.life = length == events.size() ? events : new ArrayList<>(events.subList(0, length));
    }

    void answer(BoundCheck next) {
        duty = next;
        if (charged || next.check().test == null) {
            next.check().judge.accept(this);
        }
    }

    private BoundCheck duty() {
        return Objects.requireNonNull(duty);
    }

    /** Whether one of the check's selectors picks the event, by a bit of {@link SelectorMatches}. */
    boolean is(int bit, EventSummary event) {
        return event.marks().has(duty().index(), bit);
    }

    List<EventSummary> subjects() {
        return marked(SelectorMatches.SUBJECT);
    }

    List<EventSummary> anchors() {
        List<EventSummary> anchors = marked(SelectorMatches.ANCHOR);
        if (anchors.size() > 1) {
            Set<String> seen = new HashSet<>();
            anchors.removeIf(event -> event.marks().unique() && !seen.add(event.type()));
        }
        return anchors;
    }

    private List<EventSummary> marked(int bit) {
        List<EventSummary> marked = new ArrayList<>(life.size());
        for (int i = 0; i < life.size(); i++) {
            if (is(bit, life.get(i))) {
                marked.add(life.get(i));
            }
        }
        return marked;
    }

    EventSummary last() {
        return life.get(life.size() - 1);
    }

    /** For how long a collector has waited for this open session's next event; 0 in a file, or once it has ended. */
    long silence() {
        return heard == 0 || last().marks().ends() ? 0 : Math.max(0, setting.now() - heard);
    }

    /** Whether an event that seems to be missing from a span could be one that was reported as malformed. */
    boolean mayHide(long from, long to) {
        int found = Arrays.binarySearch(setting.strays(), from);
        int next = found < 0 ? -found - 1 : found;
        return damaged || (next < setting.strays().length && setting.strays()[next] <= to);
    }

    /** Lets the faults count that the check's test saw in an event. */
    void uphold(EventSummary event) {
        for (PendingFailure charge : event.charges()) {
            if (charge.duty() == duty().index()) {
                fault(event, charge.fault());
            }
        }
    }

    void fault(EventSummary event, CheckFailure fault) {
        faults.add(duty(), fault, event);
    }

    /** Faults the last of the events, and shows them all. */
    void fault(String message, EventSummary... shown) {
        fault(Message.of(message), shown);
    }

    void fault(Message message, EventSummary... shown) {
        fault(
                shown[shown.length - 1],
                new CheckFailure(message, null, null, evidence(shown), CheckFailure.Weight.BREACH));
    }

    void remark(String message, EventSummary event) {
        fault(event, new CheckFailure(Message.of(message), null, null, List::of, CheckFailure.Weight.REMARK));
    }

    /** A window out of live traffic has killed apps in it, whose silence is no fault. */
    void overdue(Message message, EventSummary since) {
        if (setting.mode() == CaptureMode.PARTIAL) {
            remark(message.toString(), last());
        } else {
            fault(message, since, last());
        }
    }

    private Supplier<List<Evidence>> evidence(EventSummary... shown) {
        return () -> Arrays.stream(shown)
                .distinct()
                .map(event -> new Evidence(event.location(), line(event)))
                .toList();
    }

    String line(EventSummary event) {
        return event.type()
                + " ".repeat(Math.max(0, 9 - event.type().length())) + "  +"
                + seconds(event.time() - events.get(0).time());
    }

    static String seconds(long millis) {
        long tenths = (millis + 50) / 100;
        return tenths / 10 + "." + tenths % 10 + " s";
    }
}
