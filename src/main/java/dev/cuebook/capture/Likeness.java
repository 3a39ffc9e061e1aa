package dev.cuebook.capture;

/** How much a JSON object looks like an event, from least to most. */
enum Likeness {
    /** Plainly something else. */
    NONE,
    /** An event of which a tool has made a flat list of fields. */
    FLATTENED,
    /** What is left of an event, if it comes from the same place as sure ones. */
    POSSIBLE,
    /** It has the one key that tells a type, among unknown ones, as a member of another record may have by chance. */
    ONE_KEY,
    /** An event with something wrong, unless it turns out to hold events. */
    DAMAGED,
    /** An event, whatever it holds. */
    EVENT;

    /** Whether an object that stands by itself is an event, whatever it holds. */
    boolean isNeverWrapper() {
        return this == EVENT || this == ONE_KEY;
    }

    /** Whether an object that stands by itself, and holds no events, is one wherever it comes from. */
    boolean isSure() {
        return compareTo(ONE_KEY) >= 0;
    }
}
