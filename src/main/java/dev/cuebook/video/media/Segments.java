package dev.cuebook.video.media;

/**
 * A grey H.264 picture and silent AAC, for any span of time. They are so simple that they need no encoder, so streams
 * of every length cost the jar nothing and the player little.
 */
final class Segments {
    static final String CODECS = "avc1.42c01e,mp4a.40.2";
    static final String RESOLUTION = "256x144";
    /** Milliseconds from one picture to the next. */
    static final int FRAME = 100;

    private static final int COLUMNS = 16;
    private static final int ROWS = 9;
    private static final int SAMPLES_PER_MILLISECOND = 48;
    private static final int SAMPLES_PER_FRAME = 1024;
    private static final int AUDIO_FRAMES_PER_PACKET = 10;

    private Segments() {}

    static byte[] video(long from, long to, long segmentsBefore) {
        var stream = new TransportStream(TransportStream.Track.H264, segmentsBefore);
        for (long time = from; time < to; time += FRAME) {
            int frame = (int) ((time - from) / FRAME);
            var unit = new BitWriter().append(nal(0x09, new BitWriter().put(3, 7)));
            if (frame == 0) {
                unit.append(sequenceParameters()).append(pictureParameters()).append(keyFrame());
            } else {
                unit.append(repeatedFrame(frame));
            }
            stream.add(time * 90, unit.toBytes());
        }
        return stream.toBytes();
    }

    static byte[] audio(long from, long to, long segmentsBefore) {
        var stream = new TransportStream(TransportStream.Track.AAC, segmentsBefore);
        long end = audioFrameAt(to);
        for (long frame = audioFrameAt(from); frame < end; frame += AUDIO_FRAMES_PER_PACKET) {
            var frames = new BitWriter();
            for (long each = frame; each < Math.min(end, frame + AUDIO_FRAMES_PER_PACKET); each++) {
                frames.append(silence());
            }
            stream.add(frame * SAMPLES_PER_FRAME * 90 / SAMPLES_PER_MILLISECOND, frames.toBytes());
        }
        return stream.toBytes();
    }

    private static long audioFrameAt(long millis) {
        return (millis * SAMPLES_PER_MILLISECOND + SAMPLES_PER_FRAME - 1) / SAMPLES_PER_FRAME;
    }

    private static byte[] sequenceParameters() {
        return nal(
                0x67,
                new BitWriter()
                        .put(24, 0x42c01e) // constrained baseline, level 3
                        .golomb(0, 4, 2, 1) // id; frame numbers of 8 bits; shown in decoding order; one reference
                        .put(1, 0)
                        .golomb(COLUMNS - 1, ROWS - 1)
                        .put(4, 0b1101) // whole frames, not cropped, with usability information
                        .put(
                                10,
                                0b0000_0000_11) // of which only the restrictions, so that a decoder holds no frame back
                        .golomb(0, 0, 10, 10, 0, 1));
    }

    private static byte[] pictureParameters() {
        return nal(
                0x68,
                new BitWriter()
                        .golomb(0, 0)
                        .put(2, 0)
                        .golomb(0, 0, 0)
                        .put(3, 0)
                        .golomb(0, 0, 0)
                        .put(3, 0));
    }

    /** Each macroblock is predicted from its neighbours and corrected by nothing, which gives grey. */
    private static byte[] keyFrame() {
        BitWriter slice =
                new BitWriter().golomb(0, 7, 0).put(8, 0).golomb(0).put(2, 0).golomb(0);
        for (int block = 0; block < COLUMNS * ROWS; block++) {
            slice.golomb(3, 0, 0).put(1, 1);
        }
        return nal(0x65, slice);
    }

    /** Skips every macroblock. */
    private static byte[] repeatedFrame(int number) {
        return nal(
                0x41, new BitWriter().golomb(0, 5, 0).put(8, number).put(3, 0).golomb(0, COLUMNS * ROWS));
    }

    /** None of these payloads has two zero bytes in a row, so none needs escaping. */
    private static byte[] nal(int header, BitWriter payload) {
        return new BitWriter()
                .put(32, 1)
                .put(8, header)
                .append(payload.put(1, 1).toBytes())
                .toBytes();
    }

    private static byte[] silence() {
        return new BitWriter()
                .put(16, 0xfff1) // ADTS without a checksum
                .put(2, 1)
                .put(4, 3)
                .put(4, 1)
                .put(4, 0) // low complexity, 48 kHz, mono
                .put(13, 11)
                .put(11, 0x7ff)
                .put(2, 0) // 11 bytes in all
                .put(7, 0)
                .put(8, 100)
                .put(14, 0)
                .put(3, 7) // one channel with a gain but no bands; the end
                .toBytes();
    }
}
