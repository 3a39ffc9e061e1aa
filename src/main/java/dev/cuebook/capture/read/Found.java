package dev.cuebook.capture.read;

/** What a search of a value or a text has come upon. Where it comes upon several, the one that is furthest down in this list is its result. */
enum Found {
    NOTHING,
    /** An array of events, or an object that has one. */
    BATCH,
    /** Events deeper within, or with words beside them. */
    WRAPPED_EVENT,
    EVENT;

    Found or(Found other) {
        return compareTo(other) >= 0 ? this : other;
    }

    boolean hasEvents() {
        return this != NOTHING;
    }
}
