package dev.cuebook.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class TextDecoderTest {
    @Test
    void aLegacyFileIsReadWholeAsWindows1252() throws IOException {
        // The last two characters happen to be valid UTF-8 together.
        String text = "Café crème, à l’ÉTÉ»";
        assertThat(TextDecoder.decode(text.getBytes("windows-1252"))).isEqualTo(text);
    }

    @Test
    void aStrayLegacyByteLeavesTheRestOfAUtf8FileAlone() throws IOException {
        var bytes = new ByteArrayOutputStream();
        bytes.write("Café 日本 ".getBytes(StandardCharsets.UTF_8));
        bytes.write("it’s".getBytes("windows-1252"));
        assertThat(TextDecoder.decode(bytes.toByteArray())).isEqualTo("Café 日本 it’s");
    }
}
