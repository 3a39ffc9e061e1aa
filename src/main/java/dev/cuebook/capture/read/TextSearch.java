package dev.cuebook.capture.read;

import dev.cuebook.capture.EventRecognizer;
import dev.cuebook.capture.RawRecord;
import dev.cuebook.capture.Recognition;
import dev.cuebook.capture.Sign;
import dev.cuebook.capture.channel.Channel;
import dev.cuebook.capture.channel.Entry;
import dev.cuebook.capture.channel.Entry.Form;
import dev.cuebook.capture.channel.FileChannels;
import dev.cuebook.capture.log.LineJoiner;
import dev.cuebook.capture.log.LogPrefix;
import dev.cuebook.capture.skim.Escapes;
import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.capture.unpack.ReadingBudget;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Searches the lines of a file or of a string for JSON. All text here has one character for each byte. */
final class TextSearch {
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]*+[mK]");

    /** A line of a server's log that ends in the body: {@code 127.0.0.1 "POST /events HTTP/1.1" 200 "…"}. */
    private static final Pattern ACCESS_LOG =
            Pattern.compile("[^{\"]*+\"" + RecordedRequest.REQUEST_LINE + "\"[^{]* \"((?:[^\"\\\\]++|\\\\.)*+)\"");

    private final JsonSearch json;
    private final EventRecognizer recognizer;
    private final ReadingBudget budget;
    private final LostForms lostForms;

    /** The lines of one channel are joined apart from those of the strings that the lines quote. */
    private record Lines(Channel channel, int quoting) {}

    private final Map<Lines, LineJoiner> joiners = new LinkedHashMap<>();

    TextSearch(JsonSearch json, FileChannels channels, ReadingBudget budget, LostForms lostForms) {
        this.json = json;
        this.recognizer = channels.recognizer();
        this.budget = budget;
        this.lostForms = lostForms;
    }

    /** @param place that of the string itself */
    Found searchString(Location location, String content, Place place) {
        if (place.strings() >= Limit.STRING_DEPTH.max()) {
            throw Limit.STRING_DEPTH.exceededAt(location);
        }
        String decoded = Escapes.withoutBase64(content.strip());
        if (decoded.length() < content.strip().length()) {
            return searchString(location, decoded, place.inString());
        }
        return searchLines(location, content, place.inString());
    }

    /** Searches a text all of whose lines are at one location. */
    Found searchLines(Location location, String text, Place place) {
        if (text.isBlank() && text.indexOf('\n') < 0 && !isWaiting(place)) {
            place.add(RawRecord.ofBytesIn(location, text), Form.JSON, Sign.NONE);
            return Found.NOTHING;
        }
        String stripped = text.strip();
        JsonValue whole = JsonValue.of(Escapes.bytesOf(stripped.indexOf('\n') > 0 ? stripped : ""));
        if (whole.closed() && whole.length() == stripped.length() && (whole.isObject() || whole.isArray())) {
            return json.search(new ByteWindow(whole, location, JsonValue.NO_LAYOUT, false), whole, place);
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
                new Lines(place.channel(), place.quoting()), unseen -> new LineJoiner(budget, this::isEvent));
    }

    private boolean isEvent(String text) {
        JsonValue value = JsonValue.of(Escapes.bytesOf(text));
        return value.closed() && recognizer.recognize(value) == Recognition.EVENT;
    }

    /** Stops waiting for the rest of split messages. One of them may quote the beginning of another. */
    void closeAll() {
        while (joiners.values().stream().anyMatch(LineJoiner::isWaiting)) {
            List.copyOf(joiners.values()).forEach(LineJoiner::closeAll);
        }
    }

    Found searchLine(Location location, String written, Place place) {
        String line = withoutColours(written);
        if (line.isBlank()) {
            return Found.NOTHING;
        }
        lostForms.noteText(location, line);
        Matcher request = ACCESS_LOG.matcher(line);
        Channel bodies = line.contains(" HTTP/") && request.matches()
                ? RecordedRequest.bodiesOf(request.group(1), request.group(2), place.channel())
                        .orElse(null)
                : null;
        if (bodies == null) {
            return searchMessage(location, line, place, true);
        }
        Found found = json.searchContent(location, Escapes.undo(request.group(3)), place.member(bodies, null));
        place.channel().markText();
        place.channel()
                .add(
                        found.hasEvents()
                                ? Entry.at(location, Form.WRAPPER)
                                : new Entry(RawRecord.ofBytesIn(location, line), Form.JSON, Sign.NONE, ""));
        return found.hasEvents() ? Found.WRAPPED_EVENT : Found.NOTHING;
    }

    private static String withoutColours(String line) {
        return line.indexOf(0x1b) < 0 ? line : COLOUR.matcher(line).replaceAll("");
    }

    /** @param mayGoOn whether JSON that is open at the end may go on in later lines */
    private Found searchMessage(Location location, String text, Place place, boolean mayGoOn) {
        budget.search(text.length(), location);
        var line = new LineOfText(text, recognizer, isWaiting(place.inString()));
        String words = line.words();
        Sign sign = recognizer.signIn(words);
        boolean inText = !words.isBlank();
        boolean isBrokenJson = inText && "{}]".indexOf(text.strip().charAt(0)) >= 0;
        boolean isOneRecord = isBrokenJson || sign != Sign.NONE;
        Place inLine = inText ? place.inText(new LogPrefix(line.prefix()).tag()) : place;
        Found found = Found.NOTHING;
        boolean goesOn = false;
        for (LineOfText.Part part : line.parts()) {
            Location at = location.plus(part.linesBefore());
            if (mayGoOn && part.isOpen() && (inText || !place.channel().hasWholeLines())) {
                goesOn = true;
                place.channel().countPiece();
                joiner(place)
                        .open(
                                at,
                                line.prefix(),
                                part.value().written(),
                                (first, joined) -> searchMessage(first, joined, place, false));
            } else if (part.quoted() != null) {
                found = found.or(searchString(at, part.quoted(), inLine));
            } else if (!isOneRecord || recognizer.signIn(part.value().written()).showsKey()) {
                // The objects that are left of an event without its beginning are no records of their own.
                var window = new ByteWindow(part.value(), at, JsonValue.NO_LAYOUT, true);
                found = found.or(json.search(window, part.value(), inLine));
            }
        }
        if (inText && (found.hasEvents() || !isBrokenJson)) {
            place.channel().markText();
        }
        if (inText && found.hasEvents()) {
            place.channel().add(Entry.at(location, Form.WRAPPER));
            return Found.WRAPPED_EVENT;
        }
        if (inText && (isOneRecord || line.parts().isEmpty()) && !(goesOn && !sign.showsKey())) {
            RawRecord record = RawRecord.ofBytesIn(location, text.strip());
            place.inText(new LogPrefix(text).tag()).add(record, isBrokenJson ? Form.BROKEN_JSON : Form.TEXT, sign);
        }
        return found;
    }
}
