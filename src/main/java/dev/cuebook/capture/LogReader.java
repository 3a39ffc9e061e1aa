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

    /** The place of the lines that are records only if the file is no log. No tag can equal it. */
    private static final String NO_LOG = "\n";

    /** The lines of a logged object are chosen already, so their indentation must not end it. */
    private static final int LESS_THAN_ANY_INDENT = -1;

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
    private boolean isLog;

    LogReader(ByteWindow window, EventRecognizer recognizer, Consumer<RawRecord> records) {
        this.window = window;
        this.recognizer = recognizer;
        this.unconfirmed = new UnconfirmedRecords(records);
    }

    /** Whether a line so far has shown the file to be a log or an event stream. */
    boolean isLog() {
        return isLog;
    }

    /** Reads from the window's position to the end of the line, or of a record that begins on it. */
    void readLine() {
        int start = window.position();
        RawRecord wholeLine = window.takeRestOfLine();
        String line = window.ascii(start, start + wholeLine.bytes().length);
        isLog |= LOG_LINE.matcher(line).lookingAt();
        Matcher data = STREAM_DATA.matcher(line);
        Matcher object = OBJECT.matcher(line);
        if (data.lookingAt()) {
            readStreamData(wholeLine, line, data.end());
            return;
        }
        boolean found = false;
        for (int from = 0; from < line.length() && object.find(from); ) {
            String prefix = line.substring(from, object.start());
            LoggedText logged = readObject(line, wholeLine.bytes(), object.start());
            String place = tag(prefix);
            if (recognizer.isEvent(logged.text()) && (logged.closed() || isLog)) {
                isLog = true;
                found = true;
                unconfirmed.addAndConfirm(place, logged.at(wholeLine.location()));
            } else if (recognizer.countKnownKeys(logged.text()) >= (logged.closed() ? 2 : 1)) {
                // It may be what is left of an event, if sure ones are logged under the same tag.
                unconfirmed.addIfConfirmed(place, logged.at(wholeLine.location()));
            }
            from = object.start() + logged.text().length();
        }
        if (!found && !isLog && !REMARK.matcher(line).lookingAt()) {
            unconfirmed.addIfConfirmed(NO_LOG, wholeLine);
        }
    }

    void finish() {
        if (!isLog) {
            unconfirmed.confirm(NO_LOG);
        }
        unconfirmed.releaseConfirmed();
    }

    private void readStreamData(RawRecord wholeLine, String line, int from) {
        if (!KEEP_ALIVE.matcher(line).region(from, line.length()).matches()) {
            LoggedText logged = line.charAt(from) == '{'
                    ? readObject(line, wholeLine.bytes(), from)
                    : new LoggedText(line.substring(from), false);
            unconfirmed.addAndConfirm("data:", logged.at(wholeLine.location()));
        }
    }

    /** The text of a record, each byte as one character, and whether its brackets balance. */
    private record LoggedText(String text, boolean closed) {
        RawRecord at(Location location) {
            if (text.length() > Limit.EVENT_SIZE.max()) {
                throw Limit.EVENT_SIZE.exceededAt(location);
            }
            return new RawRecord(location, text.stripTrailing().getBytes(StandardCharsets.ISO_8859_1));
        }
    }

    /** The object that opens in a line, with the lines that carry it on: logcat repeats the prefix, Xcode does not. */
    private LoggedText readObject(String line, byte[] bytes, int from) {
        LoggedText alone = balanced(bytes, from);
        if (alone.closed()) {
            return alone;
        }
        var text = new StringBuilder(alone.text());
        while (window.position() < window.end() && text.length() <= Limit.EVENT_SIZE.max()) {
            int end = window.endOfLine(window.position() + 1);
            String next = window.ascii(window.position() + 1, end);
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

    private static LoggedText balanced(byte[] bytes, int from) {
        JsonObjectBounds bounds = JsonObjectBounds.of(bytes, from, bytes.length, LESS_THAN_ANY_INDENT);
        return new LoggedText(
                new String(bytes, from, bounds.end() - from, StandardCharsets.ISO_8859_1), bounds.closed());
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
