package dev.cuebook.scenario;

import java.util.Locale;

/** The verdict on a scenario or a requirement. */
public enum Status {
    PASSED,
    FAILED,
    /** Something is broken, but only what a {@code SHOULD} or a {@code MAY} asks for. */
    WARNED,
    /** The implementation cannot do what it takes, or another requirement's failure got in the way. */
    SKIPPED,
    /** Only a person can tell whether the requirement is met. */
    MANUAL,
    NOT_RUN;

    /** Its name in JSON and CSS, such as {@code not-run}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether something is broken, at any level. */
    public boolean isBroken() {
        return this == FAILED || this == WARNED;
    }

    public String label() {
        return id().replace('-', ' ');
    }
}
