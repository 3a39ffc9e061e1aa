package dev.cuebook.diff.change;

import dev.cuebook.finding.Location;
import java.util.List;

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
        ChangeKind kind,
        String subject,
        List<String> events,
        String message,
        Impact impact,
        Location location,
        String before,
        String after) {

    public Change(ChangeKind kind, String subject, String message, Impact impact, Location location) {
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

    /** Such as {@code " in placed, shipped"}, to follow the subject. */
    public String scope() {
        return events.isEmpty() ? "" : " in " + String.join(", ", events);
    }

    /** The change as one plain sentence. */
    public String sentence() {
        return subject + scope() + ": " + message.replace("`", "");
    }
}
