package dev.cuebook.protocol;

import dev.cuebook.text.Json;
import tools.jackson.databind.JsonNode;

/** A 64-bit hash of JSON that ignores the order of keys, the encoding and the layout: a sum over its values. */
public final class EventHash {
    private static final long ODD = 0x9E3779B97F4A7C15L;

    private EventHash() {}

    public static long of(JsonNode event) {
        return of(event, 0);
    }

    /** What a value adds to the sum when it stands at a {@link #place}. */
    public static long of(JsonNode node, long place) {
        if (node.isNumber()) {
            return mix(place + Double.doubleToLongBits(Json.number(node)));
        }
        if (!node.isContainer()) {
            return mix(place + (node.isString() ? of(node.stringValue()) : node.hashCode()));
        }
        long sum = mix(place + (node.isArray() ? 7 : 11));
        for (var member : node.properties()) {
            sum += of(member.getValue(), place(place, member.getKey()));
        }
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            sum += of(node.get(i), place(place, String.valueOf(i)));
        }
        return sum;
    }

    /** The place of a key or index within another; the event's own is 0. */
    public static long place(long outer, String key) {
        return mix(outer + (key.hashCode() + 1L) * ODD);
    }

    public static long of(String text) {
        long hash = text.length();
        int i = 0;
        for (; i + 3 < text.length(); i += 4) {
            long four = text.charAt(i)
                    | (long) text.charAt(i + 1) << 16
                    | (long) text.charAt(i + 2) << 32
                    | (long) text.charAt(i + 3) << 48;
            hash = Long.rotateLeft((hash ^ four) * ODD, 29);
        }
        for (; i < text.length(); i++) {
            hash = (hash ^ text.charAt(i)) * ODD;
        }
        return mix(hash);
    }

    private static long mix(long value) {
        long mixed = (value ^ (value >>> 31)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 29)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 32);
    }
}
