package dev.cuebook.diff.change;

/**
 * Whom a change breaks. Players break when something that they were allowed to send is now refused; consumers break
 * when they may now receive something that they could rule out.
 */
public enum Impact {
    BOTH("breaking for players and consumers"),
    PLAYERS("breaking for players"),
    CONSUMERS("breaking for consumers"),
    SAFE("safe");

    private final String label;

    Impact(String label) {
        this.label = label;
    }

    public static Impact of(boolean players, boolean consumers) {
        if (players) {
            return consumers ? BOTH : PLAYERS;
        }
        return consumers ? CONSUMERS : SAFE;
    }

    public boolean players() {
        return this == BOTH || this == PLAYERS;
    }

    public boolean consumers() {
        return this == BOTH || this == CONSUMERS;
    }

    public boolean breaking() {
        return this != SAFE;
    }

    public String label() {
        return label;
    }

    public Impact and(Impact other) {
        return of(players() || other.players(), consumers() || other.consumers());
    }

    /** What is left of this impact when only those in {@code exposed} can be broken. */
    public Impact within(Impact exposed) {
        return of(players() && exposed.players(), consumers() && exposed.consumers());
    }

    public Impact reversed() {
        return of(consumers(), players());
    }
}
