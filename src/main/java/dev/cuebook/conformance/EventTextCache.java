package dev.cuebook.conformance;

import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.text.JsonDigest;
import dev.cuebook.text.TextDecoder;
import java.util.LinkedHashMap;
import java.util.Map;

/** A text for each of some events, for timelines: the first of a file, or the latest of a collector. */
final class EventTextCache {
    /** Which events to keep once it is full. */
    enum Keep {
        FIRST,
        LATEST
    }

    private static final int OVERHEAD = 100;

    private final Map<JsonDigest, byte[]> byContent = new LinkedHashMap<>();
    private final boolean latest;
    private final int maxBytes;
    private long bytes;

    EventTextCache(Keep keep, int maxBytes) {
        this.maxBytes = maxBytes;
        this.latest = keep == Keep.LATEST;
    }

    synchronized void add(EventSummary event, byte[] text) {
        if ((latest || bytes < maxBytes) && byContent.putIfAbsent(event.digest(), text) == null) {
            bytes += OVERHEAD + text.length;
        }
        for (var oldest = byContent.values().iterator(); latest && bytes > maxBytes; oldest.remove()) {
            bytes -= OVERHEAD + oldest.next().length;
        }
    }

    synchronized String of(EventSummary event) {
        byte[] text = byContent.getOrDefault(event.digest(), new byte[0]);
        return TextDecoder.utf8OrWindows1252(text, 0, text.length);
    }
}
