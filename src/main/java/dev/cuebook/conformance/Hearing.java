package dev.cuebook.conformance;

import dev.cuebook.schema.Violation;
import dev.cuebook.source.Finding;
import dev.cuebook.source.Level;
import dev.cuebook.source.Location;
import dev.cuebook.source.Rule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One capture on its way to a judgement: events are gathered in any order, then each session is put to every check. */
final class Hearing {
    private record Duty(Obligation obligation, Check check) {}

    private final Intake intake;
    private final Mode mode;
    private final List<Duty> duties;
    private final Comparator<Event> order;
    private final Map<String, List<Event>> sessions = new TreeMap<>();
    private final Set<String> damaged = new HashSet<>();
    private final NavigableSet<Long> strays = new TreeSet<>();
    private final Set<String> saidOnce = new HashSet<>();
    private final List<Finding> findings = new ArrayList<>();
    private long events;
    private long end = Long.MIN_VALUE;

    Hearing(Checker checker, Mode mode) {
        this.intake = new Intake(checker.protocol());
        this.mode = mode;
        this.duties = checker.obligations().stream()
                .flatMap(each -> each.checks().stream().map(check -> new Duty(each, check)))
                .toList();
        List<String> types = List.copyOf(checker.protocol().schemas().keySet());
        this.order = Comparator.comparingLong(Event::time)
                .thenComparingInt(event -> types.indexOf(event.type()))
                .thenComparing(Event::ends)
                .thenComparingInt(Event::content)
                .thenComparing(Event::location);
    }

    void add(Location at, String text) {
        Reading reading = intake.read(at, text);
        events += reading.json().isObject() ? 1 : 0;
        Optional<String> session = reading.json().isObject() ? intake.session(reading) : intake.sessionInText(text);
        Optional<Long> time = intake.time(reading);
        List<Event.Memo> memos = duties.stream()
                .map(duty -> duty.check().remember.apply(reading))
                .toList();
        // What no requirement claims is still a fault: a capture of rubbish never passes.
        unclaimed("well-formed", reading.malformed(), at);
        unclaimed("fits-schema", reading.misfits(), at);
        if (session.isPresent() && time.isPresent() && reading.schema() != null) {
            boolean ends = IntStream.range(0, duties.size())
                    .anyMatch(i ->
                            memos.get(i).subject() && duties.get(i).check().kind.equals("ends"));
            sessions.computeIfAbsent(session.get(), id -> new ArrayList<>())
                    .add(new Event(
                            at,
                            reading.type().intern(),
                            time.get(),
                            reading.json().hashCode(),
                            ends,
                            memos));
            end = Math.max(end, time.get());
            return;
        }
        time.ifPresentOrElse(strays::add, () -> session.ifPresent(damaged::add));
        for (int i = 0; i < duties.size(); i++) {
            Duty duty = duties.get(i);
            if (!duty.check().kind.equals("absent")) {
                memos.get(i).faults().forEach(fault -> report(duty, fault, at, session.orElse(null)));
            }
        }
    }

    private void unclaimed(String kind, List<Violation> violations, Location at) {
        if (!violations.isEmpty()
                && duties.stream().noneMatch(duty -> duty.check().kind.equals(kind))) {
            violations.forEach(violation -> findings.add(Rule.MALFORMED_EVENT.at(at, violation.message())));
        }
    }

    Judgement close() {
        sessions.forEach((id, delivered) -> {
            List<Event> all = withoutRepeats(id, delivered);
            int length = (int) all.stream().takeWhile(event -> !event.ends()).count() + 1;
            List<Event> life = all.subList(0, Math.min(length, all.size()));
            for (int i = 0; i < duties.size(); i++) {
                Duty duty = duties.get(i);
                duty.check()
                        .judge
                        .accept(new Session(
                                all,
                                life,
                                damaged.contains(id),
                                strays,
                                mode,
                                end,
                                i,
                                (event, fault) -> report(duty, fault, event.location(), id)));
            }
        });
        findings.sort(Finding.ORDER);
        return new Judgement(
                events,
                sessions.size()
                        + damaged.stream()
                                .filter(id -> !sessions.containsKey(id))
                                .count(),
                findings);
    }

    private List<Event> withoutRepeats(String id, List<Event> delivered) {
        delivered.sort(order);
        List<Event> kept = new ArrayList<>();
        Event last = null;
        for (Event event : delivered) {
            if (last != null
                    && last.time() == event.time()
                    && last.type().equals(event.type())
                    && last.content() == event.content()) {
                Rule rule = Rule.DUPLICATE_EVENT;
                findings.add(new Finding(
                        rule.id(),
                        Level.NOTE,
                        event.type() + " was delivered twice and counts once",
                        event.location(),
                        id,
                        null,
                        List.of("first at " + last.location())));
            } else {
                kept.add(event);
                last = event;
            }
        }
        return kept;
    }

    private void report(Duty duty, Fault fault, Location at, @Nullable String session) {
        Obligation broken = duty.obligation();
        if (fault.weight() == Fault.Weight.ONCE_PER_CAPTURE && !saidOnce.add(broken.id() + fault.pointer())) {
            return;
        }
        boolean remark = fault.weight() == Fault.Weight.REMARK;
        List<String> details = new ArrayList<>(fault.evidence());
        details.add(broken.text().replace("`", "") + " (" + broken.location() + ")");
        String message = remark ? fault.message() : duty.check().message.orElse(fault.message());
        findings.add(new Finding(
                broken.id(), remark ? Level.NOTE : broken.level(), message, at, session, fault.pointer(), details));
    }
}
