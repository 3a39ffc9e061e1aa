package dev.cuebook.text;

import tools.jackson.core.io.JsonStringEncoder;

/** Quotes text for JSON or JavaScript. Unlike {@link Json}, it does not load Jackson's mapper, which a plain site never needs. */
public final class JsonString {
    private JsonString() {}

    public static String of(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsCharArray(text)) + '"';
    }
}
