package dev.cuebook.capture;

import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a file into objects and other lines. The objects may be one to a line or pretty-printed, and bare or in arrays.
 * {@link ObjectSearch} and {@link TextSearch} then find the events in them.
 */
final class JsonSequenceFormat implements CaptureFormat {
    @Override
    public boolean recognizes(String head) {
        return true;
    }

    @Override
    public void read(ByteWindow window, FoundRecords found) throws IOException {
        new Reader(window, found).read();
    }

    private static final class Reader {
        /** Looking for the record after a broken one reads bytes twice, which must not take ever longer. */
        private static final long MAX_BYTES_REREAD = 1 << 28;

        /** The source of the file's own lines, and that of the strings which stand in it by themselves. */
        private static final String FILE = FoundRecords.BARE;

        private static final String STRINGS = "\"";

        /** A comment, the fence of a code block that the capture was pasted from, or the end of a split array. */
        private static final Pattern REMARK = Pattern.compile("#|//|```|~~~|]$");

        private final ByteWindow window;
        private final FoundRecords found;
        private final ObjectSearch objects;
        private final TextSearch text;

        /** Where the array opens that the window is in, if it is in one. */
        private @Nullable Location array;

        /** Whether a line so far has shown the file to be a log, in which other lines are no surprise. */
        private boolean isLog;

        private int indent;
        private long bytesReread;

        Reader(ByteWindow window, FoundRecords found) {
            this.window = window;
            this.found = found;
            this.objects = new ObjectSearch(found);
            this.text = objects.text();
        }

        void read() throws IOException {
            boolean lastObjectClosed = true;
            while (window.more()) {
                int c = window.current();
                if (c == '\n') {
                    window.skipByte();
                    beginLine();
                } else if (fillerLength(c) > 0) {
                    window.advanceWithinLineTo(window.position() + fillerLength(c));
                } else if (c == '{') {
                    lastObjectClosed = readObject();
                } else if (array != null && c == ']') {
                    array = null;
                    window.skipByte();
                } else if (c == '[' && array == null && !isLog && opensArray()) {
                    array = window.location();
                    window.skipByte();
                } else if (c == '"' && standsAlone(window.endOfString(window.position() + 1))) {
                    readString();
                } else if (array != null) {
                    readOtherItem();
                } else {
                    readText(window.endOfLine(window.position()));
                }
            }
            text.closeAll(FILE);
            if (array != null && lastObjectClosed) {
                found.addBreak(window.location(), "the file ends inside the array that opens on line " + array.line());
            }
        }

        private void beginLine() {
            indent = window.afterBlanks(window.position()) - window.position();
            if (text.hasOpenObject(FILE) && !beginsRecord(window.position() + indent)) {
                int end = window.endOfLine(window.position());
                if (text.continueObject(FILE, window.location(), textUpTo(end))) {
                    window.advanceWithinLineTo(end);
                    // The array may have closed on this line.
                    array = null;
                    return;
                }
            }
            window.advanceWithinLineTo(window.position() + indent);
        }

        /** A brace alone begins a pretty-printed object, which is no piece of a split one unless it is indented. */
        private boolean beginsRecord(int position) {
            return (indent == 0 && window.get(position) == '{' && window.get(window.afterBlanks(position + 1)) == '\n')
                    || window.endOfLine(position) - window.position() > Limit.EVENT_SIZE.max();
        }

        /** Blanks at the end of a line stay, since it may have been split inside a string. */
        private String textUpTo(int end) {
            if (end - window.position() > Limit.EVENT_SIZE.max() + 1) {
                throw Limit.EVENT_SIZE.exceededAt(window.location());
            }
            int last = end;
            while (last > window.position() && window.get(last - 1) == '\r') {
                last--;
            }
            return window.ascii(window.position(), last);
        }

        private void readText(int end) {
            String line = textUpTo(end);
            isLog |= LogPrefix.begins(line);
            if (!text.searchLine(FILE, window.location(), line)
                    && !isLog
                    && !REMARK.matcher(line).lookingAt()) {
                found.passOver(window.location());
            }
            window.advanceWithinLineTo(end);
        }

        /** Whether the string that ends at a position is an item of an array, or all of its line. */
        private boolean standsAlone(int closingQuote) {
            int next = window.get(window.afterBlanks(closingQuote + 1));
            return window.get(closingQuote) == '"' && (next == '\n' || (array != null && (next == ',' || next == ']')));
        }

        /** Among JSON Lines, a string is what an earlier collector saved of a batch or of a body that was no object. */
        private void readString() {
            int end = window.endOfString(window.position() + 1);
            Location location = window.location();
            String content = Escaping.BACKSLASH.undo(window.ascii(window.position() + 1, end));
            var body = new PostedBody(RawRecord.ofBytesIn(location, content), found.recognizer());
            if (body.isBatch() || (array == null && found.isConfirmed(FoundRecords.BARE) && body.hasEvent())) {
                body.records().forEach(found::addPosted);
            } else {
                long events = found.events();
                objects.searchString(STRINGS, location, content);
                if (found.events() == events && array != null) {
                    found.passOver(location);
                } else if (found.events() == events) {
                    found.addIfConfirmed(
                            content.isEmpty() ? FoundRecords.ANYWHERE : FoundRecords.BARE, window.recordUpTo(end + 1));
                }
            }
            window.advanceWithinLineTo(end + 1);
        }

