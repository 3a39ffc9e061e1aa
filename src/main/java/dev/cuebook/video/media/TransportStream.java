package dev.cuebook.video.media;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One MPEG-TS segment that carries one track. RFC 8216 wants continuity counters to run on from one segment to the next.
 * They count to sixteen, so a track whose segments each have a multiple of sixteen packets begins each at 0. The
 * two tables come once in a segment, and count the segments.
 */
final class TransportStream {
    private static final int PAYLOAD = 184;
    private static final int PROGRAM_MAP = 0x1000;
    private static final int TRACK = 0x100;
    private static final int COUNTER_VALUES = 16;
    /** In ticks of 90 kHz: how long after its arrival a frame is due. */
    private static final long LEAD = 9_000;

    enum Track {
        H264(0x1b, 0xe0),
        AAC(0x0f, 0xc0);

        private final int type;
        private final int streamId;

        Track(int type, int streamId) {
            this.type = type;
            this.streamId = streamId;
        }
    }

    /** A part of some frames, which one packet carries. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Packet(boolean beginsFrames, byte[] adaptation, byte[] payload) {}

    private final Track track;
    private final int tableCounter;
    private final List<Packet> packets = new ArrayList<>();

    TransportStream(Track track, long segmentsBefore) {
        this.tableCounter = (int) (segmentsBefore % COUNTER_VALUES);
        this.track = track;
    }

    /** A packet that every player discards. */
    static byte[] filler() {
        return new BitWriter().put(32, 0x471fff10).append(stuffing(PAYLOAD)).toBytes();
    }

    /** Adds frames that begin at a time in ticks of 90 kHz. */
    void add(long time, byte[] frames) {
        long due = time + LEAD;
        byte[] data = new BitWriter()
                .put(24, 1)
                .put(8, track.streamId)
                .put(16, frames.length + 8L)
                .put(24, 0x848005)
                .put(4, 2)
                .put(3, due >> 30)
                .put(1, 1)
                .put(15, due >> 15)
                .put(1, 1)
                .put(15, due)
                .put(1, 1)
                .append(frames)
                .toBytes();
        for (int at = 0; at < data.length; ) {
            // The first packet carries the clock; the segment's very first says that decoding can start here.
            byte[] adaptation = at == 0
                    ? new BitWriter()
                            .put(8, packets.isEmpty() ? 0x50 : 0x10)
                            .put(33, time)
                            .put(15, 0x7e00)
                            .toBytes()
                    : new byte[1];
            int size = Math.min(PAYLOAD - 1 - adaptation.length, data.length - at);
            packets.add(new Packet(at == 0, adaptation, Arrays.copyOfRange(data, at, at + size)));
            at += size;
        }
    }

    byte[] toBytes() {
        var out = new BitWriter();
        out.append(table(0, 0, tableCounter, new BitWriter().put(16, 1).put(16, 0xe000 | PROGRAM_MAP)));
        out.append(table(
                PROGRAM_MAP,
                2,
                tableCounter,
                new BitWriter()
                        .put(16, 0xe000 | TRACK)
                        .put(16, 0xf000)
                        .put(8, track.type)
                        .put(16, 0xe000 | TRACK)
                        .put(16, 0xf000)));
        int counter = 0;
        for (Packet packet : multipleOfSixteen()) {
            int adaptationLength = PAYLOAD - 1 - packet.payload.length;
            out.put(8, 0x47)
                    .put(3, packet.beginsFrames ? 2 : 0)
                    .put(13, TRACK)
                    .put(4, 3)
                    .put(4, counter++ % COUNTER_VALUES)
                    .put(8, adaptationLength)
                    .append(packet.adaptation)
                    .append(stuffing(adaptationLength - packet.adaptation.length))
                    .append(packet.payload);
        }
        return out.toBytes();
    }

    /** Moves the last bytes of the first packet into packets of their own, until the number is right. */
    private List<Packet> multipleOfSixteen() {
        Packet first = packets.get(0);
        int kept = first.payload.length - Math.floorMod(-packets.size(), COUNTER_VALUES);
        List<Packet> all = new ArrayList<>(
                List.of(new Packet(first.beginsFrames, first.adaptation, Arrays.copyOf(first.payload, kept))));
        for (int at = kept; at < first.payload.length; at++) {
            all.add(new Packet(false, new byte[1], new byte[] {first.payload[at]}));
        }
        all.addAll(packets.subList(1, packets.size()));
        return all;
    }

    private static byte[] table(int packetId, int tableId, int counter, BitWriter entries) {
        byte[] body = entries.toBytes();
        byte[] section = new BitWriter()
                .put(8, tableId)
                .put(16, 0xb000 | (body.length + 9))
                .put(16, 1)
                .put(24, 0xc10000)
                .append(body)
                .toBytes();
        return new BitWriter()
                .put(8, 0x47)
                .put(16, 0x4000 | packetId)
                .put(8, 0x10 | counter)
                .put(8, 0)
                .append(section)
                .put(32, checksum(section))
                .append(stuffing(PAYLOAD - 5 - section.length))
                .toBytes();
    }

    /** CRC-32/MPEG-2, whose bit order differs from that of {@code java.util.zip.CRC32}. */
    private static int checksum(byte[] section) {
        int crc = -1;
        for (byte next : section) {
            crc ^= next << 24;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc << 1) ^ (crc < 0 ? 0x04c11db7 : 0);
            }
        }
        return crc;
    }

    private static byte[] stuffing(int length) {
        byte[] bytes = new byte[length];
        Arrays.fill(bytes, (byte) 0xff);
        return bytes;
    }
}
