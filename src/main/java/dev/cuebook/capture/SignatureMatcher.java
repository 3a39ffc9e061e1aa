package dev.cuebook.capture;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * Tells quickly that an object has all the keys of one of some sets. Every record of a capture comes by here, so it
 * allocates nothing, and looks only before the first nested value and after the last: it may miss a match.
 */
final class SignatureMatcher {
    /** Each with its quotes. */
    private final byte[][] keys;

    /** For each set, one bit for each of its keys. */
    private final long[] signatures;

    SignatureMatcher(List<Set<String>> sets) {
        List<String> names =
                sets.stream().flatMap(Set::stream).distinct().limit(Long.SIZE).toList();
        keys = names.stream()
                .map(name -> ('"' + name + '"').getBytes(StandardCharsets.UTF_8))
                .toArray(byte[][]::new);
        signatures = sets.stream()
                .filter(names::containsAll)
                .mapToLong(set ->
                        set.stream().mapToLong(key -> 1L << names.indexOf(key)).sum())
                .toArray();
    }

    boolean matches(byte[] json, int from, JsonObjectBounds bounds) {
        if (!bounds.closed()) {
            return false;
        }
        long present = keysIn(json, from, bounds.nestedStart()) | keysIn(json, bounds.nestedEnd(), bounds.end());
        for (long signature : signatures) {
            if ((present & signature) == signature) {
                return true;
            }
        }
        return false;
    }

    /** A quote inside a string has a backslash before it, so a key with its quotes and a colon is always a key. */
    private long keysIn(byte[] json, int from, int to) {
        long present = 0;
        for (int i = from + 1; i < to; i++) {
            if (json[i] == ':') {
                present |= keyBefore(json, json[i - 1] == ' ' ? i - 1 : i);
            }
        }
        return present;
    }

    private long keyBefore(byte[] json, int end) {
        for (int k = 0; k < keys.length; k++) {
            byte[] key = keys[k];
            int start = end - key.length;
            if (start >= 0 && json[start] == '"' && Arrays.equals(key, 0, key.length, json, start, end)) {
                return 1L << k;
            }
        }
        return 0;
    }
}
