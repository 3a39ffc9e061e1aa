package dev.cuebook.finding;

import java.util.Locale;

/** How much a finding weighs, gravest first. */
public enum Level {
    ERROR,
    WARNING,
    NOTE;

    /** The name that reports and settings use. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
