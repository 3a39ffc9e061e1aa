package dev.cuebook.diff.change;

import java.util.Locale;

/** What kind of thing happened. The ids are public, in JSON reports. */
public enum ChangeKind {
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
