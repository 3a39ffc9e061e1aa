package dev.cuebook.finding;

import java.util.Locale;

/** How grave a finding is, gravest first. */
public enum Level {
    ERROR,
    WARNING,
    NOTE;

    /** The name that reports and settings use. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
