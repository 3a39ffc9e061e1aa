package dev.cuebook.capture;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Location;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Notices forms in which events have lost what is needed to judge them, to explain a file that gives none. */
final class LostForms {
    private static final Pattern QUOTED_KEY = Pattern.compile("\"([\\w@$-]{1,64})\\\\*+\"++\\s*+:");
    private static final Pattern PRINTED_KEY = Pattern.compile("(?<![\\w@$-])([\\w@$-]{1,64}+)[\"']?+ ?+[:=]");
    private static final Pattern COLUMN = Pattern.compile("(?:^|[,;\t|]) *+\"?+([\\w@$ -]{1,64}+)(?=[.\",;\t|]|$)");

    /** A table may have a title above its header. */
    private static final int LAST_HEADER_LINE = 10;

    private static final int MAX_CHARACTERS_READ = 4 << 20;

    private final EventRecognizer recognizer;
    private final Set<String> printedKeys = new HashSet<>();
    private long charactersRead;
    private @Nullable CannotRunException first;

    LostForms(EventRecognizer recognizer) {
        this.recognizer = recognizer;
    }

    /** The protocol's keys that a text has as JSON writes them. */
    static Set<String> quotedKeysIn(String text, EventRecognizer recognizer) {
        return keysIn(text, QUOTED_KEY, recognizer);
    }

    /** Those that it has as any language prints them. */
    static Set<String> printedKeysIn(String text, EventRecognizer recognizer) {
        return keysIn(text, PRINTED_KEY, recognizer);
    }

    private static Set<String> keysIn(String text, Pattern key, EventRecognizer recognizer) {
        return key.matcher(text)
                .results()
                .flatMap(match -> recognizer.keyNamed(match.group(1)).stream())
                .collect(Collectors.toSet());
    }

    void note(Location location, String problem) {
        first = first == null ? new CannotRunException(location, problem) : first;
    }

    void noteFlattened(Location location) {
        note(
                location,
                "the events here are flat lists of fields, which have lost their types and nesting; export the stored"
                        + " documents instead, which in a search is _source and not fields");
    }

    void noteText(Location location, String line) {
        charactersRead += line.length();
        if (first != null || charactersRead > MAX_CHARACTERS_READ || line.contains("{\"") || line.contains("\\\"")) {
            return;
        }
        if (location.line() <= LAST_HEADER_LINE && recognizer.areTelling(keysIn(line, COLUMN, recognizer))) {
            note(
                    location,
                    "this is a table with a column for each field, which has lost types, nesting and time zones;"
                            + " export the events as JSON instead, or as one column of JSON");
        }
        printedKeys.addAll(printedKeysIn(line, recognizer));
        if (recognizer.areTelling(printedKeys)) {
            note(
                    location,
                    "the events here are printed as a program's objects (toString, a dictionary), which is not JSON"
                            + " and not what was sent; log the request bodies, or point the player at 'cuebook collect'");
        }
    }

    Optional<CannotRunException> refusal() {
        return Optional.ofNullable(first);
    }
}
