package dev.cuebook.conformance.fastpath;

import dev.cuebook.text.CanonicalJson;
import dev.cuebook.text.EventJson;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Reads one JSON scalar out of an event's bytes: the plainest by hand, the rest through Jackson. */
final class JsonScalarReader {
    private static final int SAFE_DIGITS = 18;

    private JsonScalarReader() {}

    /** Where the scalar that begins at a position ends, if it is one. */
    static int end(byte[] bytes, int from) {
        int i = from;
        if (i < bytes.length && bytes[i] == '"') {
            for (i++; i < bytes.length; i++) {
                byte c = bytes[i];
                if (c == '"') {
                    return i + 1;
                }
                if (c == '\\') {
                    i++;
                }
            }
            return bytes.length;
        }
        while (i < bytes.length && bytes[i] > ' ' && bytes[i] != ',' && bytes[i] != '}' && bytes[i] != ']') {
            i++;
        }
        return i;
    }

    /** Null where the bytes are no scalar. */
    static @Nullable JsonNode read(byte[] bytes, int from, int to) {
        JsonNode plain = to == from ? null : bytes[from] == '"' ? text(bytes, from, to) : whole(bytes, from, to);
        return plain != null ? plain : parsed(bytes, from, to);
    }

    /** Digests the {@link CanonicalJson canonical text} of a scalar that was read. ASCII without escapes, and the digits of a long, are their own. */
    static void addCanonical(JsonNode value, byte[] bytes, int from, int to, MessageDigest digest) {
        boolean asWritten = value.isString()
                ? value.stringValue().length() == to - from - 2
                : (value.isInt() || value.isLong()) && bytes[from] != '-';
        if (asWritten) {
            digest.update(bytes, from, to - from);
        } else {
            digest.update(CanonicalJson.of(value).getBytes(StandardCharsets.UTF_8));
        }
    }

    private static @Nullable JsonNode text(byte[] bytes, int from, int to) {
        for (int i = from + 1; i < to; i++) {
            if (bytes[i] < ' ' || bytes[i] == '\\') {
                return null;
            }
        }
        return to - from < 2 || bytes[to - 1] != '"'
                ? null
                : JsonNodeFactory.instance.stringNode(
                        new String(bytes, from + 1, to - from - 2, StandardCharsets.ISO_8859_1));
    }

    private static @Nullable JsonNode whole(byte[] bytes, int from, int to) {
        if (to - from > SAFE_DIGITS || (bytes[from] == '0' && to - from > 1)) {
            return null;
        }
        long value = 0;
        for (int i = from; i < to; i++) {
            int digit = bytes[i] - '0';
            if (digit < 0 || digit > 9) {
                return null;
            }
            value = 10 * value + digit;
        }
        return value <= Integer.MAX_VALUE
                ? JsonNodeFactory.instance.numberNode((int) value)
                : JsonNodeFactory.instance.numberNode(value);
    }

    /** Bytes that are not UTF-8 make the whole event be read in another encoding, so a scalar with them cannot be read alone. */
    static boolean isUtf8(byte[] bytes, int from, int to) {
        return new String(bytes, from, to - from, StandardCharsets.UTF_8).indexOf(0xFFFD) < 0;
    }

    private static @Nullable JsonNode parsed(byte[] bytes, int from, int to) {
        if (!isUtf8(bytes, from, to)) {
            return null;
        }
        JsonNode value = EventJson.parseOrNull(new String(bytes, from, to - from, StandardCharsets.UTF_8));
        return value != null && value.isValueNode() ? value : null;
    }
}
