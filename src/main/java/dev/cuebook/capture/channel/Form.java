package dev.cuebook.capture.channel;

/** What can stand in a channel. From {@link #JSON} on, it is an entry, which the channel may judge or pass over. */
public enum Form {
    EVENT,
    /** An event with no words beside it. It counts as an {@link #EVENT} too. */
    BARE_EVENT,
    BATCH,
    JSON,
    BROKEN_JSON,
    TEXT,
    /** An empty string or cell. In a log it is a blank line. */
    EMPTY,
    /** Text or JSON around events. Those were judged already. */
    WRAPPER,
    /** Larger than an event may be, and so not kept. */
    TOO_LARGE
}
