package dev.cuebook.capture.read;

import dev.cuebook.capture.EventRecognizer;
import dev.cuebook.capture.skim.Escapes;
import dev.cuebook.capture.skim.JsonSkimmer;
import dev.cuebook.capture.skim.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A line, cut into its JSON and the words beside it. All text here has one character for each byte. */
final class LineOfText {
    /** Where JSON may begin: a quote, <code>{""a</code> in CSV, <code>{"</code>, <code>[{"</code>, <code>{\"</code>, or base64. */
    private static final Pattern OPENING = Pattern.compile(
            "(?<quote>\")|(?<cell>\\{\"\"[\\w@$](?:[^\"]++|\"\")*+)|(?<object>\\{\\s*+(?:[\"}]|\\\\?\\z))"
                    + "|(?<array>\\[\\s*+(?:\\{\\s*+\"|\\{?\\s*+\\z))|(?<escaped>" + Escapes.ESCAPED_OBJECT + ")"
                    + "|(?<![\\w+/-])" + Escapes.BASE64_START + "[\\w+/-]{12,}+=*+");

    /** Those of {@link #OPENING}, which is slow to try at every character. */
    private static final String FIRST_CHARACTERS = "\"{[eW7";

    /**
     * A value of JSON in the line.
     *
     * @param quoted what the value holds if it is a string, an escaped object or base64; else null
     * @param isOpen whether the line ends before the value does
     * @param linesBefore how many line ends come before it, in a message that was joined
     */
    record Part(JsonValue value, @Nullable String quoted, boolean isOpen, int linesBefore) {}

    private final String text;
    private final byte[] bytes;
    private final EventRecognizer recognizer;
    private final boolean takesAllStrings;
    private final List<Part> parts = new ArrayList<>();
    private final StringBuilder words = new StringBuilder();
    private int lineEnds;

    /** @param takesAllStrings whether a string with no JSON in it is a part too, since it may carry on a split message */
    LineOfText(String text, EventRecognizer recognizer, boolean takesAllStrings) {
        this.text = text;
        this.bytes = Escapes.bytesOf(text);
        this.recognizer = recognizer;
        this.takesAllStrings = takesAllStrings;
        JsonValue first = JsonValue.of(bytes);
        if (!first.isObject()
                && !first.isBroken()
                && text.substring(first.end()).isBlank()) {
            parts.add(new Part(first, first.isString() ? first.content() : null, false, 0));
            return;
        }
        Matcher start = OPENING.matcher(text).useTransparentBounds(true);
        int done = 0;
        for (int i = 0; i < text.length(); i++) {
            if (FIRST_CHARACTERS.indexOf(bytes[i]) >= 0
                    && start.region(i, text.length()).lookingAt()) {
                Part part = partAt(start);
                if (part != null) {
                    words.append(text, done, i);
                    parts.add(part);
                    done = part.value().end();
                    lineEnds += part.value().lineEnds();
                }
                i = Math.max(done, bytes[i] == '"' ? afterString(i) : i + 1) - 1;
            }
        }
        words.append(text, done, text.length());
    }

    List<Part> parts() {
        return parts;
    }

    /** What stands before the first part. */
    String prefix() {
        return parts.isEmpty() ? text : text.substring(0, parts.get(0).value().start());
    }

    /** The line without its parts. */
    String words() {
        return words.toString();
    }

    /** Whether there is more than space beside the parts, and commas between them. */
    boolean hasWords() {
        return !(parts.isEmpty() ? words() : words().replace(",", "")).isBlank();
    }

    private @Nullable Part partAt(Matcher start) {
        int at = start.start();
        JsonValue value = JsonValue.from(bytes, at, bytes.length);
        if (start.group("quote") != null) {
            boolean mayHoldJson =
                    takesAllStrings || OPENING.matcher(value.content()).find();
            return afterString(at) > at + 1 && mayHoldJson ? new Part(value, value.content(), false, lineEnds) : null;
        }
        if (start.group("object") != null) {
            // `{"a":1},"b":2}` closes too early, but in `Request{body={"a":1}}` the last brace is the program's.
            boolean closesEarly = value.closed()
                    && text.indexOf('{') == at
                    && text.lastIndexOf('"', at) < 0
                    && JsonValue.count('}', bytes, value.end(), bytes.length)
                            > JsonValue.count('{', bytes, value.end(), bytes.length);
            return closesEarly ? new Part(value.brokenUpTo(bytes.length), null, false, lineEnds) : plain(value);
        }
        if (start.group("array") != null) {
            // The objects of an array that is no batch stand in the line as any others do: [{"a":1}].
            return !value.closed() || value.values().stream().anyMatch(recognizer::mayBeEvent) ? plain(value) : null;
        }
        boolean escaped = start.group("escaped") != null;
        int end = escaped ? JsonSkimmer.endOfString(bytes, at, bytes.length) : start.end();
        end += end < bytes.length && bytes[end] == '\\' ? 1 : 0;
        String content =
                escaped ? Escapes.undo(text.substring(at, end)) : start.group().replace("\"\"", "\"");
        boolean isOpen = escaped
                && end == bytes.length
                && !JsonValue.of(Escapes.bytesOf(content)).closed();
        return new Part(value.brokenUpTo(end), content, isOpen, lineEnds);
    }

    private Part plain(JsonValue value) {
        return new Part(
                value, null, !value.closed() && text.substring(value.end()).isBlank(), lineEnds);
    }

    /** The position after a string. A quote opens none if the next one has a letter after it, as in <code>msg="{"a":1}"</code>. */
    private int afterString(int quote) {
        int end = JsonSkimmer.endOfString(bytes, quote + 1, bytes.length);
        boolean ends = end < bytes.length
                && bytes[end] == '"'
                && (end + 1 == bytes.length || " \t,;)]}".indexOf(bytes[end + 1]) >= 0);
        return ends ? end + 1 : quote + 1;
    }
}
