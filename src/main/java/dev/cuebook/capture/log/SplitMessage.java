package dev.cuebook.capture.log;

import dev.cuebook.capture.skim.Escapes;
import dev.cuebook.capture.skim.JsonSkimmer;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.util.Optional;
import java.util.regex.Pattern;

/** A message whose JSON is still open at the end of its line. Later lines may carry it on, or it may have been cut short. */
final class SplitMessage {
    /** Loggers split at a thousand characters or more, and few other messages are as long. */
    private static final int LONG_PIECE = 1000;

    /** Many other messages are as long as a piece that is shorter than this. */
    private static final int SHORTEST_FULL_PIECE = 30;

    /** Pieces of one size differ by so much, where an escape is cut in two. */
    private static final int LONGEST_ESCAPE = 6;

    private static final Pattern OTHER_TAG = Pattern.compile("[^\\s\"]{1,60}( [^\\s\"]{1,60})? *: ");
    private static final Pattern KEY_BEFORE_ANY_BRACE = Pattern.compile("[^{]*?\"\\s*+:");

    /**
     * A line, read as the next piece.
     *
     * @param text the line without its prefix
     * @param closeness as in {@link LogPrefix.Repeat}
     * @param skimmer the state of the JSON after the piece
     */
    record Piece(SplitMessage message, String text, int closeness, JsonSkimmer skimmer) {}

    private final Location location;
    private final LogPrefix prefix;
    private final StringBuilder json;
    private final int fullPiece;
    private JsonSkimmer skimmer = new JsonSkimmer();
    private int lastLine;
    private int linesRefused;

    /** @param beginning the line from the opening bracket on */
    SplitMessage(Location location, LogPrefix prefix, String beginning) {
        this.location = location;
        this.prefix = prefix;
        this.json = new StringBuilder();
        this.fullPiece = Math.max(SHORTEST_FULL_PIECE, Math.min(LONG_PIECE, beginning.length() - LONGEST_ESCAPE));
        this.lastLine = location.line();
        skimmer = skimmerAfter(beginning);
        json.append(beginning);
    }

    Location location() {
        return location;
    }

    LogPrefix prefix() {
        return prefix;
    }

    /** The whole message so far, as one line would have had it. */
    String text() {
        return prefix.text() + json;
    }

    /** What trying a line as the next piece costs beyond the line itself. */
    int workPerLine() {
        return isEscaped("") ? json.length() : 0;
    }

    boolean isComplete() {
        return skimmer.isClosed() || json.length() > Limit.EVENT_SIZE.max();
    }

    /** How many lines in a row were not its next piece. */
    int linesRefused() {
        return linesRefused;
    }

    /** The line as its next piece, if it can be that. The line counts as refused until the piece is appended. */
    Optional<Piece> pieceIn(String line) {
        linesRefused++;
        LogPrefix.Repeat repeat = prefix.repeatedIn(line);
        String text = line.substring(repeat.length());
        if (text.isEmpty()
                || (repeat.length() > 0
                        && !repeat.whole()
                        && OTHER_TAG.matcher(text).lookingAt())
                || (text.startsWith("{") && !skimmer.isInString() && !endsWithAnyOf(":[,"))) {
            return Optional.empty();
        }
        JsonSkimmer next = skimmerAfter(text);
        return carriesOn(text, next) ? Optional.of(new Piece(this, text, repeat.closeness(), next)) : Optional.empty();
    }

    private boolean carriesOn(String text, JsonSkimmer next) {
        if (skimmer.isInString() && next.isInString() && text.indexOf('"') < 0) {
            // A string can hold any words, so only their length tells a piece from "decoder is ready".
            return text.length() >= fullPiece;
        }
        // Leaving out a piece with a mistake, such as `"position": NaN,`, would hide the mistake.
        return next.strayCharacters() == skimmer.strayCharacters()
                || KEY_BEFORE_ANY_BRACE.matcher(text).lookingAt()
                || (text.startsWith(" ") && !skimmer.isInString());
    }

    /** An escape may be cut in two, so escaped JSON is skimmed again from its beginning. */
    private JsonSkimmer skimmerAfter(String piece) {
        boolean escaped = isEscaped(piece);
        JsonSkimmer next = escaped ? new JsonSkimmer() : skimmer.copy();
        byte[] bytes = Escapes.bytesOf(escaped ? Escapes.undo(json + piece) : piece);
        next.skim(bytes, 0, bytes.length);
        return next;
    }

    private boolean isEscaped(String piece) {
        return json.length() > 1 ? json.charAt(1) == '\\' : (json + piece).startsWith("{\\");
    }

    void append(Piece piece, Location at) {
        if (isBetweenTokens() && !isEscaped(piece.text())) {
            // These line ends keep the line numbers of the events in a wrapper.
            json.append("\n".repeat(at.line() - lastLine));
            lastLine = at.line();
        }
        json.append(piece.text());
        skimmer = piece.skimmer();
        linesRefused = 0;
    }

    private boolean isBetweenTokens() {
        return !skimmer.isInString() && endsWithAnyOf("{}[],:\"");
    }

    private boolean endsWithAnyOf(String characters) {
        int last = json.length() - 1;
        while (Character.isWhitespace(json.charAt(last))) {
            last--;
        }
        return characters.indexOf(json.charAt(last)) >= 0;
    }
}
