package dev.cuebook.conformance.check;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as checks write them, such as {@code 30s} or {@code 1.5 min}. */
public final class Durations {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?) ?(ms|s|min|m|h|d)");

    private Durations() {}

    /** As messages show it, such as {@code 30.0 s}. */
    static String show(long millis) {
        long tenths = (millis + 50) / 100;
        return tenths / 10 + "." + tenths % 10 + " s";
    }

    public static Optional<Long> millis(String text) {
        Matcher parts = DURATION.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        int unit = switch (parts.group(2)) {
            case "ms" -> 1;
            case "s" -> 1_000;
            case "h" -> 3_600_000;
            case "d" -> 86_400_000;
            default -> 60_000;
        };
        return Optional.of(Math.round(Double.parseDouble(parts.group(1)) * unit));
    }
}
