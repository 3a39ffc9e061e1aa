package dev.cuebook.scenario.cucumber;

import io.cucumber.java.ParameterType;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** The parameter type <code>{duration}</code> of all steps. Public only because Cucumber calls it. */
public final class DurationParameter {
    private DurationParameter() {}

    /** In milliseconds. */
    @ParameterType("(\\d{1,4}(?:\\.\\d+)?) (millisecond|second|minute|hour|day)s?")
    public static Long duration(String amount, String unit) {
        long one = TimeUnit.valueOf(unit.toUpperCase(Locale.ROOT) + "S").toMillis(1);
        return Math.round(Double.parseDouble(amount) * (double) one);
    }
}
