package dev.cuebook.capture;

import dev.cuebook.finding.Location;
import java.util.List;
import java.util.stream.Stream;

/**
 * The line on which an object opens, and how it is written there.
 *
 * @param source the place of the text that has the line: the file itself, or the strings under one key
 * @param prefix what stands before the object
 * @param escapings those that were undone to reach the object, the outermost first
 * @param cutEscape the beginning of an escape, with which the line ends
 */
record LogLine(
        String source, Location location, int length, LogPrefix prefix, List<Escaping> escapings, String cutEscape) {
    static final int MAX_ESCAPINGS = 8;

    LogLine(String source, Location location, int length) {
        this(source, location, length, new LogPrefix(""), List.of(), "");
    }

    /** The cells before one of a table differ from row to row, so they are no tag. */
    String place() {
        return source + (escapings.contains(Escaping.DOUBLED_QUOTES) ? " cell" : prefix.tag());
    }

    LogLine withPrefix(String text) {
        return new LogLine(source, location, length, new LogPrefix(text.isBlank() ? "" : text), escapings, cutEscape);
    }

    LogLine withCutEscape(String cut) {
        return new LogLine(source, location, length, prefix, escapings, cut);
    }

    LogLine inside(Escaping escaping) {
        return new LogLine(
                source,
                location,
                length,
                prefix,
                Stream.concat(escapings.stream(), Stream.of(escaping)).toList(),
                cutEscape);
    }
}
