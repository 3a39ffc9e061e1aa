package dev.cuebook.markdown.html;

import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Knows which attributes of HTML name files, and where in their values. */
final class AddressAttributes {
    /** In each pattern, the first group is an address. */
    private static final Pattern WHOLE = Pattern.compile("(?s)^(.++)");

    private static final Pattern IN_SOURCE_SET = Pattern.compile("(?:^|,)\\s*+(data:\\S++|[^\\s,]++)");
    private static final Pattern IN_STYLE = Pattern.compile("(?i)url\\(\\s*+[\"']?+((?!#)[^\"'()]*[^\"'()\\s])");
    private static final Pattern IN_REFRESH = Pattern.compile("(?i)^\\d++\\s*+;\\s*+url=[\"']?+([^\"']++)");
    private static final Set<String> MEDIA = Set.of("img", "source", "iframe", "video", "audio");
    private static final Set<String> LINKS = Set.of("href", "cite", "longdesc", "action", "formaction", "content");
    private static final Set<String> ESSENTIAL = Set.of("href", "src", "poster", "srcset");

    private AddressAttributes() {}

    /** An attribute's value with each address in it replaced. */
    static String replace(String tag, String attribute, String value, UnaryOperator<String> replacement) {
        Pattern addresses = switch (attribute) {
            case "href", "src", "poster", "xlink:href", "background", "cite", "longdesc", "action", "formaction" ->
                WHOLE;
            case "srcset", "imagesrcset", "data-srcset" -> IN_SOURCE_SET;
            case "data" -> tag.equals("object") ? WHOLE : null;
            case "data-src", "data-poster" -> MEDIA.contains(tag) ? WHOLE : null;
            case "style" -> IN_STYLE;
            case "content" -> IN_REFRESH;
            default -> null;
        };
        return addresses == null
                ? value
                : addresses
                        .matcher(value)
                        .replaceAll(each -> Matcher.quoteReplacement(
                                value.substring(each.start(), each.start(1)) + replacement.apply(each.group(1))));
    }

    /** Whether the page shows what the attribute names, instead of leading there. */
    static boolean embeds(String attribute) {
        return !LINKS.contains(attribute);
    }

    /**
     * A rare attribute may name a file that only a server or a script provides, so a missing file there cannot fail a
     * build.
     */
    static boolean mayFailBuild(String attribute) {
        return ESSENTIAL.contains(attribute);
    }
}
