package dev.cuebook.capture;

import dev.cuebook.finding.Location;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Objects that follow one another: one to a line or pretty-printed, bare or in arrays, or among a log's lines. */
final class JsonSequenceFormat implements CaptureFormat {
    @Override
    public boolean recognizes(String head, EventRecognizer recognizer) {
        return true;
    }

    @Override
    public Ending read(ByteWindow window, EventRecognizer recognizer, Consumer<RawRecord> records) throws IOException {
        new Reader(window, recognizer, records).read();
        // An array that is left open gets a record of its own, which names the line on which it opens.
        return Ending.COMPLETE;
    }

    private static final class Reader {
        /** Looking for the record after a broken one reads bytes twice, which must not take ever longer. */
        private static final long MAX_BYTES_REREAD = 1 << 28;

        private final ByteWindow window;
        private final Consumer<RawRecord> records;
        private final LogReader log;

        /** Where the array opens that the window is in, if it is in one. */
        private @Nullable Location array;

        private int indent;
        private long bytesReread;

        Reader(ByteWindow window, EventRecognizer recognizer, Consumer<RawRecord> records) {
            this.window = window;
            this.records = records;
            this.log = new LogReader(window, recognizer, records);
        }

        void read() throws IOException {
            boolean lastObjectClosed = true;
            while (window.more()) {
                int c = window.current();
                if (c == '\n') {
                    window.skipByte();
                    indent = window.afterBlanks(window.position()) - window.position();
                    window.advanceWithinLineTo(window.position() + indent);
                } else if (fillerLength(c) > 0) {
                    window.advanceWithinLineTo(window.position() + fillerLength(c));
                } else if (c == '{' && (array != null || !log.isLog())) {
                    lastObjectClosed = readObject();
                } else if (array != null && c == ']') {
                    array = null;
                    window.skipByte();
                } else if (array != null) {
                    readOtherItem();
                } else if (c == '[' && !log.isLog() && opensArray()) {
                    array = window.location();
                    window.skipByte();
                } else {
                    log.readLine();
                }
            }
            if (array != null && lastObjectClosed) {
                records.accept(RawRecord.missing(
                        window.location(),
                        "the file ends inside the array that opens on line " + array.line()
                                + "; it may have been cut short",
                        null));
            }
            log.finish();
        }

        /** The length of what means nothing between records: blanks, commas, control codes and byte-order marks. */
        private int fillerLength(int c) {
            if (c == (byte) 0xEF
                    && window.get(window.position() + 1) == (byte) 0xBB
                    && window.get(window.position() + 2) == (byte) 0xBF) {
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
        private boolean readObject() {
            JsonObjectBounds bounds = window.boundsOfObject(indent);
            int end =
                    bounds.closed() ? endWithRemains(bounds) : array == null ? bounds.end() : nextSibling(bounds.end());
            records.accept(window.recordUpTo(end));
            if (bounds.multiline() || end != bounds.end()) {
                window.advanceTo(end);
            } else {
                window.advanceWithinLineTo(end);
            }
            return bounds.closed();
        }

        /** An object that closes too early leaves the rest of itself behind, which is no second record. */
        private int endWithRemains(JsonObjectBounds bounds) {
            int next = window.afterBlanks(bounds.end());
            next = window.get(next) == ',' ? window.afterBlanks(next + 1) : next;
            int c = window.get(next);
            if (c != '\n') {
                return array != null || c == '{' || c == '[' || fillerLength(c) > 0
                        ? bounds.end()
                        : window.endOfLine(next);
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

        /** What stands in an array and is no object. */
        private void readOtherItem() {
            int c = window.current();
            int end = window.position() + 1;
            if (c == '[') {
                end = window.boundsOfObject(indent).end();
            } else {
                for (boolean quoted = c == '"';
                        window.get(end) != '\n' && (quoted || ",]".indexOf(window.get(end)) < 0);
                        end++) {
                    quoted ^= window.get(end) == '"' && window.get(end - 1) != '\\';
                }
            }
            records.accept(window.recordUpTo(end));
            window.advanceTo(end);
        }
    }
}
