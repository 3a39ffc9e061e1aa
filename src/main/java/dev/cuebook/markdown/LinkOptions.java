package dev.cuebook.markdown;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * docsify's options in the title of a link or an image, as in {@code ':include :type=code'}.
 *
 * @param title what is left of the title
 */
public record LinkOptions(String title, Map<String, String> values) {
    private static final Pattern OPTION = Pattern.compile("(?<!\\S):([a-z-]++)(?:=(\\S++))?+(?!\\S)");
    private static final Pattern LENGTH = Pattern.compile("\\d+%?");

    private static final Pattern DIMENSION =
            Pattern.compile("(?<!\\S)(width|height)=[\"']?(\\d++(?:\\.\\d++)?)(%|px|r?em|v[wh])?");
    private static final int LONGEST_VALUE = 1_000;

    public static LinkOptions of(String title) {
        if (title.indexOf(':') < 0) {
            return new LinkOptions(title, Map.of());
        }
        Map<String, String> values = new HashMap<>();
        String rest = OPTION.matcher(title).replaceAll(option -> {
            values.merge(
                    option.group(1),
                    Objects.requireNonNullElse(option.group(2), ""),
                    (a, b) -> a.length() < LONGEST_VALUE ? a + " " + b : a);
            return "";
        });
        return new LinkOptions(rest.strip(), values);
    }

    public boolean has(String name) {
        return values.containsKey(name);
    }

    public String get(String name) {
        return values.getOrDefault(name, "");
    }

    /** The CSS for {@code :size=50x100}, {@code :size=10%} or {@code width=50% height=120px}. */
    public String size() {
        var css = new StringBuilder();
        String[] lengths = get("size").split("x");
        for (int i = 0; i < Math.min(2, lengths.length); i++) {
            if (LENGTH.matcher(lengths[i]).matches()) {
                css.append(i == 0 ? "width:" : "height:")
                        .append(lengths[i])
                        .append(lengths[i].endsWith("%") ? ";" : "px;");
            }
        }
        for (Matcher each = DIMENSION.matcher(title); each.find(); ) {
            css.append(each.group(1) + ":" + each.group(2) + Objects.requireNonNullElse(each.group(3), "px") + ";");
        }
        return css.toString();
    }
}
