package dev.cuebook.markdown;

import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Cuts raw HTML into tags and text. A page's HTML comes in pieces with Markdown between them, so a scanner remembers
 * from one piece to the next whether it is within a script or the like.
 */
public final class HtmlScanner {
    public enum TokenKind {
        TEXT,
        /** Text within a script, a style sheet or the like. */
        HIDDEN_TEXT,
        OPENING_TAG,
        CLOSING_TAG,
        /** A comment, or what looks like a tag within hidden text. */
        IGNORED_TAG
    }

    /**
     * A tag, a comment or a run of text.
     *
     * @param name of a tag, in lower case; empty for text and comments
     */
    public record Token(TokenKind kind, String name, int start, int end) {
        boolean isText() {
            return kind == TokenKind.TEXT || kind == TokenKind.HIDDEN_TEXT;
        }

        public boolean isHeading() {
            return name.length() == 2 && name.charAt(0) == 'h' && name.charAt(1) >= '1' && name.charAt(1) <= '6';
        }
    }

    private static final Pattern TAG = Pattern.compile(
            "<!--(?:-?>|.*?(?:-->|\\z))|<(/?)([A-Za-z][\\w:-]*+)((?:[^<>\"']++|\"[^\"]*+\"|'[^']*+')*+)>",
            Pattern.DOTALL);
    private static final Set<String> HIDING = Set.of("script", "style", "textarea", "template");

    private @Nullable String hiddenBy;

    /** Hands over all of the HTML, token after token. */
    public void scan(String html, Consumer<Token> tokens) {
        int done = 0;
        for (Matcher tag = TAG.matcher(html); tag.find(); done = tag.end()) {
            tokens.accept(text(done, tag.start()));
            String name = tag.group(2) == null ? "" : tag.group(2).toLowerCase(Locale.ROOT);
            boolean closing = "/".equals(tag.group(1));
            TokenKind kind = TokenKind.IGNORED_TAG;
            if (!name.isEmpty() && (hiddenBy == null || (closing && hiddenBy.equals(name)))) {
                kind = closing ? TokenKind.CLOSING_TAG : TokenKind.OPENING_TAG;
                hiddenBy = !closing && HIDING.contains(name) ? name : null;
            }
            tokens.accept(new Token(kind, name, tag.start(), tag.end()));
        }
        tokens.accept(text(done, html.length()));
    }

    private Token text(int start, int end) {
        return new Token(hiddenBy == null ? TokenKind.TEXT : TokenKind.HIDDEN_TEXT, "", start, end);
    }
}