        /** The length of what means nothing between records: blanks, commas, control codes and byte-order marks. */
        private int fillerLength(int c) {
            if (c == (byte) 0xEF && window.isByteOrderMarkAt(window.position())) {
                return 3;
            }
            return c == ',' || (c >= 0 && c <= ' ' && c != 0x1b) ? 1 : 0;
        }

        /** A log's lines may open with a bracket too. */
        private boolean opensArray() {
            int first = window.afterSpace(window.position() + 1);
            return window.get(first) == '{'
                    || (window.location().line() == 1
                            && (window.get(first) == ']' || first > window.endOfLine(window.position())));
        }

        /** Returns whether its brackets balance. */
        private boolean readObject() throws IOException {
            JsonObjectBounds bounds = window.boundsOfObject(indent, found.budget());
            boolean plainlyEvent = window.isPlainlyEvent(bounds, found.recognizer());
            if (!plainlyEvent && readSavedBody(bounds)) {
                return true;
            }
            int end =
                    bounds.closed() ? endWithRemains(bounds) : array == null ? bounds.end() : nextSibling(bounds.end());
            if (plainlyEvent) {
                found.addPlainEvent(window.recordUpTo(end));
            } else if (end - window.position() > Limit.EVENT_SIZE.max()) {
                objects.searchLarge(window, indent);
                return true;
            } else if (end >= bounds.end() && isText(bounds)) {
                readText(window.endOfLine(window.position()));
                return false;
            } else {
                objects.searchBare(window.recordUpTo(end), indent);
            }
            if (bounds.multiline() || end != bounds.end()) {
                window.advanceTo(end);
            } else {
                window.advanceWithinLineTo(end);
            }
            return bounds.closed();
        }

        private boolean readSavedBody(JsonObjectBounds bounds) {
            int start = window.position() + EventLogFile.BODY_START.length();
            int end = bounds.end() - EventLogFile.BODY_END.length();
            if (!bounds.closed()
                    || start > end
                    || !window.ascii(window.position(), start).equals(EventLogFile.BODY_START)) {
                return false;
            }
            found.addPosted(RawRecord.ofBytesIn(window.location(), Escaping.BACKSLASH.undo(window.ascii(start, end))));
            window.advanceTo(bounds.end());
            return true;
        }

        /** Whether an object is escaped, or may be the first piece of a split one rather than pretty-printed. */
        private boolean isText(JsonObjectBounds bounds) {
            String line = window.ascii(window.position(), Math.min(bounds.end(), window.position() + 100));
            if (!Escaping.OBJECT_START.matcher(line).lookingAt()) {
                found.noteText(window.location(), window.ascii(window.position(), bounds.end()));
                return false;
            }
            if (Escaping.ofObject(line, 0).isPresent()) {
                return true;
            }
            if (bounds.closed() && !bounds.multiline()) {
                return false;
            }
            boolean manyLines = window.endOfLine(window.endOfLine(window.position()) + 1) < bounds.end();
            return !manyLines
                    && (!bounds.closed() || window.recordUpTo(bounds.end()).isDamaged());
        }

        /** An object that closes too early leaves the rest of itself behind, which is no second record. */
        private int endWithRemains(JsonObjectBounds bounds) {
            int next = window.afterBlanks(bounds.end());
            next = window.get(next) == ',' ? window.afterBlanks(next + 1) : next;
            int c = window.get(next);
            if (c != '\n') {
                return array == null && (c == '"' || c == '}' || c == ']') ? window.endOfLine(next) : bounds.end();
            }
            int end = bounds.end();
            while (bounds.multiline() && next < window.end()) {
                int first = window.afterBlanks(next + 1);
                boolean deeper = first - next - 1 > indent;
                boolean closing = window.get(first) == '}' && first - next - 1 == indent;
                if (!closing && !(deeper && (end != bounds.end() || window.get(first) == '"'))) {
                    break;
                }
                next = window.endOfLine(first);
                end = next;
            }
            return end;
        }

        /** In an array on one line, only the first key tells where the record after a broken one begins. */
        private int nextSibling(int end) {
            bytesReread += end - window.position();
            if (bytesReread > MAX_BYTES_REREAD) {
                return end;
            }
            String text = window.ascii(window.position(), end);
            int colon = text.indexOf(':');
            int sibling = colon < 0 ? -1 : text.indexOf(text.substring(0, colon), colon);
            boolean listed =
                    sibling > 0 && text.substring(0, sibling).stripTrailing().endsWith(",");
            return listed ? window.position() + sibling : end;
        }

        /** What stands in an array and is no object or string. */
        private void readOtherItem() {
            int end = window.position() + 1;
            if (window.current() == '[') {
                end = window.boundsOfObject(indent, found.budget()).end();
                objects.searchString(STRINGS, window.location(), textUpTo(end));
                window.advanceTo(end);
                return;
            }
            while (window.get(end) != '\n' && ",]{".indexOf(window.get(end)) < 0) {
                end++;
            }
            found.passOver(window.location());
            window.advanceWithinLineTo(end);
        }
    }
}
