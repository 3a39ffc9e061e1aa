package dev.cuebook.conformance.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.conformance.Checker;
import dev.cuebook.conformance.check.RandomTrace.Damage;
import dev.cuebook.conformance.check.RandomTrace.Event;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares each kind of session check with a slow and obvious second implementation, which tries every order of a tie. */
class SessionCheckTest {
    private static final String TWO = RandomTrace.duration(2);
    private static final String ONE = RandomTrace.duration(1);

    /** Says whether one order of a session's sound events passes. */
    private interface Rule {
        boolean passes(List<Event> session, Around around);
    }

    private record Around(RandomTrace trace, String session) {
        boolean brokenBetween(int from, int to) {
            return trace.events().stream()
                    .filter(event -> event.damage() == Damage.NO_SESSION
                            || (event.damage() != Damage.NONE && event.session().equals(session)))
                    .anyMatch(event -> from <= event.time() && event.time() <= to);
        }

        int end() {
            return trace.events().stream()
                    .filter(event -> event.damage() == Damage.NONE)
                    .mapToInt(Event::time)
                    .max()
                    .orElseThrow();
        }
    }

    static final Map<String, Rule> RULES = new TreeMap<>(Map.ofEntries(
            Map.entry(
                    "first: {event: A}",
                    (all, around) -> all.get(0).type().equals("A")
                            || (of("A", all).isEmpty()
                                    && around.brokenBetween(0, all.get(0).time()))),
            Map.entry(
                    "first: {event: B, where: {n: 1}}",
                    (all, around) -> isB1(all.get(0))
                            || (all.stream().noneMatch(SessionCheckTest::isB1)
                                    && around.brokenBetween(0, all.get(0).time()))),
            Map.entry("at-most-once: {event: B}", (all, around) -> of("B", all).size() <= 1),
            Map.entry(
                    "at-most-once: {event: B, per: n}",
                    (all, around) -> pairs(of("B", all))
                            .noneMatch(
                                    pair -> pair[0].n() != null && pair[0].n().equals(pair[1].n()))),
            Map.entry(
                    "ends: {event: C, within: " + TWO + "}",
                    (all, around) -> !of("C", all).isEmpty()
                            || around.end() - last(all) <= 2
                            || around.brokenBetween(last(all), last(all) + 2)),
            Map.entry(
                    "nothing-after: {event: B, where: {n: 1}}",
                    (all, around) -> pairs(all).noneMatch(pair -> isB1(pair[0]))),
            Map.entry("nothing-after: {event: B, except-one: {event: B, where: {n: 1}}}", (all, around) -> {
                List<Event> later = all.stream()
                        .dropWhile(event -> !event.type().equals("B"))
                        .skip(1)
                        .toList();
                return later.isEmpty() || (later.size() == 1 && isB1(later.get(0)));
            }),
            Map.entry(
                    "follows: {event: B, after: A, within: " + TWO + "}",
                    (all, around) -> of("A", all).stream()
                            .allMatch(cause -> last(all) <= cause.time() + 2
                                    || around.brokenBetween(cause.time(), cause.time() + 2)
                                    || of("B", all).stream()
                                            .anyMatch(answer -> answer.time() >= cause.time()
                                                    && answer.time() <= cause.time() + 2))),
            Map.entry("every: {event: B, interval: " + TWO + ", tolerance: " + ONE + "}", (all, around) -> {
                List<Event> beats = of("B", all);
                return beats.isEmpty()
                        || (neighbours(beats)
                                        .allMatch(pair -> gap(pair) >= 1
                                                && (gap(pair) <= 3
                                                        || around.brokenBetween(pair[0].time(), pair[1].time())))
                                && (last(all) - last(beats) <= 3 || around.brokenBetween(last(beats), last(all))));
            }),
            Map.entry(
                    "never-decreases: {fields: [n, m]}",
                    (all, around) -> pairs(all)
                            .noneMatch(pair -> falls(pair[0].n(), pair[1].n()) || falls(pair[0].m(), pair[1].m()))),
            Map.entry(
                    "increases: {fields: [n]}",
                    (all, around) -> neighbours(withN(all)).allMatch(pair -> pair[1].n() > pair[0].n())),
            Map.entry(
                    "increases: {event: B, fields: [n], by: 1}",
                    (all, around) -> neighbours(withN(of("B", all)))
                            .allMatch(pair -> pair[1].n() == pair[0].n() + 1
                                    || (pair[1].n() > pair[0].n()
                                            && around.brokenBetween(pair[0].time(), pair[1].time())))),
            Map.entry(
                    "constant: {fields: [n]}",
                    (all, around) ->
                            withN(all).stream().map(Event::n).distinct().count() <= 1),
            Map.entry(
                    "transitions: {next: {A: [B], B: [B]}}",
                    (all, around) -> neighbours(all.stream()
                                    .filter(event -> !event.type().equals("C"))
                                    .toList())
                            .allMatch(pair -> pair[1].type().equals("B")
                                    || around.brokenBetween(pair[0].time(), pair[1].time()))),
            Map.entry(
                    "increases: {fields: [n], restart: {event: B, where: {m: 1}}}",
                    (all, around) -> stretches(all, event -> event.type().equals("B") && Objects.equals(event.m(), 1))
                            .flatMap(stretch -> neighbours(withN(stretch)))
                            .allMatch(pair ->
                                    pair[1].n() > pair[0].n() || around.brokenBetween(pair[0].time(), pair[1].time()))),
            Map.entry(
                    "at-most-once: {event: B, per: n, restart: [A, C]}",
                    (all, around) -> IntStream.range(0, 4)
                            .boxed()
                            .flatMap(n -> stretches(
                                            all,
                                            event -> !event.type().equals("B")
                                                    && (event.n() == null || n.equals(event.n())))
                                    .map(stretch -> of("B", stretch).stream()
                                            .filter(event -> n.equals(event.n()))
                                            .toList()))
                            .allMatch(same -> same.size() < 2
                                    || around.brokenBetween(
                                            same.get(0).time(), same.get(1).time()))),
            Map.entry("follows: {event: C, after: B, restart: A}", (all, around) -> {
                List<List<Event>> stretches =
                        stretches(all, event -> event.type().equals("A")).toList();
                return IntStream.range(1, stretches.size()).allMatch(next -> {
                    List<Event> ended = stretches.get(next - 1);
                    int lastAnswer = ended.stream().map(Event::type).toList().lastIndexOf("C");
                    return of("B", ended.subList(lastAnswer + 1, ended.size())).stream()
                            .allMatch(cause -> around.brokenBetween(
                                    cause.time(), stretches.get(next).get(0).time()));
                });
            }),
            // A tick is far below a millisecond, so any total above the tolerance is ahead of the clock.
            Map.entry(
                    "within-elapsed: {fields: [n], since: A, tolerance: 1ms}",
                    (all, around) -> of("A", all).isEmpty()
                            || withN(all).stream()
                                    .noneMatch(event ->
                                            event.time() >= of("A", all).get(0).time() && event.n() > 1))));

