package dev.cuebook.conformance.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PagedByteBufferTest {
    @Test
    void numbersOfEveryLengthAreReadBackAcrossPages() {
        var random = new Random(5);
        var buffer = new PagedByteBuffer();
        Map<Long, Long> byPosition = new LinkedHashMap<>();
        for (int i = 0; i < 100_000; i++) {
            long value = random.nextLong() >>> random.nextInt(Long.SIZE);
            byPosition.put(buffer.size(), value);
            buffer.putVarLong(value);
            buffer.putFixedLong(value);
            buffer.putVarLong(-value);
        }
        byPosition.forEach((position, value) -> {
            PagedByteBuffer.Reader in = buffer.readerAt(position);
            assertThat(new long[] {in.varLong(), in.fixedLong(), in.varLong()}).containsExactly(value, value, -value);
        });
    }
}
