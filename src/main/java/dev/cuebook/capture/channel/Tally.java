package dev.cuebook.capture.channel;

/** A count of records, and the line of the first. */
public record Tally(long count, int firstLine) {
    static final Tally NONE = new Tally(0, Integer.MAX_VALUE);

    Tally plus(long more, int line) {
        return new Tally(count + more, Math.min(firstLine, line));
    }

    /** Such as " (2 more like it follow)"; nothing if there is only one record. */
    String others() {
        return count == 1 ? "" : " (" + (count - 1) + " more like it follow" + (count == 2 ? "s)" : ")");
    }
}
