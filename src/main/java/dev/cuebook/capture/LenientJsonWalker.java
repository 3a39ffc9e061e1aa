package dev.cuebook.capture;

import dev.cuebook.finding.Limit;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/**
 * Walks a JSON document of any size that wraps events. It follows brackets and keys only, so that a broken event or a
 * huge response body stops nothing.
 */
final class LenientJsonWalker {
    /** Is offered values by their keys from the top, as in {@code /log/entries/request/url}; arrays add nothing. */
    interface Visitor {
        /** Whether it has read the object or string at the window's position, and moved on. */
        boolean takes(String path) throws IOException;

        default void closed(String path) {}
    }

    private static final JsonFactory JSON = new JsonFactory();
    private static final int LONGEST_KEY = 32;

    private final ByteWindow window;
    private int indent;

    /** Moves a window that is at the beginning of its file to the beginning of the document. */
    LenientJsonWalker(ByteWindow window) {
        this.window = window;
        window.advanceTo(JsonHead.documentStart(window.head()));
    }

    /** A parser without the limits that events are held to. */
    static JsonParser parserOf(String json) {
        return JSON.createParser(ObjectReadContext.empty(), json);
    }

    /** The document is complete if every bracket was closed. */
    CaptureFormat.Ending walk(Visitor visitor) throws IOException {
        Deque<String> paths = new ArrayDeque<>();
        String key = "";
        while (window.more()) {
            int c = window.current();
            String path = paths.isEmpty() ? "" : key.isEmpty() ? paths.element() : paths.element() + key;
            if (c == '"' && key.isEmpty()) {
                String text = skipString();
                window.advanceTo(window.afterSpace(window.position()));
                key = window.current() == ':' ? "/" + text : "";
            } else if ((c == '"' || c == '{') && visitor.takes(path)) {
                key = "";
            } else if (c == '"') {
                skipString();
            } else {
                if (c == '{' || c == '[') {
                    if (paths.size() > Limit.JSON_DEPTH.max()) {
                        throw Limit.JSON_DEPTH.exceededAt(window.location());
                    }
                    paths.push(path);
                } else if ((c == '}' || c == ']') && !paths.isEmpty()) {
                    visitor.closed(paths.pop());
                }
                key = "{}[],".indexOf(c) >= 0 ? "" : key;
                int next = window.afterBlanks(window.position() + 1);
                indent = c == '\n' ? next - window.position() - 1 : indent;
                window.advanceTo(next);
            }
        }
        return paths.isEmpty() ? CaptureFormat.Ending.COMPLETE : CaptureFormat.Ending.CUT_SHORT;
    }

    /** Cuts out the object at the window's position. */
    RawRecord takeObject() {
        int end = window.boundsOfObject(indent).end();
        RawRecord record = window.recordUpTo(end);
        window.advanceTo(end);
        return record;
    }

    /** The string at the window's position; none if it is broken or out of the window's reach. */
    Optional<String> takeString() throws IOException {
        int end = window.endOfString(window.position() + 1);
        if (window.get(end) != '"') {
            skipString();
            return Optional.empty();
        }
        String literal = window.text(window.position(), end + 1);
        window.advanceWithinLineTo(end + 1);
        try (JsonParser parser = parserOf(literal)) {
            parser.nextToken();
            return Optional.of(parser.getString());
        } catch (JacksonException e) {
            return Optional.empty();
        }
    }

    /** Skips a string of any length, and returns how it begins. */
    private String skipString() throws IOException {
        int end = window.endOfString(window.position() + 1);
        String beginning = window.ascii(window.position() + 1, Math.min(end, window.position() + 1 + LONGEST_KEY));
        window.advanceWithinLineTo(end);
        while (window.more() && window.current() != '"' && window.current() != '\n') {
            window.advanceWithinLineTo(Math.max(window.position() + 1, window.endOfString(window.position())));
        }
        if (window.current() == '"') {
            window.skipByte();
        }
        return beginning;
    }
}
