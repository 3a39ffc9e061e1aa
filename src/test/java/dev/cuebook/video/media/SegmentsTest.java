package dev.cuebook.video.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SegmentsTest {
    private static final long[] CUTS = {0, 6_000, 6_100, 7_000, 12_000, 13_700};

    private interface Track {
        byte[] segment(long from, long to, long segmentsBefore);
    }

    @Test
    void continuityCountersRunOnFromSegmentToSegment() {
        for (Track track : List.<Track>of(Segments::video, Segments::audio)) {
            Map<Integer, Integer> packetsById = new HashMap<>();
            for (int cut = 1; cut < CUTS.length; cut++) {
                byte[] segment = track.segment(CUTS[cut - 1], CUTS[cut], cut - 1);
                assertThat(segment.length % 188).isZero();
                for (int at = 0; at < segment.length; at += 188) {
                    int id = (segment[at + 1] & 0x1f) << 8 | (segment[at + 2] & 0xff);
                    boolean marksDiscontinuity = (segment[at + 3] & 0x20) != 0 && (segment[at + 5] & 0x80) != 0;
                    assertThat(segment[at]).isEqualTo((byte) 0x47);
                    assertThat(segment[at + 3] & 0xf).isEqualTo((packetsById.merge(id, 1, Integer::sum) - 1) % 16);
                    assertThat(marksDiscontinuity).isFalse();
                }
            }
            assertThat(packetsById).hasSize(3);
        }
    }
}
