package dev.cuebook.capture.read;

/** What a search of a value or a text has come upon. Of several finds, the last in this list counts. */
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
        return compareTo(BATCH) >= 0;
    }
}
