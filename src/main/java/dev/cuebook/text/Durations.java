package dev.cuebook.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as checks write them, such as {@code 30s} or {@code 1.5 min}, and as messages show them. */
public final class Durations {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,18})?) ?(ms|s|min|m|h|d)");

    private Durations() {}

    public static Optional<Duration> parse(String text) {
        Matcher parts = DURATION.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        int unitMillis = switch (parts.group(2)) {
            case "ms" -> 1;
            case "s" -> 1_000;
            case "h" -> 3_600_000;
            case "d" -> 86_400_000;
            default -> 60_000;
        };
        BigDecimal seconds = new BigDecimal(parts.group(1)).multiply(BigDecimal.valueOf(unitMillis, 3));
        return Optional.of(Duration.ofSeconds(
                seconds.longValue(),
                seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue()));
    }

    /** Such as {@code 30.0 s}, or {@code 0.8 ms} where that would show as nothing. */
    public static String show(Duration duration) {
        BigDecimal seconds = exactMillis(duration).movePointLeft(3).setScale(1, RoundingMode.HALF_UP);
        return seconds.signum() == 0 && !duration.isZero()
                ? exactMillis(duration).stripTrailingZeros().toPlainString() + " ms"
                : seconds + " s";
    }

    public static BigDecimal exactMillis(Duration duration) {
        return BigDecimal.valueOf(duration.getSeconds(), -3).add(BigDecimal.valueOf(duration.getNano(), 6));
    }
}
