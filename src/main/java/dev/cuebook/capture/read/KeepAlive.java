package dev.cuebook.capture.read;

import dev.cuebook.capture.EventRecognizer;
import java.util.regex.Pattern;

/** What servers send to keep an event stream open or to close it. */
final class KeepAlive {
    private static final Pattern WORD = Pattern.compile("p[io]ng|keep-?alive|connected|\\[DONE]");

    private KeepAlive() {}

    /** Whether a server-sent event has such a word as its data or as its name. A protocol may have a type that is called "ping". */
    static boolean is(String name, String data, EventRecognizer recognizer) {
        return WORD.matcher(data).matches()
                || (WORD.matcher(name).matches() && !recognizer.signIn(data).showsKey());
    }
}
