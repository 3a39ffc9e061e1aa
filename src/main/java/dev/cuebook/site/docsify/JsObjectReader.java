package dev.cuebook.site.docsify;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the literal values of a JavaScript object, and runs nothing. Texts, booleans, arrays and objects become
 * strings, booleans, lists and maps; whatever must be computed is left out.
 */
final class JsObjectReader {
    private static final int DEEPEST = 8;
    private static final Pattern WORD = Pattern.compile("[\\w$]++");

    private final String script;
    private int at;

    private JsObjectReader(String script, int at) {
        this.script = script;
        this.at = at;
    }

    /** The object whose opening brace is at {@code start}. */
    static Map<String, Object> object(String script, int start) {
        return new JsObjectReader(script, start).members(0);
    }

    private Map<String, Object> members(int depth) {
        Map<String, Object> members = new LinkedHashMap<>();
        do {
            at++;
            String key = isQuote(next()) ? text() : word();
            if (next() == ':') {
                at++;
                value(depth).ifPresent(value -> members.put(key, value));
            }
            skipExpression();
        } while (next() == ',');
        at++;
        return members;
    }

    private List<Object> items(int depth) {
        List<Object> items = new ArrayList<>();
        do {
            at++;
            value(depth).ifPresent(items::add);
            skipExpression();
        } while (next() == ',');
        at++;
        return items;
    }

    private Optional<Object> value(int depth) {
        char first = next();
        Object value;
        if (isQuote(first)) {
            String text = text();
            value = first == '`' && text.contains("${") ? null : text;
        } else if ((first == '{' || first == '[') && depth < DEEPEST) {
            value = first == '{' ? members(depth + 1) : items(depth + 1);
        } else {
            String word = word();
            value = word.matches("true|false") ? Boolean.valueOf(word) : null;
        }
        return ",}]".indexOf(next()) >= 0 ? Optional.ofNullable(value) : Optional.empty();
    }

    /** Moves to the comma or bracket that ends the value. */
    private void skipExpression() {
        int open = 0;
        char before = ':';
        for (char c = next(); at < script.length() && (open > 0 || ",}])".indexOf(c) < 0); c = next()) {
            // A slash where no operand precedes it opens a regular expression.
            if (isQuote(c) || (c == '/' && "(,=:[!&|?{;".indexOf(before) >= 0)) {
                text();
            } else {
                open += "{[(".indexOf(c) >= 0 ? 1 : "}])".indexOf(c) >= 0 ? -1 : 0;
                at++;
            }
            before = c;
        }
    }

    private String text() {
        char quote = script.charAt(at++);
        var text = new StringBuilder();
        boolean inClass = false;
        while (at < script.length()) {
            char c = script.charAt(at++);
            if ((c == quote && !inClass) || (c == '\n' && quote != '`')) {
                break;
            }
            inClass = quote == '/' && (c == '[' || (inClass && c != ']'));
            text.append(c == '\\' && at < script.length() ? escaped() : c);
        }
        return text.toString();
    }

    private char escaped() {
        char c = script.charAt(at++);
        if (c == 'u'
                && at + 4 <= script.length()
                && script.substring(at, at + 4).matches("\\p{XDigit}+")) {
            at += 4;
            return (char) Integer.parseInt(script, at - 4, at, 16);
        }
        return c == 'n' || c == 't' ? ' ' : c;
    }

    private String word() {
        Matcher word = WORD.matcher(script).region(Math.min(at, script.length()), script.length());
        if (!word.lookingAt()) {
            return "";
        }
        at = word.end();
        return word.group();
    }

    /** The next character that is neither white space nor in a comment; a closing brace at the end. */
    private char next() {
        while (at < script.length()) {
            String closing = script.startsWith("//", at) ? "\n" : script.startsWith("/*", at) ? "*/" : null;
            if (closing != null) {
                int end = script.indexOf(closing, at + 2);
                at = end < 0 ? script.length() : end + closing.length();
            } else if (Character.isWhitespace(script.charAt(at))) {
                at++;
            } else {
                return script.charAt(at);
            }
        }
        return '}';
    }

    private static boolean isQuote(char c) {
        return c == '\'' || c == '"' || c == '`';
    }
}
