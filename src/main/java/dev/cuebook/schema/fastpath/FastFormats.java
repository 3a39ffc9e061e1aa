package dev.cuebook.schema.fastpath;

/** Recognises the common cases of the formats {@code uuid} and {@code uri}, faster than a pattern would. */
public final class FastFormats {
    private static final String LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private static final boolean[] HEX = table("0123456789abcdefABCDEF");
    private static final boolean[] LETTER = table(LETTERS);
    private static final boolean[] IN_URI = table(LETTERS + "0123456789-._~!$&'()*+,;=:@/?");

    private FastFormats() {}

    public static boolean isUuid(String text) {
        if (text.length() != 36) {
            return false;
        }
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            if ((i == 8 || i == 13 || i == 18 || i == 23) ? chars[i] != '-' : !in(HEX, chars[i])) {
                return false;
            }
        }
        return true;
    }

    /** Letters, {@code ://}, a letter or digit, then only what may stand anywhere in a URI. */
    static boolean isPlainUri(String text) {
        char[] chars = text.toCharArray();
        int i = 0;
        while (i < chars.length && in(LETTER, chars[i])) {
            i++;
        }
        if (i == 0 || !text.startsWith("://", i) || i + 3 == chars.length || !Character.isLetterOrDigit(chars[i + 3])) {
            return false;
        }
        for (; i < chars.length; i++) {
            if (!in(IN_URI, chars[i])
                    && !(chars[i] == '%' && i + 2 < chars.length && in(HEX, chars[i + 1]) && in(HEX, chars[i + 2]))) {
                return false;
            }
        }
        return true;
    }

    private static boolean in(boolean[] table, char c) {
        return c < table.length && table[c];
    }

    private static boolean[] table(String characters) {
        boolean[] table = new boolean[128];
        characters.chars().forEach(c -> table[c] = true);
        return table;
    }
}
