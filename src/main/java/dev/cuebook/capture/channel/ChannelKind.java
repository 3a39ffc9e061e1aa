package dev.cuebook.capture.channel;

import dev.cuebook.capture.skim.Escapes;
import dev.cuebook.text.Excerpt;
import dev.cuebook.text.TextDecoder;

/** The kinds of place in a file. */
enum ChannelKind {
    TOP_LEVEL("the top level"),
    ITEMS("the items of %s"),
    KEY("the values of %s"),
    COLUMN("column %s"),
    SERVER_SENT("the data of server-sent events"),
    BODIES_SENT("the bodies sent to %s"),
    RESPONSES("the responses from %s"),
    BODIES_UNDER_KEY("the bodies in %s");

    private final String wording;

    ChannelKind(String wording) {
        this.wording = wording;
    }

    String describe(String name) {
        return wording.formatted(
                name.isEmpty() ? "an array" : Excerpt.of(TextDecoder.decode(Escapes.bytesOf(name)), 200));
    }

    /** Whether a program's other output can stand here, and so make the channel a log. */
    boolean allowsText() {
        return this == TOP_LEVEL || this == KEY || this == COLUMN;
    }
}
