package dev.cuebook.capture;

import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the lines that do not begin with JSON. In a log or a server-sent event stream the events stand behind a prefix,
 * and all else is noise; in any other file such a line is a broken record.
 */
final class LogReader {

    private static final String NO_LOG = "\n";
    private static final Pattern OBJECT = Pattern.compile("\\{\\s*+(\"|$)");
    private static final Pattern STREAM_DATA = Pattern.compile("data: ?");
    private static final Pattern KEEP_ALIVE = Pattern.compile("[\\w\\[\\]-]*+\\s*+");

    /** A comment, or the fence of a code block that the capture was pasted from. */
    private static final Pattern REMARK = Pattern.compile("#|//|```|~~~");

    /** A date, a time, logcat's brief form and banner, a bracketed tag, or a field of an event stream. */
    private static final Pattern LOG_LINE = Pattern.compile(
            "\\[?\\d{2,4}[-/:.]\\d\\d[-/:. ]\\d\\d|[VDIWEF]/\\S|-{9} beginning|\\[[A-Za-z][\\w .:-]*+]|(data|event|id|retry):");

    private final ByteWindow window;
    private final EventRecognizer recognizer;
    private final UnconfirmedRecords unconfirmed;
    private boolean recognised;

    LogReader(ByteWindow window, EventRecognizer recognizer, Consumer<RawRecord> entries) {
        this.window = window;
        this.recognizer = recognizer;
        this.unconfirmed = new UnconfirmedRecords(entries);
    }

    boolean recognised() {
        return recognised;
    }

    /** Reads from the window's position to the end of the line, or of a record that begins on it. */
    void line() {
        int end = window.endOfLine(window.at);
        RawRecord whole = window.entry(end);
        String line = window.ascii(window.at, window.at + whole.bytes().length);
        window.at = end;
        recognised |= LOG_LINE.matcher(line).lookingAt();
        Matcher data = STREAM_DATA.matcher(line);
        Matcher object = OBJECT.matcher(line);
        if (data.lookingAt()) {
            streamData(whole, line, data.end());
            return;
        }
        boolean found = false;
        for (int from = 0; from < line.length() && object.find(from); ) {
            String prefix = line.substring(from, object.start());
            Logged logged = record(line, whole.bytes(), object.start());
            String place = tag(prefix);
            if (recognizer.isEvent(logged.text()) && (logged.closed() || recognised)) {
                recognised = true;
                found = true;
                unconfirmed.addAndConfirm(place, logged.at(whole.location()));
            } else if (recognizer.mayBeEvent(logged.text(), logged.closed())) {
                unconfirmed.addIfConfirmed(place, logged.at(whole.location()));
            }
            from = object.start() + logged.text().length();
        }
        if (!found && !recognised && !REMARK.matcher(line).lookingAt()) {
            unconfirmed.addIfConfirmed(NO_LOG, whole);
        }
    }

    void finish() {
        if (!recognised) {
            unconfirmed.confirm(NO_LOG);
        }
        unconfirmed.releaseConfirmed();
    }

    private void streamData(RawRecord whole, String line, int from) {
        if (!KEEP_ALIVE.matcher(line).region(from, line.length()).matches()) {
            Logged logged = line.charAt(from) == '{'
                    ? record(line, whole.bytes(), from)
                    : new Logged(line.substring(from), false);
            unconfirmed.addAndConfirm("data:", logged.at(whole.location()));
        }
    }

    private record Logged(String text, boolean closed) {
        RawRecord at(Location location) {
            if (text.length() > Limit.EVENT_SIZE.max()) {
                throw Limit.EVENT_SIZE.exceededAt(location);
            }
            return new RawRecord(location, text.stripTrailing().getBytes(StandardCharsets.ISO_8859_1));
        }
    }

    /** The object that opens in a line, with the lines that carry it on: logcat repeats the prefix, Xcode does not. */
    private Logged record(String line, byte[] bytes, int from) {
        Logged alone = balanced(bytes, from);
        if (alone.closed()) {
            return alone;
        }
        var text = new StringBuilder(alone.text());
        while (window.at < window.end && text.length() <= Limit.EVENT_SIZE.max()) {
            int end = window.endOfLine(window.at + 1);
            String next = window.ascii(window.at + 1, end);
            String rest = next.substring(sharedPrefix(line, from, next));
            if (rest.isBlank() || " \t\"}]".indexOf(rest.charAt(0)) < 0) {
                break;
            }
            text.append('\n').append(rest);
            window.advanceTo(end);
            if (rest.charAt(0) == '}') {
                break;
            }
        }
        return balanced(text.toString().getBytes(StandardCharsets.ISO_8859_1), 0);
    }

    private static Logged balanced(byte[] bytes, int from) {
        JsonObjectBounds extent = JsonObjectBounds.of(bytes, from, bytes.length, -1);
        return new Logged(new String(bytes, from, extent.end() - from, StandardCharsets.ISO_8859_1), extent.closed());
    }

    /** Times differ from line to line, so any digit matches any other. */
    private static int sharedPrefix(String line, int length, String next) {
        int i = 0;
        while (i < Math.min(length, next.length())
                && (line.charAt(i) == next.charAt(i) || (isDigit(line.charAt(i)) && isDigit(next.charAt(i))))) {
            i++;
        }
        return i;
    }

    /** A prefix less its times and process ids. */
    private static String tag(String prefix) {
        var tag = new StringBuilder();
        prefix.chars().limit(200).filter(c -> !isDigit(c) && c != ' ').forEach(tag::appendCodePoint);
        return tag.toString();
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }
}
