package dev.cuebook.capture;

import dev.cuebook.finding.Limit;
import dev.cuebook.text.TextDecoder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;

/**
 * Walks a JSON document of any size that wraps events. It follows brackets and keys only, so that a broken event or a
 * huge response body stops nothing.
 */
final class LenientJsonWalker {
    /** Hears of values by their keys from the top, as in {@code /log/entries/request/url}; arrays add nothing. */
    interface Visitor {
        /** Whether it has read the object or string at the window's position, and moved on. */
        boolean takes(String path);

        default void closed(String path) {}
    }

    private static final int LONGEST_KEY = 32;

    private final ByteWindow window;
    private int indent;

    LenientJsonWalker(ByteWindow window) {
        this.window = window;
    }

    /** Returns whether every bracket was closed. */
    boolean walk(Visitor visitor) {
        Deque<String> paths = new ArrayDeque<>();
        String key = "";
        while (window.more()) {
            int c = window.get(window.at);
            String path = paths.isEmpty() ? "" : key.isEmpty() ? paths.element() : paths.element() + key;
            if (c == '"' && key.isEmpty()) {
                String text = skipString();
                window.advanceTo(window.afterSpace(window.at));
                key = window.get(window.at) == ':' ? "/" + text : "";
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
                int next = window.afterBlanks(window.at + 1);
                indent = c == '\n' ? next - window.at - 1 : indent;
                window.advanceTo(next);
            }
        }
        return paths.isEmpty();
    }

    /** Cuts out the object at the window's position. */
    RawRecord object() {
        int end =
                JsonObjectBounds.of(window.bytes, window.at, window.end, indent).end();
        RawRecord record = window.entry(end);
        window.advanceTo(end);
        return record;
    }

    /** The string at the window's position; none if it is broken or out of the window's reach. */
    Optional<String> string() {
        int end = endOfString(window.at + 1);
        if (window.get(end) != '"') {
            skipString();
            return Optional.empty();
        }
        String literal = TextDecoder.utf8OrWindows1252(window.bytes, window.at, end + 1 - window.at);
        window.at = end + 1;
        try (JsonParser parser = CaptureFormat.JSON.createParser(ObjectReadContext.empty(), literal)) {
            parser.nextToken();
            return Optional.of(parser.getString());
        } catch (JacksonException e) {
            return Optional.empty();
        }
    }

    /** Passes a string of any length, and returns how it begins. */
    private String skipString() {
        int end = endOfString(window.at + 1);
        String beginning = window.ascii(window.at + 1, Math.min(end, window.at + 1 + LONGEST_KEY));
        window.at = end;
        while (window.more() && window.get(window.at) != '"' && window.get(window.at) != '\n') {
            window.at = Math.max(window.at + 1, endOfString(window.at));
        }
        window.at += window.get(window.at) == '"' ? 1 : 0;
        return beginning;
    }

    /** The closing quote, else the line's end, else as far as the window reaches without parting an escape. */
    private int endOfString(int from) {
        byte[] bytes = window.bytes;
        int i = from;
        while (i < window.end && bytes[i] != '"' && bytes[i] != '\n' && (bytes[i] != '\\' || i + 1 < window.end)) {
            i += bytes[i] == '\\' && bytes[i + 1] != '\n' ? 2 : 1;
        }
        return i;
    }
}
