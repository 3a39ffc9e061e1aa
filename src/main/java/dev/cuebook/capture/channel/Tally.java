package dev.cuebook.capture.channel;

import dev.cuebook.finding.Location;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A count of records, and where the first of them stands. */
final class Tally {
    private long count;
    private @Nullable Location first;

    void add(Location location, long more) {
        count += more;
        first = location.line() < firstLine() ? location : first;
    }

    long count() {
        return count;
    }

    Location first() {
        return Objects.requireNonNull(first);
    }

    int firstLine() {
        return first == null ? Integer.MAX_VALUE : first.line();
    }

    /** Such as " (2 more like it follow)"; nothing if there is only one record. */
    String others() {
        return count == 1 ? "" : " (" + (count - 1) + " more like it follow" + (count == 2 ? "s)" : ")");
    }
}
