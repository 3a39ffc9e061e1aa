package dev.cuebook.video.reporting;

import dev.cuebook.conformance.check.Selector;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.text.Durations;
import dev.cuebook.text.Suggestions;
import dev.cuebook.text.Yaml;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A point in a session at which the reference player can send an event, such as {@code pause} or {@code every 30s}.
 *
 * @param amount the milliseconds of {@code every}, or the percent of {@code reached}; else 0
 * @param since the type of event from which {@code every} counts; null if it counts from {@code ready}
 */
public record Moment(Kind kind, long amount, @Nullable String since) {
    private static final long SHORTEST_INTERVAL = 100;
    private static final Pattern SHARE = Pattern.compile("reached (100|[1-9]\\d?) ?%");

    /** The manual's page on the reference player says when each comes. */
    public enum Kind {
        LOADED,
        READY,
        PLAY,
        PAUSE,
        SEEK_BEGUN,
        SEEK_OVER,
        STALL_BEGUN,
        STALL_OVER,
        RATE_CHANGED,
        TRACK_CHANGED,
        BITRATE_CHANGED,
        OUTPUT_CHANGED,
        REACHED,
        EVERY,
        WARNING,
        FAILURE,
        END,
        CLOSE;

        /** As a page writes it, with a sample of the amount if it takes one. */
        public String written() {
            return switch (this) {
                case EVERY -> "every 30s";
                case REACHED -> "reached 25%";
                default -> word();
            };
        }

        public String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        public boolean endsSession() {
            return this == FAILURE || this == END || this == CLOSE;
        }
    }

    public static Moment of(Kind kind) {
        return new Moment(kind, 0, null);
    }

    public boolean is(Kind other) {
        return kind == other;
    }

    static Moment read(Yaml written, Protocol protocol) {
        String text = written.text();
        if (text.startsWith("every ")) {
            String[] parts = text.substring("every ".length()).split(" since ", 2);
            String since = parts.length > 1
                    ? Selector.type(parts[1], written, protocol).name()
                    : null;
            return Durations.parse(parts[0])
                    .map(interval -> new Moment(Kind.EVERY, interval.toMillis(), since))
                    .filter(moment -> moment.amount >= SHORTEST_INTERVAL)
                    .orElseThrow(() -> written.invalid(
                            "every takes a time of at least " + SHORTEST_INTERVAL + "ms, as in 'every 30s'"));
        }
        if (text.startsWith("reached ")) {
            Matcher share = SHARE.matcher(text);
            if (!share.matches()) {
                throw written.invalid("reached takes a whole number of percent from 1 to 100, as in 'reached 25%'");
            }
            return new Moment(Kind.REACHED, Long.parseLong(share.group(1)), null);
        }
        List<String> known = Stream.of(Kind.values()).map(Kind::written).toList();
        if (!known.contains(text)) {
            String hint = Suggestions.hint(text, known);
            throw written.invalid("there is no moment " + text
                    + (hint.isEmpty() ? "; the moments are " + String.join(", ", known) : hint));
        }
        return of(Kind.values()[known.indexOf(text)]);
    }
}
