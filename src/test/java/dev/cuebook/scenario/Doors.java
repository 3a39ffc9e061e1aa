package dev.cuebook.scenario;

import dev.cuebook.testing.Folder;
import java.nio.file.Path;

/** A specification that has nothing to do with players. */
public final class Doors {
    static final String PAGE = "content/README.md";

    /** The line at which the text given to {@link #with} starts. */
    static final int END = 17;

    private Doors() {}

    public static Folder with(Path folder, String more) {
        return new Folder(folder).with("schemas/door.json", """
                        {"type": "object", "required": ["kind", "door"],
                         "properties": {"kind": {"type": "string"}, "door": {"type": "string"}, "at": {"type": "integer"}}}
                        """).with(PAGE, """
                        ---
                        spec: {name: Doors, version: 1, type: kind, session: door, time: at, envelope: ../schemas/door.json,
                          events: {OPEN: ../schemas/door.json, SHUT: ../schemas/door.json}}
                        ---
                        # Doors

                        ```json example
                        {"kind": "OPEN", "door": "front", "at": 1}
                        ```

                        A door **MUST** open once at most. {#opens-once}

                        ```yaml check
                        at-most-once: {event: OPEN}
                        ```

                        """ + more);
    }
}
