package dev.cuebook.capture;

import dev.cuebook.finding.Location;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A JSON object that is still open at the end of its line. Later lines may carry it on, or it may have been cut short. */
final class SplitObject {
    /** Loggers split at a thousand characters or more, and few other messages are as long. */
    private static final int LONG_PIECE = 1000;

    /** Pieces of one size differ by so much, where an escape is cut in two. */
    private static final int LONGEST_ESCAPE = 6;

    private static final Pattern OTHER_TAG = Pattern.compile("\\S{1,60}( \\S{1,60})? *: ");

    /** Nothing, or the quote that ends an escaped piece and then fields that hold no object. */
    private static final Pattern AFTER_PIECE = Pattern.compile("(\"([\\s\\p{Punct}][^{]*+)?)?");

    /** How surely a line is the next piece, from least to most. */
    enum Fit {
        /** It breaks the grammar, yet is plainly a part of the object. Leaving it out would hide the mistake. */
        WITH_MISTAKE,
        GRAMMATICAL
    }

    /**
     * A line, read as the next piece.
     *
     * @param text without prefix and escaping
     * @param used how much of the text belongs to the object
     */
    record Piece(
            SplitObject object,
            Fit fit,
            int closeness,
            String text,
            int used,
            JsonProgress progress,
            List<Escaping> escapings,
            String cutEscape) {}

    private record Range(int start, int end) {}

    private final LogLine first;
    private final StringBuilder text;
    private final int firstLength;

    /** Where the text has pieces that are only words, and were taken for their length, the last first. */
    private final Deque<Range> wordPieces = new ArrayDeque<>();

    private JsonProgress progress = new JsonProgress();
    private List<Escaping> escapings;
    private String cutEscape;
    private int lastLine;
    private boolean onlyBrace;
    private boolean indented;
    private int linesRefused;

    /** @param beginning from the brace on, without the line's escaping */
    SplitObject(LogLine first, String beginning) {
        this.first = first;
        this.text = new StringBuilder(beginning);
        this.firstLength = beginning.length();
        this.escapings = first.escapings();
        this.cutEscape = first.cutEscape();
        this.lastLine = first.location().line();
        this.onlyBrace = beginning.strip().equals("{");
        progress.take(beginning);
    }

    LogLine firstLine() {
        return first;
    }

    boolean hasSameOrigin(SplitObject other) {
        return first.source().equals(other.first.source()) && first.prefix().equals(other.first.prefix());
    }

    String text() {
        return isClosed() ? text.toString() : text + cutEscape;
    }

    int length() {
        return text.length();
    }

    boolean isClosed() {
        return progress.isClosed();
    }

    /** How many lines in a row were not its next piece. */
    int linesRefused() {
        return linesRefused;
    }

    /** The line as its next piece, if it can be that. It counts as refused until the piece is appended. */
    Optional<Piece> pieceIn(String line) {
        linesRefused++;
        LogPrefix.Repeat prefix = first.prefix().repeatedIn(line);
        String rest = cutEscape + line.substring(prefix.length());
        List<Escaping> levels = onlyBrace && escapings.isEmpty() ? escapingsAfterBrace(rest) : escapings;
        int end = levels.isEmpty() ? rest.length() : levels.get(0).end(rest, 0);
        if (end < rest.length()
                && !AFTER_PIECE.matcher(rest).region(end, rest.length()).matches()) {
            return Optional.empty();
        }
        rest = rest.substring(0, end);
        int cut = Escaping.startOfLastEscape(rest);
        String piece = rest.substring(0, cut);
        for (Escaping level : levels) {
            piece = level.undo(piece);
        }
        if (rest.isEmpty() || (progress.isInString() && isOtherMessage(piece, line, prefix))) {
            return Optional.empty();
        }
        if (!progress.allows(piece) && !isPlainlyPart(piece, prefix)) {
            return Optional.empty();
        }
        JsonProgress next = progress.copy();
        int used = next.take(piece);
        Fit fit = next.isValid() ? Fit.GRAMMATICAL : Fit.WITH_MISTAKE;
        return Optional.of(new Piece(this, fit, prefix.closeness(), piece, used, next, levels, rest.substring(cut)));
    }

    void append(Piece piece, Location location) {
        if (piece.used() > first.length() + LONGEST_ESCAPE) {
            // The logger does not split at that length after all.
            wordPieces.forEach(range -> text.delete(range.start(), range.end()));
            wordPieces.clear();
        }
        if (progress.isInString() && isWords(piece.text())) {
            wordPieces.push(new Range(text.length(), text.length() + piece.used()));
        }
        if (progress.isBetweenTokens()) {
            // The line ends keep the line numbers of what is nested in it.
            text.append("\n".repeat(location.line() - lastLine));
            lastLine = location.line();
        }
        indented = !progress.isInString() && piece.text().startsWith(" ");
        text.append(piece.text(), 0, piece.used());
        progress = piece.progress();
        escapings = piece.escapings();
        cutEscape = piece.cutEscape();
        onlyBrace &= piece.text().isBlank();
        linesRefused = 0;
    }

    /** A brace alone does not show how its object is escaped. */
    private static List<Escaping> escapingsAfterBrace(String rest) {
        List<Escaping> levels = new ArrayList<>();
        String object = "{" + rest;
        for (Optional<Escaping> level = Escaping.ofObject(object, 0);
                level.isPresent() && levels.size() < LogLine.MAX_ESCAPINGS;
                level = Escaping.ofObject(object, 0)) {
            levels.add(level.get());
            object = level.get().undo(object);
        }
        return levels;
    }

    /** Any words fit into a string, so words count as a piece only if they fill a line as the first piece did. */
    private boolean isOtherMessage(String piece, String line, LogPrefix.Repeat prefix) {
        if (piece.indexOf('"') >= 0) {
            return false;
        }
        boolean fillsLine = line.length() == first.length() || Math.abs(piece.length() - firstLength) <= LONGEST_ESCAPE;
        return (!prefix.whole() && OTHER_TAG.matcher(piece).lookingAt()) || (isWords(piece) && !fillsLine);
    }

    private static boolean isWords(String piece) {
        return piece.length() < LONG_PIECE && piece.indexOf(' ') >= 0 && piece.indexOf('"') < 0;
    }

    private boolean isPlainlyPart(String piece, LogPrefix.Repeat prefix) {
        if (piece.startsWith("{")) {
            return false;
        }
        int key = piece.indexOf("\":");
        int brace = piece.indexOf('{');
        boolean keyFirst = key >= 0 && (brace < 0 || key < brace);
        if (!prefix.whole() && prefix.length() > 0 && OTHER_TAG.matcher(piece).lookingAt()) {
            return false;
        }
        return (indented && piece.startsWith(" ") && (brace < 0 || keyFirst || piece.endsWith("{")))
                || (keyFirst && piece.stripLeading().startsWith("\""))
                || (keyFirst && prefix.whole() && prefix.length() > 0 && !piece.contains("[\""));
    }
}
