package dev.cuebook.capture.skim;

import dev.cuebook.finding.Limit;
import dev.cuebook.text.JacksonErrors;
import dev.cuebook.text.Json;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;

/**
 * A value of JSON, sound or broken, as far as skimming shows it.
 *
 * @param closed whether it ends as it should: with its own bracket or quote
 * @param hasStrayText whether it has words that JSON does not, such as {@code undefined}
 * @param members those of an object, but not of the objects within it
 */
@SuppressWarnings("ArrayRecordComponent") // a view of the bytes, which is never compared
public record JsonValue(
        byte[] bytes, int start, int end, boolean closed, boolean hasStrayText, int lineEnds, List<Member> members) {
    /** In place of an indent, for text in which indentation says nothing. */
    public static final int NO_LAYOUT = -1;

    private static final Pattern SCALAR = Pattern.compile("null|true|false|-?\\d++(\\.\\d++)?([eE][-+]?\\d++)?");

    /** A key, and the position after its colon. */
    public record Member(String key, int afterColon) {}

    /** The first value of a text that is not blank. */
    public static JsonValue of(byte[] bytes) {
        return from(bytes, 0, bytes.length);
    }

    /** The first value from a position on, whatever its layout. */
    public static JsonValue from(byte[] bytes, int position, int to) {
        return at(bytes, JsonSkimmer.afterSpace(bytes, position, to), to, NO_LAYOUT);
    }

    /**
     * The value that begins at a position. A broken object or array ends where the layout shows the next one to begin, so
     * that it does not swallow its neighbours.
     *
     * @param indent that of the line on which the value begins
     */
    public static JsonValue at(byte[] bytes, int from, int to, int indent) {
        if (from < to && (bytes[from] == '{' || bytes[from] == '[')) {
            JsonValue byLayout = container(bytes, from, to, indent);
            boolean layoutMisleads = indent != NO_LAYOUT && byLayout.mayGoOn(to) && isValidSoFar(bytes, from, to);
            return layoutMisleads ? container(bytes, from, to, NO_LAYOUT) : byLayout;
        }
        if (from < to && bytes[from] == '"') {
            int quote = JsonSkimmer.endOfString(bytes, from + 1, to);
            boolean closed = quote < to && bytes[quote] == '"';
            return new JsonValue(bytes, from, closed ? quote + 1 : quote, closed, false, 0, List.of());
        }
        int end = from;
        while (end < to && ",:\"{}[]\n".indexOf(bytes[end]) < 0) {
            end++;
        }
        var word = new String(bytes, from, end - from, StandardCharsets.ISO_8859_1);
        return new JsonValue(
                bytes, from, end, true, !SCALAR.matcher(word.strip()).matches(), 0, List.of());
    }

    private static JsonValue container(byte[] bytes, int from, int to, int indent) {
        var skimmer = new JsonSkimmer();
        List<Member> members = new ArrayList<>();
        int end = skimmer.skimLine(bytes, from, to, members);
        int endOfFirstLine = end;
        while (!skimmer.isClosed() && goesOnInNextLine(bytes, end, to, indent)) {
            end = skimmer.skimLine(bytes, JsonSkimmer.afterSpace(bytes, end, to), to, members);
        }
        int lineEnds = count('\n', bytes, endOfFirstLine, end);
        boolean closed = skimmer.isClosed() && bytes[end - 1] == (bytes[from] == '{' ? '}' : ']');
        return new JsonValue(bytes, from, end, closed, skimmer.strayCharacters() > 0, lineEnds, members);
    }

    /** A line belongs to a value if it is indented further, closes the value, or begins with a key: {@code "total": 1}. */
    private static boolean goesOnInNextLine(byte[] bytes, int lineEnd, int to, int openingIndent) {
        int first = JsonSkimmer.afterSpace(bytes, lineEnd, to);
        if (first == to) {
            return false;
        }
        int indent = 0;
        while (bytes[first - indent - 1] != '\n') {
            indent++;
        }
        if (indent != openingIndent) {
            return indent > openingIndent;
        }
        int afterString = bytes[first] == '"' ? JsonSkimmer.endOfString(bytes, first + 1, to) + 1 : to;
        int colon = JsonSkimmer.afterSpace(bytes, afterString, to);
        return bytes[first] == '}' || bytes[first] == ']' || (colon < to && bytes[colon] == ':');
    }

    /** Whether valid JSON could go on where the layout has ended this value. No object can follow <code>{"a":1</code>. */
    private boolean mayGoOn(int to) {
        int next = JsonSkimmer.afterSpace(bytes, end, to);
        String text = closed || next == to ? "" : written().strip();
        return !text.isEmpty() && (bytes[next] != '{' || "[:,".indexOf(text.charAt(text.length() - 1)) >= 0);
    }

    /** Whether a parser finds no mistake before the value closes, or before it grows larger than any event. */
    private static boolean isValidSoFar(byte[] bytes, int from, int to) {
        boolean isLarge = to - from > Limit.EVENT_SIZE.max();
        int end = to;
        while (isLarge && bytes[end - 1] != '\n') {
            end--; // so that no word or character is cut in two
        }
        try (JsonParser parser =
                Json.MAPPER.tokenStreamFactory().createParser(ObjectReadContext.empty(), bytes, from, end - from)) {
            parser.nextToken();
            parser.skipChildren();
            return true;
        } catch (JacksonException e) {
            return isLarge && JacksonErrors.isEndOfInput(e);
        }
    }

    /** The same value, broken, and ending elsewhere. */
    public JsonValue brokenUpTo(int otherEnd) {
        return new JsonValue(bytes, start, otherEnd, false, hasStrayText, count('\n', bytes, start, otherEnd), members);
    }

    /** How often a character occurs between two positions. */
    public static int count(char wanted, byte[] bytes, int from, int to) {
        int count = 0;
        for (int i = from; i < to; i++) {
            count += bytes[i] == wanted ? 1 : 0;
        }
        return count;
    }

    public boolean isObject() {
        return startsWith('{');
    }

    public boolean isArray() {
        return startsWith('[');
    }

    public boolean isContainer() {
        return isObject() || isArray();
    }

    public boolean isTooLarge() {
        return length() > Limit.EVENT_SIZE.max();
    }

    public boolean isString() {
        return startsWith('"');
    }

    private boolean startsWith(char c) {
        return start < end && bytes[start] == c;
    }

    /** Whether skimming alone shows a mistake. */
    public boolean isBroken() {
        return !closed || hasStrayText;
    }

    public int length() {
        return end - start;
    }

    /** As it is written, with each byte as one character. */
    public String written() {
        return new String(bytes, start, length(), StandardCharsets.ISO_8859_1);
    }

    /** What a string holds, with each byte as one character; empty for any other value. */
    public String content() {
        return isString() ? Escapes.undo(written().substring(1, length() - (closed ? 1 : 0))) : "";
    }

    public boolean hasAll(Collection<String> keys) {
        for (String key : keys) {
            if (!has(key)) {
                return false;
            }
        }
        return true;
    }

    public boolean has(String key) {
        for (Member member : members) {
            if (member.key().equals(key)) {
                return true;
            }
        }
        return false;
    }

    public JsonValue valueOf(Member member) {
        return from(bytes, member.afterColon(), end);
    }

    public boolean holdsOnlyArrays() {
        for (Member member : members) {
            int first = JsonSkimmer.afterSpace(bytes, member.afterColon(), end);
            if (first == end || bytes[first] != '[') {
                return false;
            }
        }
        return true;
    }

    public Optional<JsonValue> get(String key) {
        return members.stream().filter(each -> each.key.equals(key)).findFirst().map(this::valueOf);
    }

    /** The values of an object's members, or the items of an array that is valid JSON. */
    public List<JsonValue> values() {
        List<JsonValue> values =
                new ArrayList<>(members.stream().map(this::valueOf).toList());
        for (int comma = start; isArray() && JsonSkimmer.afterSpace(bytes, comma + 1, end) < end - 1; ) {
            JsonValue item = from(bytes, comma + 1, end);
            values.add(item);
            comma = JsonSkimmer.afterSpace(bytes, item.end(), end);
        }
        return values;
    }
}
