package dev.cuebook.capture.channel;

/** The kinds of place in a file. */
enum ChannelKind {
    TOP_LEVEL("the top level"),
    ITEMS("the items of %s"),
    KEY("the values of %s"),
    COLUMN("column %s"),
    SERVER_SENT("the data of server-sent events"),
    BODIES_SENT("the bodies sent to %s"),
    BODIES_UNDER_KEY("the bodies in %s"),
    QUOTED_IN_BODIES("text within the bodies for %s");

    private final String wording;

    ChannelKind(String wording) {
        this.wording = wording;
    }

    String describe(String name) {
        return wording.formatted(name);
    }

    /** Whether a program's other output can stand here, and so make the channel a log. */
    boolean allowsText() {
        return this == TOP_LEVEL || this == KEY || this == COLUMN || this == QUOTED_IN_BODIES;
    }
}
