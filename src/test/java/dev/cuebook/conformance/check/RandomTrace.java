package dev.cuebook.conformance.check;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** A short trace of two sessions with ties, second deliveries, repeats and broken records. */
record RandomTrace(List<Event> events) {
    /** Fine enough to need every digit of a time: the checks' durations are multiples of it. */
    private static final BigDecimal TICK = new BigDecimal("0.0000004");

    private static final BigDecimal START = new BigDecimal("1790000000");

    enum Damage {
        NONE,
        UNKNOWN_TYPE,
        CUT_SHORT,
        NO_SESSION
    }

    /**
     * @param time in ticks
     * @param n null if the event lacks it; likewise m
     */
    record Event(String type, String session, int time, Integer n, Integer m, Damage damage) {
        String json(String unit) {
            BigDecimal seconds = START.add(TICK.multiply(BigDecimal.valueOf(time)));
            String at = switch (unit) {
                case "s" -> seconds.toPlainString();
                case "ms" -> seconds.movePointRight(3).toPlainString();
                default -> "\"" + Instant.ofEpochSecond(START.longValue(), 400L * time) + "\"";
            };
            return "{\"type\": \"" + (damage == Damage.UNKNOWN_TYPE ? "D" : type) + "\", \"at\": " + at
                    + (damage == Damage.NO_SESSION ? "" : ", \"id\": \"" + session + "\"")
                    + (n == null ? "" : ", \"n\": " + n)
                    + (m == null ? "" : ", \"m\": " + m)
                    + (damage == Damage.CUT_SHORT ? "," : "}");
        }
    }

    static RandomTrace of(Random random, List<String> sessions) {
        List<Event> events = new ArrayList<>();
        for (int left = 1 + random.nextInt(7); left > 0; left--) {
            var event = new Event(
                    List.of("A", "B", "B", "C").get(random.nextInt(4)),
                    sessions.get(random.nextInt(4) == 0 ? sessions.size() - 1 : 0),
                    random.nextInt(2) == 0 ? 2 : random.nextInt(9),
                    random.nextInt(5) == 0 ? null : random.nextInt(4),
                    random.nextInt(3) == 0 ? null : random.nextInt(3),
                    random.nextInt(12) == 0 ? Damage.values()[random.nextInt(4)] : Damage.NONE);
            events.addAll(Collections.nCopies(random.nextInt(10) == 0 ? 2 : 1, event));
        }
        Collections.shuffle(events, random);
        return new RandomTrace(events);
    }

    /** So many ticks, as a check writes it. */
    static String duration(int ticks) {
        return TICK.multiply(BigDecimal.valueOf(ticks)).toPlainString() + "s";
    }

    List<String> json(String unit) {
        return events.stream().map(event -> event.json(unit)).toList();
    }
}
