package dev.cuebook.text;

import com.networknt.schema.regex.RegularExpressions;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.PatternSyntaxException;

/**
 * Rewrites a regular expression of ECMA-262, the dialect of JSON Schema, so that Java's engine reads it with the same
 * meaning. What ECMA-262 has no meaning for, such as {@code (?i)}, is left as it is.
 */
final class EcmaSyntax {
    private static final String SPACE =
            "\\t-\\r \\x{a0}\\x{1680}\\x{2000}-\\x{200a}\\x{2028}\\x{2029}\\x{202f}\\x{205f}\\x{3000}\\x{feff}";
    private static final String WORD = "A-Za-z0-9_";
    private static final String EVERY_CHARACTER = "\\x{0}-\\x{10ffff}";
    private static final String BOUNDARY = "(?:(?<=[W])(?![W])|(?<![W])(?=[W]))".replace("W", WORD);

    private final String written;
    private final StringBuilder out = new StringBuilder();

    /** The name of each capturing group, or nothing. Java allows fewer names, so groups go by number. */
    private final List<String> groups = new ArrayList<>();

    private int at;
    private boolean inClass;

    private EcmaSyntax(String written) {
        this.written = written;
    }

    static String toJava(String written) {
        var syntax = new EcmaSyntax(written);
        while (syntax.at < written.length()) {
            char next = written.charAt(syntax.at++);
            syntax.out.append(
                    next == '\\' ? syntax.escape() : syntax.inClass ? syntax.member(next) : syntax.atom(next));
        }
        return syntax.out.toString();
    }

    private String atom(char c) {
        return switch (c) {
            case '.' -> "[^\\n\\r\\x{2028}\\x{2029}]";
            case '^' -> "\\A";
            case '$' -> "\\z";
            case '[' -> openClass();
            case '(' -> openGroup();
            case '{' -> written.substring(at).matches("(?s)\\d+(,\\d*)?}.*") ? "{" : "\\{";
            default -> String.valueOf(c);
        };
    }

    private String openClass() {
        if (skip("]")) {
            return "[^" + EVERY_CHARACTER + "]";
        }
        if (skip("^]")) {
            return "[" + EVERY_CHARACTER + "]";
        }
        inClass = true;
        return "[";
    }

    private String openGroup() {
        if (!written.startsWith("?", at)) {
            groups.add("");
        } else if (!written.startsWith("?<=", at) && !written.startsWith("?<!", at) && skip("?<")) {
            groups.add(upTo('>'));
        }
        return "(";
    }

    /** Java would read a bracket as a class within the class, and two ampersands as an intersection. */
    private String member(char c) {
        inClass = c != ']';
        return c == '[' || c == '&' ? "\\" + c : String.valueOf(c);
    }

    private String escape() {
        if (at == written.length()) {
            return "\\";
        }
        char c = written.charAt(at++);
        return switch (c) {
            case 'd' -> set("[0-9]");
            case 'D' -> set("[^0-9]");
            case 'w' -> set("[" + WORD + "]");
            case 'W' -> set("[^" + WORD + "]");
            case 's' -> set("[" + SPACE + "]");
            case 'S' -> set("[^" + SPACE + "]");
            case 'p', 'P' -> skip("{") ? set(property(c)) : "\\" + c;
            case 'b' -> inClass ? "\\x{8}" : BOUNDARY;
            case 'B' -> "(?!" + BOUNDARY + ")";
            case 'v' -> "\\x{b}";
            case '0' -> "\\x{0}";
            case 'c' -> at < written.length() ? "\\x{" + Integer.toHexString(written.charAt(at++) % 32) + "}" : "\\c";
            case 'u' -> skip("{") ? "\\x{" + upTo('}') + "}" : "\\u";
            case 'k' -> skip("<") ? "(?:\\" + (groups.indexOf(upTo('>')) + 1) + ")" : "k";
            default -> "\\" + c;
        };
    }

    /** A hyphen beside a set of characters makes no range. */
    private String set(String characters) {
        int last = out.length() - 1;
        if (inClass && out.charAt(last) == '-' && out.charAt(last - 1) != '\\') {
            out.insert(last, '\\');
        }
        return inClass && skip("-") ? characters + "\\-" : characters;
    }

    private String property(char letter) {
        String name = upTo('}');
        String shortened = RegularExpressions.replaceLongformCharacterProperties(
                "\\p{" + name.substring(name.indexOf('=') + 1) + "}");
        return "\\" + letter + "{Is" + shortened.substring("\\p{".length()).replaceFirst("^Is", "");
    }

    private boolean skip(String text) {
        boolean found = written.startsWith(text, at);
        at += found ? text.length() : 0;
        return found;
    }

    /** Reads past the next such character, and returns what stood before it. */
    private String upTo(char end) {
        int found = written.indexOf(end, at);
        if (found < 0) {
            throw new PatternSyntaxException("Missing " + end, written, at);
        }
        String text = written.substring(at, found);
        at = found + 1;
        return text;
    }
}
