package dev.cuebook.capture.skim;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Undoes the two ways of putting JSON into a string: backslashes and base64. All text here has one character for each byte. */
public final class Escapes {
    /** How an object begins whose quotes are escaped: <code>{\"a</code>, or nginx's <code>{\x22a</code>. */
    public static final Pattern ESCAPED_OBJECT =
            Pattern.compile("\\{(?:\\s|\\\\++(?:[nrt]|x0[9AD]))*+\\\\++(?:\"|x22|u0022)");

    /** How an object or an array of objects begins in base64, with or without a byte-order mark. */
    public static final String BASE64_START = "(?:eyJ|eyA|ew[ok0]|W3s|WyB|Ww[o0]|77u)";

    private static final Pattern BASE64_JSON = Pattern.compile(BASE64_START + "[\\w+/=\\r\\n-]*+");

    private Escapes() {}

    /** An escape of a character beyond ASCII stays: it can only be in a string of the JSON, where it means the same. */
    public static String undo(String text) {
        var plain = new StringBuilder(text.length());
        int done = 0;
        for (int i = text.indexOf('\\'); i >= 0 && i + 1 < text.length(); i = text.indexOf('\\', done)) {
            plain.append(text, done, i);
            char letter = text.charAt(i + 1);
            int simple = "\"\\/'bfnrt".indexOf(letter);
            int end = i + (letter == 'u' ? 6 : letter == 'x' ? 4 : 2);
            done = i + 2;
            if (simple >= 0) {
                plain.append("\"\\/'\b\f\n\r\t".charAt(simple));
            } else if (isHex(text, done, end) && (letter == 'x' || HexFormat.fromHexDigits(text, done, end) < 0x80)) {
                plain.append((char) HexFormat.fromHexDigits(text, done, end));
                done = end;
            } else {
                plain.append(text, i, done);
            }
        }
        return plain.append(text, done, text.length()).toString();
    }

    private static boolean isHex(String text, int from, int to) {
        return from < to
                && to <= text.length()
                && text.substring(from, to).chars().allMatch(HexFormat::isHexDigit);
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
