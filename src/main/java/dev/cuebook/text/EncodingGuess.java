package dev.cuebook.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * The encoding that bytes are taken to have when they are not UTF-8.
 *
 * @param unsure whether there was little to go by, so that the text may well be garbled
 */
public record EncodingGuess(Charset charset, boolean unsure) {
    private static final String WESTERN = "windows-1252";

    public static EncodingGuess of(byte[] bytes) {
        return Detector.guess(bytes);
    }

    /** Whether it is Windows-1252, throughout or in a few bytes among UTF-8. */
    public boolean isWestern() {
        return charset.name().equals(WESTERN);
    }

    /** Whether the guess deserves a note. Text that is clearly Windows-1252 is too common for one. */
    public boolean isWorthTelling() {
        return unsure || !isWestern();
    }

    /** For a finding about the file. */
    public String message() {
        String name = charset.name().equals("windows-31j") ? "Shift JIS" : charset.name();
        return "this file is not UTF-8, and was read as " + name.replace("GB18030", "GBK (GB18030)")
                + (unsure ? ", which is only a guess" : "") + "; save it as UTF-8";
    }

    /** A quick test of a piece of a file, which may begin and end inside a character. */
    public static boolean isUtf8(byte[] bytes, int from, int to) {
        int i = from;
        while (i < Math.min(to, from + 3) && isContinuation(bytes[i])) {
            i++;
        }
        while (i < to) {
            while (i < to && bytes[i] >= 0) {
                i++;
            }
            if (i == to) {
                break;
            }
            int length = Integer.numberOfLeadingZeros(~bytes[i++] << 24);
            if (length == 1 || length > 4) {
                return false;
            }
            for (int more = 1; more < length && i < to; more++) {
                if (!isContinuation(bytes[i++])) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean isContinuation(byte b) {
        return (b & 0xC0) == 0x80;
    }

    /** A class of its own, so that nothing of it is loaded for UTF-8. Text here has one character for each byte. */
    private static final class Detector {
        private static final int MAX_WORDS = 5_000;

        /** With fewer bytes beyond ASCII, several encodings give likely text. */
        private static final int ENOUGH_BYTES = 24;

        private static final int ENOUGH_FOR_RARE_ENCODINGS = 200;

        /** Bytes beyond ASCII, with the letters around them and all that can be the second byte of a character. */
        private static final Pattern WORD = Pattern.compile("[A-Za-z]?[\\x80-\\xff][\\x40-\\xff]{0,200}");

        /**
         * Bytes as Western text in Windows-1252 has them: one or two accented letters (L) in a row, with a little
         * punctuation (P) around them.
         */
        private static final Pattern WESTERN_BYTES = Pattern.compile(
                "(?<![\\x80-\\xff])[P]{0,2}(?:L|(?<=[A-Za-z])LL|LL(?=[A-Za-z]))?[P]{0,3}(?![\\x80-\\xff])"
                        .replace(
                                "P",
                                "\\x80\\x84\\x85\\x91-\\x97\\x99\\xa0-\\xa3\\xa7\\xa9-\\xab\\xae\\xb0-\\xb5\\xb7\\xba-\\xbf")
                        .replace("L", "[\\x8a\\x8c\\x8e\\x9a\\x9c\\x9e\\xc0-\\xff]"));

        /**
         * The Windows encoding to use for a name that the detector gives. The detector mistakes lower-case Russian in
         * Windows-1251 for Mac Cyrillic.
         */
        private static final Map<String, String> AS_ON_WINDOWS =
                Map.of("SHIFT_JIS", "windows-31j", "MACCYRILLIC", "windows-1251");

        private static final List<String> COMMON = List.of("windows-31j", "GB18030", "windows-1251");

        static EncodingGuess guess(byte[] bytes) {
            String words = WORD.matcher(new String(bytes, ISO_8859_1))
                    .results()
                    .limit(MAX_WORDS)
                    .map(MatchResult::group)
                    .collect(Collectors.joining(" ", "", " "));
            long beyondAscii = countBeyondAscii(words);
            byte[] sample = words.getBytes(ISO_8859_1);
            if (isMostlyUtf8(sample)
                    || 5 * countBeyondAscii(WESTERN_BYTES.matcher(words).replaceAll("")) <= beyondAscii) {
                return new EncodingGuess(Charset.forName(WESTERN), false);
            }
            Optional<String> detected = detect(sample).filter(name -> decodes(sample, name));
            if (detected.isPresent() && (COMMON.contains(detected.get()) || beyondAscii >= ENOUGH_FOR_RARE_ENCODINGS)) {
                return new EncodingGuess(Charset.forName(detected.get()), beyondAscii < ENOUGH_BYTES);
            }
            String likeliest = Stream.concat(
                            COMMON.stream().filter(name -> isUsualText(sample, name)), detected.stream())
                    .findFirst()
                    .orElse(WESTERN);
            return new EncodingGuess(Charset.forName(likeliest), true);
        }

        private static long countBeyondAscii(String text) {
            return text.chars().filter(c -> c > 0x7F).count();
        }

        private static boolean isMostlyUtf8(byte[] sample) {
            String text = new String(sample, UTF_8);
            return 2 * text.chars().filter(c -> c == 0xFFFD).count() <= countBeyondAscii(text);
        }

        private static Optional<String> detect(byte[] sample) {
            var detector = new UniversalDetector();
            detector.handleData(sample);
            detector.dataEnd();
            return Optional.ofNullable(detector.getDetectedCharset())
                    .map(name -> AS_ON_WINDOWS.getOrDefault(name, name));
        }

        /** A few characters may be cut where the sample was taken. */
        private static boolean decodes(byte[] sample, String name) {
            return Charset.isSupported(name)
                    && new String(sample, Charset.forName(name))
                                    .chars()
                                    .filter(c -> c == 0xFFFD)
                                    .count()
                            <= sample.length / 100;
        }

        /** For text too short for the library: whether it has only the everyday characters of an encoding. */
        private static boolean isUsualText(byte[] sample, String name) {
            if (!decodes(sample, name)) {
                return false;
            }
            String text = new String(sample, Charset.forName(name));
            boolean russian = new String(sample, Charset.forName("windows-1251"))
                    .matches("(?:[^\\p{L}]|[A-Za-z]|[А-ЯЁ]?[а-яё]++(?!\\p{L})|[А-ЯЁ](?!\\p{L}))*+");
            return switch (name) {
                case "windows-31j" -> text.chars().noneMatch(c -> c >= 0xFF61 && c <= 0xFF9F) && !russian;
                case "GB18030" -> !russian;
                default -> russian;
            };
        }
    }
}
