package dev.cuebook.capture.log;

import dev.cuebook.capture.unpack.ReadingBudget;
import dev.cuebook.finding.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/**
 * Joins the pieces of a log's split messages. A message goes on in the next line that repeats its prefix and can carry on its
 * JSON, until the brackets close. All text here has one character for each byte.
 */
public final class LineJoiner {
    /** Several threads may log at once. */
    private static final int MAX_OPEN_MESSAGES = 4;

    private static final int MAX_LINES_BETWEEN_PIECES = 1000;

    private final ReadingBudget budget;
    private final Predicate<String> isEvent;

    /** The newest first. */
    private final List<Open> open = new ArrayList<>();

    private record Open(SplitMessage message, BiConsumer<Location, String> whenJoined) {}

    /** @param isEvent whether a text is a whole event, which is never a piece of another */
    public LineJoiner(ReadingBudget budget, Predicate<String> isEvent) {
        this.budget = budget;
        this.isEvent = isEvent;
    }

    public boolean isWaiting() {
        return !open.isEmpty();
    }

    /**
     * Waits for the rest of a message.
     *
     * @param beginning the line after its prefix, from the opening bracket on
     * @param whenJoined gets the message as one line, also if its rest never comes
     */
    public void open(Location location, String prefix, String beginning, BiConsumer<Location, String> whenJoined) {
        var message = new SplitMessage(location, new LogPrefix(prefix), beginning);
        closeIf(earlier -> earlier.prefix().equals(message.prefix()));
        if (open.size() == MAX_OPEN_MESSAGES) {
            close(open.get(MAX_OPEN_MESSAGES - 1));
        }
        open.add(0, new Open(message, whenJoined));
    }

    /** Appends a line to the open message whose prefix it repeats best, and returns whether the line is such a piece. */
    public boolean append(Location location, String line) {
        open.forEach(each -> budget.search(line.length() + each.message().workPerLine(), location));
        Optional<SplitMessage.Piece> best = open.stream()
                .flatMap(each -> each.message().pieceIn(line).stream())
                .filter(piece -> !isEvent.test(piece.text()))
                .max(Comparator.comparingInt(SplitMessage.Piece::closeness));
        best.ifPresent(piece -> piece.message().append(piece, location));
        closeIf(message -> message.isComplete() || message.linesRefused() > MAX_LINES_BETWEEN_PIECES);
        return best.isPresent();
    }

    /** Stops waiting. */
    public void closeAll() {
        while (isWaiting()) {
            close(open.get(open.size() - 1));
        }
    }

    private void closeIf(Predicate<SplitMessage> isOver) {
        open.stream().filter(each -> isOver.test(each.message())).toList().forEach(this::close);
    }

    private void close(Open each) {
        if (open.remove(each)) {
            each.whenJoined().accept(each.message().location(), each.message().text());
        }
    }
}
