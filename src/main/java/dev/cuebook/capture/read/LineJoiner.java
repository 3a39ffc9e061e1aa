package dev.cuebook.capture.read;

import dev.cuebook.capture.Recognition;
import dev.cuebook.capture.channel.Channel;
import dev.cuebook.capture.log.SplitMessage;
import dev.cuebook.capture.skim.Escapes;
import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.finding.Location;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Joins the pieces of a log's split messages. A message goes on in the next line that repeats its prefix and can carry on its
 * JSON, until the brackets close. All text here has one character for each byte.
 */
final class LineJoiner {
    /** Several threads may log at once. */
    private static final int MAX_OPEN_MESSAGES = 4;

    /** The lines of one channel are joined apart from those of the strings that the lines quote. */
    private record Source(Channel channel, int quoting) {}

    /** The oldest message first. */
    private final Map<Source, List<SplitMessage>> bySource = new LinkedHashMap<>();

    private List<SplitMessage> openAt(Place place) {
        return bySource.getOrDefault(new Source(place.channel(), place.quoting()), List.of());
    }

    boolean isWaiting(Place place) {
        return !bySource.isEmpty() && !openAt(place).isEmpty();
    }

    /** Waits for the rest of a message. */
    void open(SplitMessage message, Place place) {
        List<SplitMessage> open =
                bySource.computeIfAbsent(new Source(place.channel(), place.quoting()), unseen -> new ArrayList<>());
        place.channel().countPiece();
        boolean isFull = open.size() == MAX_OPEN_MESSAGES;
        closeIf(open, earlier -> earlier.hasPrefixOf(message) || (isFull && open.indexOf(earlier) == 0));
        open.add(message);
        closeIf(open, SplitMessage::isOver);
    }

    /** Appends a line to the newest message whose prefix it repeats best, and returns whether the line is such a piece. */
    boolean append(Location location, String line, Place place, FileContext file) {
        List<SplitMessage> open = openAt(place);
        Optional<SplitMessage.Piece> best = open.stream()
                .flatMap(message -> message.pieceIn(line, location, file.budget()).stream())
                .filter(piece -> !isEvent(piece.text(), file))
                .reduce((older, newer) -> older.closeness() > newer.closeness() ? older : newer);
        best.ifPresent(piece -> {
            piece.message().append(piece, location.line());
            place.channel().countPiece();
        });
        closeIf(open, SplitMessage::isOver);
        return best.isPresent();
    }

    private static boolean isEvent(String text, FileContext file) {
        JsonValue piece = JsonValue.of(Escapes.bytesOf(text));
        return piece.closed() && file.recognizer().recognize(piece) == Recognition.EVENT;
    }

    /** Stops waiting for the rest of any message. One of them may quote the beginning of another. */
    void closeAll() {
        while (!bySource.values().stream().allMatch(List::isEmpty)) {
            List.copyOf(bySource.values()).forEach(open -> closeIf(open, message -> true));
        }
    }

    private static void closeIf(List<SplitMessage> open, Predicate<SplitMessage> isOver) {
        List<SplitMessage> over = open.stream().filter(isOver).toList();
        open.removeAll(over);
        over.forEach(SplitMessage::handOn);
    }
}
