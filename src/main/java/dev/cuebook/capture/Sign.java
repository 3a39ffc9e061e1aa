package dev.cuebook.capture;

/** What a record that is no event still shows of the protocol. In a log, this decides whether it is judged. */
public enum Sign {
    NONE,
    /** What other output may show too, so it counts only under a log tag that has events: <code>{"item":{"pri</code>. */
    WEAK,
    /** The key of the type or of the session: <code>{"session":"a","x":1,"y":2}</code>. */
    KEY,
    /** That key, in an object that has mostly keys of the protocol: <code>{"type":"STPO"}</code>. */
    NEAR_EVENT;

    public boolean showsKey() {
        return compareTo(KEY) >= 0;
    }
}
