package dev.cuebook.finding;

import java.util.Comparator;

/**
 * A line of a file, counted from 1. A project's files are named from its root, with forward slashes; captures as the
 * user typed them.
 */
public record Location(String file, int line) implements Comparable<Location> {
    private static final Comparator<Location> ORDER =
            Comparator.comparing(Location::file).thenComparingInt(Location::line);

    /** The place so many lines further down. */
    public Location plus(int lines) {
        return new Location(file, line + lines);
    }

    @Override
    public int compareTo(Location other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return file + ":" + line;
    }
}
