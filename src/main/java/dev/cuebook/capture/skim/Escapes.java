package dev.cuebook.capture.skim;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Undoes the two ways of putting JSON into a string: backslashes and base64. All text here has one character for each byte. */
public final class Escapes {
    /** How an object begins whose quotes are escaped: <code>{\"a</code>, or nginx's <code>{\x22a</code>. */
    public static final Pattern ESCAPED_OBJECT =
            Pattern.compile("\\{(?:\\s|\\\\++(?:[nrt]|x0[9AD]))*+\\\\++(?:\"|x22|u0022)");

    /** How an object or an array of objects begins in base64, with or without a byte-order mark. */
    public static final String BASE64_START = "(?:eyJ|eyA|ew[ok0]|W3s|WyB|Ww[o0]|77u)";

    private static final Pattern BASE64_JSON = Pattern.compile(BASE64_START + "[\\w+/=\\r\\n-]*+");
    private static final Pattern HEX_ESCAPE = Pattern.compile("\\\\(?:x|u00(?=[0-7]))(\\p{XDigit}{2})");

    private Escapes() {}

    /** An escape of a character beyond ASCII stays: it can only be in a string of the JSON, where it means the same. */
    public static String undo(String text) {
        var plain = new StringBuilder(text.length());
        Matcher hex = HEX_ESCAPE.matcher(text);
        int done = 0;
        for (int i = text.indexOf('\\'); i >= 0 && i + 1 < text.length(); i = text.indexOf('\\', done)) {
            plain.append(text, done, i);
            int simple = "\"\\/'bfnrt".indexOf(text.charAt(i + 1));
            boolean isHex = simple < 0 && hex.region(i, text.length()).lookingAt();
            done = isHex ? hex.end() : i + 2;
            if (simple >= 0) {
                plain.append("\"\\/'\b\f\n\r\t".charAt(simple));
            } else if (isHex) {
                plain.append((char) Integer.parseInt(hex.group(1), 16));
            } else {
                plain.append(text, i, done);
            }
        }
        return plain.append(text, done, text.length()).toString();
    }

    /** The decoded text, if this is JSON in base64; else the same text. */
    public static String withoutBase64(String text) {
        if (!BASE64_JSON.matcher(text).matches()) {
            return text;
        }
        String digits = text.replace('-', '+').replace('_', '/').replaceAll("[=\r\n]", "");
        // A last digit that is alone was cut from its partner.
        byte[] bytes =
                Base64.getDecoder().decode(digits.substring(0, digits.length() - (digits.length() % 4 == 1 ? 1 : 0)));
        return new String(bytes, StandardCharsets.ISO_8859_1).replaceFirst("^\u00ef\u00bb\u00bf", "");
    }

    public static byte[] bytesOf(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }
}
