package dev.cuebook.capture;

import dev.cuebook.capture.skim.JsonValue;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** How a backend changes the events that it stores. */
public interface StoredEvents {
    /** The outer keys that every stored event has under another name: the sent name by the stored one. */
    Map<String, String> renamedKeys();

    /** The other outer keys that only stored events have. */
    Set<String> addedKeys();

    /** False where the outer keys alone show an event to be as it was sent. This spares most events {@link #restore}. */
    boolean mayBeStored(JsonValue event);

    /** The event as it was sent; empty unless the record is a stored event. */
    Optional<RawRecord> restore(RawRecord record);
}
