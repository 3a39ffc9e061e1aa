package dev.cuebook.video.media;

import java.io.ByteArrayOutputStream;

/** Writes the bit fields of video, audio and transport headers, most significant bit first. */
final class BitWriter {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private int pending;
    private int count;

    BitWriter put(int width, long value) {
        for (int bit = width - 1; bit >= 0; bit--) {
            pending = (pending << 1) | (int) ((value >>> bit) & 1);
            if (++count == 8) {
                bytes.write(pending);
                pending = 0;
                count = 0;
            }
        }
        return this;
    }

    /** H.264's unsigned Exp-Golomb code. Zero reads the same in the signed one. */
    BitWriter golomb(int... values) {
        for (int value : values) {
            put(2 * (32 - Integer.numberOfLeadingZeros(value + 1)) - 1, value + 1L);
        }
        return this;
    }

    /** Pads the last byte with zeros. */
    BitWriter append(byte[] more) {
        put((8 - count) % 8, 0);
        bytes.writeBytes(more);
        return this;
    }

    byte[] toBytes() {
        return append(new byte[0]).bytes.toByteArray();
    }
}
