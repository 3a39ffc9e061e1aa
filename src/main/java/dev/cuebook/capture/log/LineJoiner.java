package dev.cuebook.capture.log;

import dev.cuebook.capture.EventRecognizer;
import dev.cuebook.capture.Recognition;
import dev.cuebook.capture.skim.Escapes;
import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.capture.unpack.ReadingBudget;
import dev.cuebook.finding.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Joins the pieces of a log's split messages. A message goes on in the next line that repeats its prefix and can carry on its
 * JSON, until the brackets close. All text here has one character for each byte.
 */
public final class LineJoiner {
    /** Loggers split at a thousand characters or more, and few other messages are as long. */
    public static final int LONG_PIECE = 1000;

    /** Several threads may log at once. */
    private static final int MAX_OPEN_MESSAGES = 4;

    private final EventRecognizer recognizer;
    private final ReadingBudget budget;

    /** The oldest first. */
    private final List<SplitMessage> open = new ArrayList<>();

    public LineJoiner(EventRecognizer recognizer, ReadingBudget budget) {
        this.recognizer = recognizer;
        this.budget = budget;
    }

    public boolean isWaiting() {
        return !open.isEmpty();
    }

    /**
     * Waits for the rest of a message.
     *
     * @param beginning the line after its prefix, from the opening bracket on
     * @param inLog whether a logger may have split the message, although no prefix shows that
     * @param whenJoined gets the message as one line would have had it, also if its rest never comes
     */
    public void open(Location location, String prefix, String beginning, boolean inLog, Consumer<String> whenJoined) {
        closeIf(earlier ->
                earlier.hasPrefix(prefix) || (open.size() == MAX_OPEN_MESSAGES && open.indexOf(earlier) == 0));
        open.add(new SplitMessage(location.line(), prefix, beginning, inLog, whenJoined));
        closeIf(SplitMessage::isOver);
    }

    /** Appends a line to the newest message whose prefix it repeats best, and returns whether the line is such a piece. */
    public boolean append(Location location, String line) {
        Optional<SplitMessage.Piece> best = open.stream()
                .flatMap(message -> message.pieceIn(line, location, budget).stream())
                .filter(piece -> !isEvent(JsonValue.of(Escapes.bytesOf(piece.text()))))
                .reduce((older, newer) -> older.closeness() > newer.closeness() ? older : newer);
        best.ifPresent(piece -> piece.message().append(piece, location.line()));
        closeIf(SplitMessage::isOver);
        return best.isPresent();
    }

    private boolean isEvent(JsonValue piece) {
        return piece.closed() && recognizer.recognize(piece) == Recognition.EVENT;
    }

    public void closeAll() {
        closeIf(message -> true);
    }

    private void closeIf(Predicate<SplitMessage> isOver) {
        List<SplitMessage> over = open.stream().filter(isOver).toList();
        open.removeAll(over);
        over.forEach(SplitMessage::handOn);
    }
}
