package dev.cuebook.markdown.html;

import dev.cuebook.finding.CannotRunException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** GitHub's emoji codes, such as {@code :rocket:}, from the table that comes with Flexmark. */
final class Emoji {
    private static final Pattern CODE = Pattern.compile("(?<![A-Za-z0-9]):([a-z0-9_+-]{1,60}+):");

    private Emoji() {}

    static String replace(String text) {
        int first = text.indexOf(':');
        if (first < 0 || text.indexOf(':', first + 1) < 0) {
            return text;
        }
        return CODE.matcher(text).replaceAll(code -> {
            String points = Codes.POINTS.get(code.group(1));
            return points == null ? code.group() : compose(points);
        });
    }

    /** The table leaves out the joiners, and the selector that asks for an older symbol in colour. */
    private static String compose(String points) {
        var emoji = new StringBuilder();
        for (String written : points.split(" ")) {
            int point = Integer.parseInt(written.substring(2), 16);
            boolean attaches = point == 0x20E3 || point >= 0xE0000 || (point >= 0x1F1E6 && point <= 0x1F1FF);
            emoji.append(emoji.isEmpty() || attaches ? "" : "\u200D").appendCodePoint(point);
            emoji.append(point <= 0xFFFF && !attaches ? "\uFE0F" : "");
        }
        return emoji.toString();
    }

    /** Read only once a page seems to hold a code. */
    private static final class Codes {
        static final Map<String, String> POINTS = read();

        private static Map<String, String> read() {
            try (InputStream in = Objects.requireNonNull(Emoji.class.getResourceAsStream("/EmojiReference.txt"))) {
                Map<String, String> points = new HashMap<>();
                new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().forEach(line -> {
                    String[] columns = line.split("\t", 6);
                    if (columns.length == 6 && !columns[3].isBlank() && columns[4].startsWith("U+")) {
                        points.putIfAbsent(columns[0], columns[4]);
                    }
                });
                return points;
            } catch (IOException e) {
                throw CannotRunException.cannot("read", "the table of emoji", e);
            }
        }
    }
}
