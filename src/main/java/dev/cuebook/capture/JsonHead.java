package dev.cuebook.capture;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Looks at the beginning of a file that may be one large JSON document, to tell which tool wrote it. */
final class JsonHead {
    /** A byte-order mark, and a few lines such as a comment or the headers that curl prints. */
    private static final Pattern PREFACE =
            Pattern.compile("(?d)(?:\\xef\\xbb\\xbf)?(?:(?![ \\t]*+[{\\[]).*+\\n){0,40}+");

    private JsonHead() {}

    /** The position after whatever stands before the document. */
    static int documentStart(String head) {
        Matcher preface = PREFACE.matcher(head);
        return preface.lookingAt() ? preface.end() : 0;
    }

    /**
     * Whether the first object has a value at such a path before it shows itself to be an event.
     *
     * @param paths of keys, as in {@code /log/entries/request}; arrays add nothing
     */
    static boolean hasPath(String head, Pattern paths, EventRecognizer recognizer) {
        try (JsonParser parser = LenientJsonWalker.parserOf(head.substring(documentStart(head)))) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                String path =
                        parser.streamReadContext().pathAsPointer().toString().replaceAll("/\\d+", "");
                if (path.equals("/" + recognizer.typeKey()) || (token == JsonToken.END_OBJECT && path.isEmpty())) {
                    return false;
                }
                if (paths.matcher(path).matches()) {
                    return true;
                }
            }
            return false;
        } catch (JacksonException e) {
            return false;
        }
    }
}
