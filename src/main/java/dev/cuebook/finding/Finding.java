package dev.cuebook.finding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something wrong or worth knowing in the input.
 *
 * @param rule a requirement's id, or the id of one of Cuebook's own {@link BuiltInRule rules}
 * @param message one line: what was found, what was expected and, where it is known, the fix
 * @param pointer the JSON Pointer of the value at fault, within its event
 * @param details lines shown under the message: the evidence, then the sentence that is broken
 */
public record Finding(
        String rule,
        Level level,
        String message,
        Location location,
        @Nullable String session,
        @Nullable String pointer,
        List<String> details) {

    /** The order of every report, which does not depend on the order of discovery. */
    public static final Comparator<Finding> ORDER = Comparator.comparing(Finding::location)
            .thenComparing(Finding::level)
            .thenComparing(Finding::rule)
            .thenComparing(Finding::message);

    public Finding {
        details = List.copyOf(details);
    }

    public Finding(String rule, Level level, String message, Location location) {
        this(rule, level, message, location, null, null, List.of());
    }

    public Finding withLevel(Level other) {
        return new Finding(rule, other, message, location, session, pointer, details);
    }

    public Finding at(Location other) {
        return new Finding(rule, level, message, other, session, pointer, details);
    }

    public Finding withDetails(List<String> more) {
        List<String> all = new ArrayList<>(details);
        all.addAll(more);
        return new Finding(rule, level, message, location, session, pointer, all);
    }
}
