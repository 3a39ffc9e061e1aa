package dev.cuebook.capture.read;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.capture.Sign;
import dev.cuebook.capture.channel.ChannelContents;
import dev.cuebook.capture.channel.Form;
import dev.cuebook.capture.log.LogPrefix;
import dev.cuebook.capture.log.SplitMessage;
import dev.cuebook.capture.skim.Escapes;
import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Searches the lines of a file or of a string for JSON. All text here has one character for each byte. */
record TextSearch(FileContext file) {
    /** A line of a server's log that ends in the body: {@code 127.0.0.1 "POST /events HTTP/1.1" 200 "…"}. */
    private static final Pattern ACCESS_LOG =
            Pattern.compile("[^{\"]*+\"(?:POST|PUT|PATCH) (\\S++) HTTP/[\\d.]++\"[^{]* \"((?:[^\"\\\\]++|\\\\.)*+)\"");

    /** How the remains of broken JSON begin, and no message of a program does: a bracket, or {@code "key":}. */
    private static final Pattern BROKEN_JSON = Pattern.compile("\\s*+([{}\\]]|\"[^\"]*+\"\\s*+:)");

    /** @param place that of the string itself */
    Found searchString(Location location, String content, Place place) {
        if (place.stringDepth() >= Limit.STRING_DEPTH.max()) {
            throw Limit.STRING_DEPTH.exceededAt(location);
        }
        String decoded = Escapes.withoutBase64(content.strip());
        return decoded.length() < content.strip().length()
                ? searchString(location, decoded, place.inString())
                : searchLines(location, content, place.inString());
    }

    /** Searches a text all of whose lines are at one location. An empty text is a record; a blank line is none. */
    Found searchLines(Location location, String text, Place place) {
        LineJoiner joiner = file.joiner();
        boolean isEmpty = text.isBlank() && text.indexOf('\n') < 0 && !joiner.isWaiting(place);
        JsonValue whole = JsonValue.of(Escapes.bytesOf(text));
        if (isEmpty || (whole.lineEnds() > 0 && text.substring(whole.end()).isBlank())) {
            return new JsonSearch(file).search(new ByteWindow(whole, location, false), whole, place);
        }
        Found found = Found.NOTHING;
        for (String line : text.lines().toList()) {
            boolean isPiece = joiner.isWaiting(place) && joiner.append(location, line, place, file);
            found = isPiece ? found : found.or(searchLine(location, line, place));
        }
        return found;
    }

    Found searchLine(Location location, String written, Place place) {
        String line = LogPrefix.withoutColours(written);
        file.lostForms().noteText(location, line);
        Matcher logged = ACCESS_LOG.matcher(line);
        if (!line.contains(" HTTP/") || !logged.matches()) {
            return searchMessage(location, line, place, true);
        }
        Place inBodies = place.member(place.channel().bodiesSentTo(logged.group(1)));
        Found found = new JsonSearch(file).searchContent(location, Escapes.undo(logged.group(2)), inBodies, null);
        if (!found.hasEvents()) {
            place.add(RawRecord.ofBytesIn(location, line), Form.JSON, Sign.NONE);
        }
        place.channel().contents().add(Form.TEXT);
        return place.addWrapperIfAny(location, found);
    }

    /**
     * Searches each piece of JSON in a message, and then tells the channel what the words beside them are.
     *
     * @param mayGoOn whether JSON that is open at the end may go on in later lines
     */
    private Found searchMessage(Location location, String text, Place place, boolean mayGoOn) {
        file.budget().search(text.length(), location);
        ChannelContents contents = place.channel().contents();
        var line = new LineOfText(text, file.recognizer(), file.joiner().isWaiting(place.inString()));
        boolean hasWords = line.hasWords();
        boolean isBrokenJson = hasWords && BROKEN_JSON.matcher(text).lookingAt();
        Sign sign = file.recognizer().signIn(line.words());
        // What is left of an event may have whole objects in it, which are no records of their own: 1,"item":{"a":1}}
        boolean isRemains = isBrokenJson || sign != Sign.NONE;
        boolean goesOn = false;
        Place inLine = hasWords && !line.parts().isEmpty() ? place.inText(line.prefix()) : place;
        Found found = Found.NOTHING;
        for (LineOfText.Part part : line.parts()) {
            Location at = location.plus(part.linesBefore());
            JsonValue value = part.value();
            goesOn = mayGoOn && part.isOpen() && (hasWords || !contents.isJsonFile());
            if (goesOn) {
                waitForRest(at, line.prefix(), value.written(), place);
            } else if (part.quoted() != null) {
                found = found.or(searchString(at, part.quoted(), inLine));
            } else if (!isRemains || file.recognizer().signIn(value.written()).showsKey()) {
                found = found.or(new JsonSearch(file).search(new ByteWindow(value, at, true), value, inLine));
            }
        }
        boolean isOneRecord = !goesOn && (isRemains || line.parts().isEmpty());
        if (sign.showsKey() || (hasWords && isOneRecord && !found.hasEvents())) {
            Place tagged = sign == Sign.NONE || isBrokenJson ? place : place.inText(text);
            tagged.add(RawRecord.ofBytesIn(location, text.strip()), isBrokenJson ? Form.BROKEN_JSON : Form.TEXT, sign);
            return found;
        } else if (hasWords && !isBrokenJson) {
            contents.add(Form.TEXT);
        }
        return hasWords ? place.addWrapperIfAny(location, found) : found;
    }

    private void waitForRest(Location location, String prefix, String beginning, Place place) {
        // Docker splits a long line between two strings, in a log that may have no text: {"log":"{\"data\":\"aaa…"}
        boolean inLog = place.channel().contents().has(Form.TEXT)
                || (place.quoting() > 0 && beginning.length() >= SplitMessage.LONG_PIECE);
        Consumer<String> whenJoined = joined -> searchMessage(location, joined, place, false);
        file.joiner().open(new SplitMessage(location.line(), prefix, beginning, inLog, whenJoined), place);
    }
}
