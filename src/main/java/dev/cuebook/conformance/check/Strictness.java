package dev.cuebook.conformance.check;

/** What a change to an option does to its check. */
public enum Strictness {
    /** The check fails on more captures, and still on all that it failed on. */
    STRICTER,
    LOOSER,
    /** The check may fail on more captures and also on fewer. */
    UNKNOWN,
    /** Only the wording of findings changes. */
    UNCHANGED;

    public Strictness reversed() {
        return this == STRICTER ? LOOSER : this == LOOSER ? STRICTER : this;
    }
}
