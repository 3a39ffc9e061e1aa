package dev.cuebook.diff.change;

import dev.cuebook.finding.Location;
import java.util.List;
import java.util.Locale;

/**
 * One difference between two revisions of a specification.
 *
 * @param subject a requirement's id, a field's dotted path, an event type or a key of the front matter
 * @param events the event types in which a field changed; empty for other subjects
 * @param message what happened to the subject, with code in backticks
 * @param location where it stands now or, if it is gone, the nearest place that remains
 * @param before a requirement's former sentence, if that changed or went
 * @param after its present sentence, if that changed or came
 */
public record Change(
        Kind kind,
        String subject,
        List<String> events,
        String message,
        Impact impact,
        Location location,
        String before,
        String after) {

    /** What kind of thing happened. The ids are public, in JSON reports. */
    public enum Kind {
        REQUIREMENT_ADDED,
        REQUIREMENT_REMOVED,
        REQUIREMENT_RENAMED,
        REQUIREMENT_REWORDED,
        LEVEL_CHANGED,
        CHECK_ADDED,
        CHECK_REMOVED,
        CHECK_CHANGED,
        SCENARIO_ADDED,
        SCENARIO_REMOVED,
        SCENARIO_CHANGED,
        EVENT_ADDED,
        EVENT_REMOVED,
        SCHEMA_ADDED,
        SCHEMA_REMOVED,
        PROTOCOL_CHANGED,
        FIELD_ADDED,
        FIELD_REMOVED,
        FIELD_REQUIRED,
        FIELD_OPTIONAL,
        FIELD_DEPRECATED,
        TYPE_CHANGED,
        VALUES_CHANGED,
        BOUND_CHANGED,
        CONSTRAINT_CHANGED;

        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        public boolean concernsRequirement() {
            return compareTo(SCENARIO_CHANGED) <= 0;
        }
    }

    public Change(Kind kind, String subject, String message, Impact impact, Location location) {
        this(kind, subject, List.of(), message, impact, location, "", "");
    }

    public Change quoting(String former, String present) {
        return new Change(kind, subject, events, message, impact, location, former, present);
    }

    public Change in(List<String> types) {
        return new Change(kind, subject, List.copyOf(types), message, impact, location, before, after);
    }

    public Change harmless() {
        return new Change(kind, subject, events, message, Impact.SAFE, location, before, after);
    }

    public Change at(Location place) {
        return new Change(kind, subject, events, message, impact, place, before, after);
    }

    /** Such as {@code " in HEARTBEAT, STOP"}, to follow the subject. */
    public String scope() {
        return events.isEmpty() ? "" : " in " + String.join(", ", events);
    }

    /** The change as one plain sentence. */
    public String sentence() {
        return subject + scope() + ": " + message.replace("`", "");
    }
}
