package dev.cuebook.capture;

/** What a JSON object is by its own keys. The samples are of a protocol whose events have a type, a session and a time. */
public enum Recognition {
    /** It has the keys of a type, or it lacks some and has no others: <code>{"type":"shipped","time":1}</code>. */
    EVENT,
    /**
     * It has the one key that a type needs, if any, among unknown keys: <code>{"id":1,"a":2}</code>. A member of another record may
     * have such a key by chance, so this is an event only where it is no member.
     */
    ONE_KEY,
    /**
     * It has much of an event, and other keys: <code>{"type":"shipped","session":"a","row":1}</code>. This is an event unless it
     * holds one, since a wrapper may repeat the keys of its event.
     */
    DAMAGED,
    /** A tool has made a flat list of an event's fields: <code>{"type":["shipped"],"session":["a"],"time":[1]}</code>. */
    FLATTENED,
    /** Only its channel can tell whether it should be an event. */
    OTHER;

    /** Whether it is an event whatever it holds, where it is no member of another record. */
    public boolean isEventByItself() {
        return this == EVENT || this == ONE_KEY;
    }
}
