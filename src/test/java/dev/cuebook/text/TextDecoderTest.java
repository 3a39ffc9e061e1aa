package dev.cuebook.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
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

    @Test
    void otherLegacyEncodingsAreReadAndNamed() {
        Map.of(
                        "windows-31j", List.of("# 日本語の説明\n\nこれはテストのページです。", "表示", "ソ", "\"テスト\"", "東京"),
                        "GB18030", List.of("# 播放器\n\n这是一个测试页面，用于说明事件。", "中文", "北京电视台", "小米手机"),
                        "windows-1251",
                                List.of("# Привет\n\nЭто страница о плеере.", "Тест", "ошибка сети", "Первый канал"),
                        "windows-1252", List.of("Größe", "« déjà vu »", "informação", "“it’s” – 5 €", "ÉTÉ"))
                .forEach((encoding, texts) -> texts.forEach(text -> {
                    TextDecoder.Decoded decoded = TextDecoder.decodeWithGuess(text.getBytes(Charset.forName(encoding)));
                    assertThat(decoded.text()).isEqualTo(text);
                    assertThat(decoded.guess().orElseThrow().charset()).hasToString(encoding);
                }));
    }

    @Test
    void aGuessFromAFewBytesIsUnsureAndUtf8IsNoGuess() {
        assertThat(EncodingGuess.of("中文".getBytes(Charset.forName("GBK"))).unsure())
                .isTrue();
        assertThat(TextDecoder.decodeWithGuess("é \uFFFD".getBytes(StandardCharsets.UTF_8))
                        .guess())
                .isEmpty();
    }
}
