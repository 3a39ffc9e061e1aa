package dev.cuebook.capture;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** What a capture wraps its events in, told by the keys that it begins with. */
enum CaptureFormat {
    NONE,
    HAR,
    SEARCH_EXPORT;

    static final JsonFactory JSON = new JsonFactory();
    private static final int SNIFFED = 1 << 16;
    private static final Pattern MARKS = Pattern.compile("\"(log|hits|_source)\"");

    /** A byte-order mark, and a few lines such as a comment or the headers that curl prints. */
    private static final Pattern PREFACE =
            Pattern.compile("(?d)(?:\\xef\\xbb\\xbf)?(?:(?![ \\t]*+[{\\[]).*+\\n){0,40}+");

    /** Where there is a wrapping, it moves the window to its beginning. */
    static CaptureFormat of(ByteWindow window, EventRecognizer recognizer) {
        String head = window.ascii(0, Math.min(window.end, SNIFFED));
        Matcher preface = PREFACE.matcher(head);
        if (!MARKS.matcher(head).find() || !preface.lookingAt()) {
            return NONE;
        }
        try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), head.substring(preface.end()))) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                String path =
                        parser.streamReadContext().pathAsPointer().toString().replaceAll("/\\d+", "");
                if (path.equals("/" + recognizer.typeKey()) || (token == JsonToken.END_OBJECT && path.isEmpty())) {
                    break;
                }
                if (path.matches("/log/(entries|creator|pages)")) {
                    window.advanceTo(preface.end());
                    return HAR;
                }
                if (path.matches("(/responses)?/hits/hits|/_source")) {
                    window.advanceTo(preface.end());
                    return SEARCH_EXPORT;
                }
            }
            return NONE;
        } catch (JacksonException e) {
            return NONE;
        }
    }
}
