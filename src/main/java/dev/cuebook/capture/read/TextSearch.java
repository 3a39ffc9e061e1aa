package dev.cuebook.capture.read;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.capture.Sign;
import dev.cuebook.capture.channel.Channel;
import dev.cuebook.capture.channel.Entry.Form;
import dev.cuebook.capture.log.LineJoiner;
import dev.cuebook.capture.skim.Escapes;
import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Searches the lines of a file or of a string for JSON. All text here has one character for each byte. */
final class TextSearch {
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]*+[mK]");

    /** A line of a server's log that ends in the body: {@code 127.0.0.1 "POST /events HTTP/1.1" 200 "…"}. */
    private static final Pattern ACCESS_LOG =
            Pattern.compile("[^{\"]*+\"" + RecordedRequest.REQUEST_LINE + "\"[^{]* \"((?:[^\"\\\\]++|\\\\.)*+)\"");

    /** How the remains of broken JSON begin, and no message of a program does: a bracket, or {@code "key":}. */
    private static final Pattern BROKEN_JSON = Pattern.compile("\\s*+([{}\\]]|\"[^\"]*+\"\\s*+:)");

    /** The lines of one channel are joined apart from those of the strings that the lines quote. */
    private record Lines(Channel channel, int quoting) {}

    private final JsonSearch json;
    private final Reading reading;
    private final Map<Lines, LineJoiner> joiners = new LinkedHashMap<>();

    TextSearch(JsonSearch json, Reading reading) {
        this.json = json;
        this.reading = reading;
    }

    /** @param place that of the string itself */
    Found searchString(Location location, String content, Place place) {
        if (place.strings() >= Limit.STRING_DEPTH.max()) {
            throw Limit.STRING_DEPTH.exceededAt(location);
        }
        String decoded = Escapes.withoutBase64(content.strip());
        return decoded.length() < content.strip().length()
                ? searchString(location, decoded, place.inString())
                : searchLines(location, content, place.inString());
    }

    /** Searches a text all of whose lines are at one location. An empty text is a record; a blank line is none. */
    Found searchLines(Location location, String text, Place place) {
        boolean isEmpty = text.isBlank() && text.indexOf('\n') < 0 && !isWaiting(place);
        JsonValue whole = JsonValue.of(Escapes.bytesOf(text));
        if (isEmpty || (whole.lineEnds() > 0 && text.substring(whole.end()).isBlank())) {
            return json.search(new ByteWindow(whole, location, false), whole, place);
        }
        Found found = Found.NOTHING;
        for (String line : text.lines().toList()) {
            found = append(location, line, place) ? found : found.or(searchLine(location, line, place));
        }
        return found;
    }

    boolean isWaiting(Place place) {
        LineJoiner joiner = joiners.isEmpty() ? null : joiners.get(new Lines(place.channel(), place.quoting()));
        return joiner != null && joiner.isWaiting();
    }

    /** Appends a line to a split message, and returns whether the line is a piece of one. */
    boolean append(Location location, String line, Place place) {
        boolean isPiece = isWaiting(place) && joiner(place).append(location, withoutColours(line));
        if (isPiece) {
            place.channel().countPiece();
        }
        return isPiece;
    }

    private LineJoiner joiner(Place place) {
        return joiners.computeIfAbsent(
                new Lines(place.channel(), place.quoting()),
                unseen -> new LineJoiner(reading.recognizer(), reading.budget()));
    }

    /** Stops waiting for the rest of split messages. One of them may quote the beginning of another. */
    void closeAll() {
        while (joiners.values().stream().anyMatch(LineJoiner::isWaiting)) {
            List.copyOf(joiners.values()).forEach(LineJoiner::closeAll);
        }
    }

    Found searchLine(Location location, String written, Place place) {
        String line = withoutColours(written);
        reading.lostForms().noteText(location, line);
        Matcher logged = ACCESS_LOG.matcher(line);
        Optional<Channel> bodies = line.contains(" HTTP/") && logged.matches()
                ? new RecordedRequest(logged.group(1), logged.group(2), List.of()).bodiesWithin(place.channel())
                : Optional.empty();
        if (bodies.isEmpty()) {
            return searchMessage(location, line, place, true);
        }
        Found found = json.searchContent(location, Escapes.undo(logged.group(3)), place.member(bodies.get()), null);
        if (!found.hasEvents()) {
            place.add(RawRecord.ofBytesIn(location, line), Form.JSON, Sign.NONE);
        }
        place.channel().markText();
        return JsonSearch.addWrapperIfAny(location, found, place);
    }

    private static String withoutColours(String line) {
        return line.indexOf(0x1b) < 0 || line.startsWith("{")
                ? line
                : COLOUR.matcher(line).replaceAll("");
    }

    /** @param mayGoOn whether JSON that is open at the end may go on in later lines */
    private Found searchMessage(Location location, String text, Place place, boolean mayGoOn) {
        reading.budget().search(text.length(), location);
        var line = new LineOfText(text, reading.recognizer(), isWaiting(place.inString()));
        boolean inText = line.hasWords();
        boolean isBrokenJson = inText && BROKEN_JSON.matcher(text).lookingAt();
        Sign sign = reading.recognizer().signIn(line.words());
        // What is left of an event may have whole objects in it, which are no records of their own.
        boolean isOneRecord = isBrokenJson || sign != Sign.NONE;
        Place inLine = inText && !line.parts().isEmpty() ? place.inText(line.prefix()) : place;
        Found found = Found.NOTHING;
        for (LineOfText.Part part : line.parts()) {
            Location at = location.plus(part.linesBefore());
            JsonValue value = part.value();
            if (mayGoOn && part.isOpen() && (inText || !place.channel().hasWholeLines())) {
                // Docker splits a long line between two of its strings, in a log that may have nothing but events.
                boolean inLog =
                        place.channel().hasText() || (place.quoting() > 0 && value.length() >= LineJoiner.LONG_PIECE);
                isOneRecord = sign.showsKey();
                place.channel().countPiece();
                joiner(place)
                        .open(at, line.prefix(), value.written(), inLog, all -> searchMessage(at, all, place, false));
            } else if (part.quoted() != null) {
                found = found.or(searchString(at, part.quoted(), inLine));
            } else if (!isOneRecord
                    || reading.recognizer().signIn(value.written()).showsKey()) {
                found = found.or(json.search(new ByteWindow(value, at, true), value, inLine));
            }
        }
        if (sign.showsKey()
                || (inText && !found.hasEvents() && (isOneRecord || line.parts().isEmpty()))) {
            RawRecord record = RawRecord.ofBytesIn(location, text.strip());
            (sign == Sign.NONE || isBrokenJson ? place : place.inText(text))
                    .add(record, isBrokenJson ? Form.BROKEN_JSON : Form.TEXT, sign);
            return found;
        }
        if (inText && !isBrokenJson) {
            place.channel().markText();
        }
        return inText ? JsonSearch.addWrapperIfAny(location, found, place) : found;
    }
}