    @ParameterizedTest
    @ValueSource(strings = {"ms", "s", "iso"})
    void agreesWithTheObviousImplementation(String unit) {
        RULES.forEach((block, rule) -> {
            Checker checker = Checked.checker(Checked.protocol(unit), Map.of(block, Level.ERROR));
            var random = new Random(block.hashCode() + unit.hashCode());
            int failing = 0;
            for (int round = 0; round < 600; round++) {
                RandomTrace trace = RandomTrace.of(random, List.of("one", "two"));
                List<String> expected = Stream.of("one", "two")
                        .filter(session -> fails(rule, trace, session))
                        .toList();
                List<String> found =
                        checker.check("trace", trace.json(unit), CaptureMode.MAY_END_EARLY).findings().stream()
                                .filter(finding -> finding.rule().equals(block) && finding.level() == Level.ERROR)
                                .map(Finding::session)
                                .distinct()
                                .sorted()
                                .toList();
                assertThat(found)
                        .as(() -> block + " on\n" + String.join("\n", trace.json(unit)))
                        .isEqualTo(expected);
                failing += expected.isEmpty() ? 0 : 1;
            }
            assertThat(failing).as(block).isBetween(15, 590);
        });
    }

    private static boolean fails(Rule rule, RandomTrace trace, String session) {
        List<Event> sound = trace.events().stream()
                .filter(event ->
                        event.damage() == Damage.NONE && event.session().equals(session))
                .distinct()
                .toList();
        return !sound.isEmpty() && orders(sound).noneMatch(order -> rule.passes(order, new Around(trace, session)));
    }

    /** Every order that goes by time, then by type. */
    private static Stream<List<Event>> orders(List<Event> events) {
        if (events.isEmpty()) {
            return Stream.of(List.of());
        }
        Comparator<Event> order = Comparator.comparing(Event::time).thenComparing(Event::type);
        return events.stream()
                .filter(first -> order.compare(first, Collections.min(events, order)) == 0)
                .flatMap(first -> orders(events.stream()
                                .filter(other -> !other.equals(first))
                                .toList())
                        .map(rest ->
                                Stream.concat(Stream.of(first), rest.stream()).toList()));
    }

    private static Stream<List<Event>> stretches(List<Event> events, Predicate<Event> restart) {
        List<List<Event>> stretches = new ArrayList<>();
        for (Event event : events) {
            if (stretches.isEmpty() || restart.test(event)) {
                stretches.add(new ArrayList<>());
            }
            stretches.get(stretches.size() - 1).add(event);
        }
        return stretches.stream();
    }

    private static List<Event> of(String type, List<Event> events) {
        return events.stream().filter(event -> event.type().equals(type)).toList();
    }

    private static List<Event> withN(List<Event> events) {
        return events.stream().filter(event -> event.n() != null).toList();
    }

    private static boolean isB1(Event event) {
        return event.type().equals("B") && Objects.equals(event.n(), 1);
    }

    private static boolean falls(Integer earlier, Integer later) {
        return earlier != null && later != null && later < earlier;
    }

    private static int last(List<Event> events) {
        return events.get(events.size() - 1).time();
    }

    private static int gap(Event[] pair) {
        return pair[1].time() - pair[0].time();
    }

    private static Stream<Event[]> neighbours(List<Event> events) {
        return IntStream.range(1, events.size()).mapToObj(i -> new Event[] {events.get(i - 1), events.get(i)});
    }

    /** Each event with each later one. */
    private static Stream<Event[]> pairs(List<Event> events) {
        return IntStream.range(0, events.size())
                .boxed()
                .flatMap(i -> events.stream().skip(i + 1).map(later -> new Event[] {events.get(i), later}));
    }
}
