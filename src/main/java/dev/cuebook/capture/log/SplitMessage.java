package dev.cuebook.capture.log;

import dev.cuebook.capture.skim.Escapes;
import dev.cuebook.capture.skim.JsonSkimmer;
import dev.cuebook.capture.unpack.ReadingBudget;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A message whose JSON is still open at the end of its line. Later lines may carry it on, or it may have been cut short. */
public final class SplitMessage {
    /** Loggers split at a thousand characters or more, and few other messages are as long. */
    public static final int LONG_PIECE = 1000;

    /** Many other messages are as long as a piece that is shorter than this. */
    private static final int SHORTEST_FULL_PIECE = 30;

    /** Pieces of one size differ by so much, where an escape is cut in two. */
    private static final int LONGEST_ESCAPE = 6;

    private static final int MAX_LINES_BETWEEN_PIECES = 1000;

    /** What follows the time where the line is of another tag: {@code I Two: started}. */
    private static final Pattern OTHER_TAG = Pattern.compile("[^\\s\"]{1,60}( [^\\s\"]{1,60})? *: ");

    /** What shows a line to be JSON, even with a mistake in it: {@code "total": NaN,}. */
    private static final Pattern STRING_BEFORE_ANY_BRACE = Pattern.compile("[^{]*?\"\\s*+[:,]");

    /** A line without its prefix, and the state of the JSON after it. */
    public record Piece(SplitMessage message, String text, int closeness, JsonSkimmer skimmer) {}

    private final String prefix;
    private final Consumer<String> whenJoined;
    private final StringBuilder json = new StringBuilder();
    private final int fullPiece;

    /** Whether nothing speaks of a logger, so that the line ends are the sender's. One within a string is then a mistake. */
    private final boolean keepsLineEnds;

    private JsonSkimmer skimmer = new JsonSkimmer();
    private int lastLine;
    private int linesRefused;

    /**
     * @param beginning the line after its prefix, from the opening bracket on
     * @param inLog whether a logger may have split the message, although no prefix shows that
     * @param whenJoined gets the message as one line would have had it, also if its rest never comes
     */
    public SplitMessage(int line, String prefix, String beginning, boolean inLog, Consumer<String> whenJoined) {
        this.prefix = prefix;
        this.whenJoined = whenJoined;
        this.fullPiece = Math.max(SHORTEST_FULL_PIECE, Math.min(LONG_PIECE, beginning.length() - LONGEST_ESCAPE));
        this.keepsLineEnds = !inLog && prefix.isBlank();
        this.lastLine = line;
        skimmer = skimmerAfter(beginning);
        json.append(beginning);
    }

    public boolean hasPrefixOf(SplitMessage other) {
        return prefix.equals(other.prefix);
    }

    public boolean isOver() {
        return skimmer.isClosed()
                || (keepsLineEnds && skimmer.isInString())
                || json.length() > Limit.EVENT_SIZE.max()
                || linesRefused > MAX_LINES_BETWEEN_PIECES;
    }

    public void handOn() {
        whenJoined.accept(prefix + json);
    }

    /** The line as its next piece, if it can be that. The line counts as refused until the piece is appended. */
    public Optional<Piece> pieceIn(String written, Location location, ReadingBudget budget) {
        linesRefused++;
        String line = LogPrefix.withoutColours(written);
        LogPrefix.Match match = LogPrefix.match(prefix, line);
        String text = line.substring(match.length());
        budget.search(line.length() + (isEscaped(text) ? json.length() : 0), location);
        boolean hasOtherTag = match.isPartial() && OTHER_TAG.matcher(text).lookingAt();
        // No object can follow {"a":1, so {"ok":true} is a message of its own.
        boolean isOtherObject =
                text.startsWith("{") && !skimmer.isInString() && !skimmer.expectsValueAfter(lastCharacter());
        if (text.isEmpty() || hasOtherTag || isOtherObject) {
            return Optional.empty();
        }
        JsonSkimmer next = skimmerAfter(text);
        return carriesOn(text, next) ? Optional.of(new Piece(this, text, match.closeness(), next)) : Optional.empty();
    }

    private boolean carriesOn(String text, JsonSkimmer next) {
        if (skimmer.isInString() && next.isInString() && text.indexOf('"') < 0) {
            // A string can hold any words, so only their length tells a piece from "decoder is ready".
            return text.length() >= fullPiece;
        }
        // Leaving out a piece with a mistake, such as `"total": NaN,`, would hide the mistake.
        return next.strayCharacters() == skimmer.strayCharacters()
                || STRING_BEFORE_ANY_BRACE.matcher(text).lookingAt()
                || (text.startsWith(" ") && !skimmer.isInString());
    }

    /** An escape may be cut in two, so escaped JSON is skimmed again from its beginning. */
    private JsonSkimmer skimmerAfter(String piece) {
        JsonSkimmer next = isEscaped(piece) ? new JsonSkimmer() : skimmer.copy();
        byte[] bytes = Escapes.bytesOf(isEscaped(piece) ? Escapes.undo(json + piece) : piece);
        next.skim(bytes, 0, bytes.length);
        return next;
    }

    private boolean isEscaped(String piece) {
        return json.length() > 1 ? json.charAt(1) == '\\' : (json + piece).startsWith("{\\");
    }

    public void append(Piece piece, int line) {
        boolean isBetweenTokens = !skimmer.isInString() && "{}[],:\"".indexOf(lastCharacter()) >= 0;
        if (keepsLineEnds || (isBetweenTokens && !isEscaped(piece.text()))) {
            // These line ends keep the line numbers of the events in a wrapper.
            json.append("\n".repeat(line - lastLine));
            lastLine = line;
        }
        json.append(piece.text());
        // Pretty-printed JSON that an indented `  }` closes has one brace too many, and its rest is still to come.
        skimmer = piece.skimmer().isClosed() && piece.text().matches(" {2,}}.*") ? skimmer : piece.skimmer();
        linesRefused = 0;
    }

    private char lastCharacter() {
        int last = json.length() - 1;
        while (Character.isWhitespace(json.charAt(last))) {
            last--;
        }
        return json.charAt(last);
    }
}
