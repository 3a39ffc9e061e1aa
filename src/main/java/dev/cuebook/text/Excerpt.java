package dev.cuebook.text;

/** Cuts a text short for a message or a page. */
public final class Excerpt {
    private Excerpt() {}

    /** The text if it is no longer than that; else its beginning and "…". A character is never cut in two. */
    public static String of(String text, int longest) {
        if (text.length() <= longest) {
            return text;
        }
        return text.substring(0, Character.isHighSurrogate(text.charAt(longest - 1)) ? longest - 1 : longest) + "…";
    }
}
