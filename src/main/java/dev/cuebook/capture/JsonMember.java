package dev.cuebook.capture;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * A member of an object or an item of an array, found by quotes and brackets alone, so that damaged JSON has them too.
 *
 * @param key as it is written; empty for an item
 * @param start where its value begins
 * @param end where its value ends
 */
record JsonMember(String key, int start, int end) {
    /** Those of the object or array that opens at a position. */
    static List<JsonMember> allOf(byte[] json, int opening) {
        List<JsonMember> members = new ArrayList<>();
        boolean inArray = json[opening] == '[';
        int i = afterSpace(json, opening + 1);
        while (i < json.length && json[i] != '}' && json[i] != ']') {
            int end = endOfValue(json, i);
            int next = afterSpace(json, end);
            if (inArray && json[i] != ',') {
                members.add(new JsonMember("", i, end));
            } else if (json[i] == '"' && next < json.length && json[next] == ':') {
                String key = new String(json, i + 1, end - i - 2, StandardCharsets.UTF_8);
                int start = afterSpace(json, next + 1);
                end = start < json.length ? endOfValue(json, start) : start;
                members.add(new JsonMember(key, start, end));
            }
            i = afterSpace(json, end);
        }
        return members;
    }

    boolean startsWith(char c, byte[] json) {
        return start < json.length && json[start] == c;
    }

    /** The value without its quotes, for comparing it with a name. */
    String unquoted(byte[] json) {
        int quotes = startsWith('"', json) && end - start > 1 ? 1 : 0;
        return new String(json, start + quotes, Math.min(end - start - 2 * quotes, 200), StandardCharsets.UTF_8);
    }

    static int afterSpace(byte[] json, int from) {
        int i = from;
        while (i < json.length && json[i] >= 0 && json[i] <= ' ') {
            i++;
        }
        return i;
    }

    /** At least one byte further on. */
    static int endOfValue(byte[] json, int from) {
        if (json[from] == '{' || json[from] == '[') {
            return JsonObjectBounds.byBrackets(json, from).end();
        }
        int i = from + 1;
        if (json[from] == '"') {
            while (i < json.length && json[i] != '"' && json[i] != '\n') {
                i += json[i] == '\\' ? 2 : 1;
            }
            return Math.min(i + 1, json.length);
        }
        while (json[from] != ',' && i < json.length && json[i] > ' ' && ",\"{}[]".indexOf(json[i]) < 0) {
            i++;
        }
        return i;
    }
}
