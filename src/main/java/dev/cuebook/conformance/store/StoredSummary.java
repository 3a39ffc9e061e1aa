package dev.cuebook.conformance.store;

import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.conformance.check.FieldValue;
import dev.cuebook.conformance.check.PendingFailure;
import dev.cuebook.conformance.check.SelectorMatches;
import dev.cuebook.finding.Location;
import dev.cuebook.text.JsonDigest;
import java.time.Instant;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** A summary that holds only its type and time, and reads the rest from the store when asked. It takes a fifth of the memory. An event that was added later has a greater position. */
public record StoredSummary(
        SessionStore store, int session, long position, SelectorMatches matches, long seconds, int nanos)
        implements EventSummary {
    StoredSummary(SessionStore store, int session, long position, SelectorMatches matches, Instant time) {
        this(store, session, position, matches, time.getEpochSecond(), time.getNano());
    }

    @Override
    public Instant time() {
        return Instant.ofEpochSecond(seconds, nanos);
    }

    @Override
    public EventSummary withTime(Instant other) {
        return new StoredSummary(store, session, position, matches, other);
    }

    @Override
    public Location location() {
        return store.eventAt(position).location();
    }

    @Override
    public JsonDigest digest() {
        return store.eventAt(position).digest();
    }

    @Override
    public List<FieldValue> values() {
        return store.eventAt(position).values();
    }

    @Override
    public List<PendingFailure> failures() {
        return store.eventAt(position).failures();
    }

    @Override
    public JsonNode kept() {
        return store.keptAt(position);
    }
}
