package dev.cuebook.video.media;

import dev.cuebook.video.player.MediaItem;
import dev.cuebook.video.player.ScenarioNeeds;
import java.time.Instant;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The HLS playlists of one item. A live one grows from the moment at which the item is published. */
final class Playlists {
    private static final long ON_DEMAND_SEGMENT = 6_000;
    private static final long LIVE_SEGMENT = 2_000;
    private static final long LIVE_WINDOW = 6 * LIVE_SEGMENT;
    private static final long BITRATE = 3_200_000;

    private final MediaItem item;
    private final ScenarioNeeds needs;
    private final long publishedAt;
    private volatile long closedAt = Long.MAX_VALUE;

    Playlists(MediaItem item, ScenarioNeeds needs, long now) {
        this.item = item;
        this.needs = needs;
        this.publishedAt = now;
    }

    MediaItem item() {
        return item;
    }

    /** Turns a live stream into one with an end. */
    void close(long now) {
        closedAt = Math.min(closedAt, now);
    }

    /** A segment holds whole pictures, so it can begin only where a picture does. */
    static long onFrame(long position) {
        return position / Segments.FRAME * Segments.FRAME;
    }

    /** Offers what the scenario will choose from, and no other variant that a player might switch to unasked. */
    String master() {
        var text = new StringBuilder("#EXTM3U\n#EXT-X-VERSION:4\n#EXT-X-INDEPENDENT-SEGMENTS\n");
        List<String> languages = Stream.concat(Stream.of("en"), needs.languages().stream())
                .filter(language -> language.matches("[\\w-]+"))
                .distinct()
                .toList();
        for (String language : languages) {
            String chosen = language.equals("en") ? "YES" : "NO";
            text.append(rendition("AUDIO", "audio", language, chosen))
                    .append(rendition("SUBTITLES", "subtitles", language, "NO"));
        }
        Stream.concat(Stream.of(BITRATE), needs.bitrates().stream())
                .distinct()
                .forEach(bitrate -> text.append("#EXT-X-STREAM-INF:BANDWIDTH=" + bitrate + ",RESOLUTION="
                        + Segments.RESOLUTION + ",CODECS=\"" + Segments.CODECS
                        + "\",AUDIO=\"audio\",SUBTITLES=\"subtitles\"\nvideo/" + bitrate + "/index.m3u8\n"));
        return text.toString();
    }

    private static String rendition(String type, String group, String language, String chosen) {
        return "#EXT-X-MEDIA:TYPE=%s,GROUP-ID=\"%s\",NAME=\"%s\",LANGUAGE=\"%3$s\",DEFAULT=%s,AUTOSELECT=%4$s,URI=\"%2$s/%3$s/index.m3u8\"\n"
                .formatted(type, group, language, chosen);
    }

    private long segmentLength() {
        return item.kind() == MediaItem.StreamType.ON_DEMAND ? ON_DEMAND_SEGMENT : LIVE_SEGMENT;
    }

    private Stream<Long> cutsForStalls() {
        return needs.stallPoints().stream()
                .filter(point -> point.foreseen() && point.item() == item.number())
                .map(point -> onFrame(point.position()))
                .distinct();
    }

    /** How many segments come before the one that begins at a position. */
    long segmentsBefore(long position) {
        return position / segmentLength()
                + cutsForStalls()
                        .filter(cut -> cut <= position && cut % segmentLength() != 0)
                        .count();
    }

    /** Segments are named after the milliseconds that they span. */
    String media(String extension, long now) {
        boolean onDemand = item.kind() == MediaItem.StreamType.ON_DEMAND;
        long length = segmentLength();
        long past = item.kind() == MediaItem.StreamType.LIVE ? LIVE_WINDOW : item.duration();
        long end = onDemand
                ? Math.max(Segments.FRAME, onFrame(past))
                : (past + Math.min(now, closedAt) - publishedAt) / length * length;
        // A DVR window only grows: players disagree on what a position means in one that slides.
        long start = item.kind() == MediaItem.StreamType.LIVE ? end - LIVE_WINDOW : 0;

        NavigableSet<Long> cuts = new TreeSet<>(Set.of(end));
        for (long cut = start + length; cut < end; cut += length) {
            cuts.add(cut);
        }
        cutsForStalls().filter(cut -> cut < end).forEach(cuts::add);

        var text = new StringBuilder("#EXTM3U\n#EXT-X-VERSION:4\n#EXT-X-TARGETDURATION:" + length / 1000
                + "\n#EXT-X-MEDIA-SEQUENCE:" + start / length + "\n");
        text.append(onDemand ? "#EXT-X-PLAYLIST-TYPE:VOD\n" : "");
        if (item.has(MediaItem.Trait.DATES)) {
            text.append("#EXT-X-PROGRAM-DATE-TIME:" + Instant.ofEpochMilli(publishedAt - past + start) + "\n");
        }
        long from = start;
        for (long to : cuts) {
            text.append("#EXTINF:" + (to - from) / 1000.0 + ",\n" + from + "-" + to + "." + extension + "\n");
            from = to;
        }
        return text.append(onDemand || closedAt <= now ? "#EXT-X-ENDLIST\n" : "")
                .toString();
    }
}
