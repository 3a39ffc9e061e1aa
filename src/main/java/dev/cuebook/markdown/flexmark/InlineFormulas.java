package dev.cuebook.markdown.flexmark;

import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the dollar signs that enclose mathematics from those of prices and of a shell's variables. */
final class InlineFormulas {
    /** Up to the next dollar sign, but for one within a text. Code and closing tags come before mathematics. */
    private static final Pattern TEX =
            Pattern.compile("(?:\\\\text\\w*+\\{[^{}]*+}|\\\\.|<(?!/[a-z])|[^$\\\\`<]++)*+", Pattern.DOTALL);

    private static final Pattern DISPLAYED_TEX =
            Pattern.compile("(?:\\\\.|\\$(?!\\$)|<(?!/[a-z])|[^$\\\\`<]++)*+", Pattern.DOTALL);
    /** Text after a dollar sign that shows it to be prose: the "5 and " of "$5 and $6", or the ")" of "($)". */
    private static final Pattern PROSE =
            Pattern.compile("\\d[\\d,.]*+[*_]*+\\s++\\(?[A-Za-z]{2,}+[\\s.,;:!?]|[\")',;]|\\*\\*");

    private static final Pattern COMMAND = Pattern.compile("\\\\[A-Za-z]{2}|[_^]\\{");

    private InlineFormulas() {}

    /**
     * The formula that a run of dollar signs opens, if it opens one.
     *
     * @param text the input as a string
     */
    static @Nullable Formula at(BasedSequence input, String text, int start, int runEnd) {
        int signs = runEnd - start;
        if (signs > 2) {
            return null;
        }
        if (signs == 1 && text.startsWith("`", runEnd)) {
            int tick = text.indexOf('`', runEnd + 1);
            return tick > runEnd + 1 && text.startsWith("$", tick + 1)
                    ? new Formula(
                            input.subSequence(start, tick + 2),
                            text.substring(runEnd + 1, tick).strip())
                    : null;
        }
        Matcher body = (signs == 1 ? TEX : DISPLAYED_TEX).matcher(text).region(runEnd, text.length());
        String tex = body.lookingAt() ? body.group() : "";
        MeteredSource.of(input).budget().spend(tex.length());
        int end = runEnd + tex.length() + signs;
        if (tex.isBlank() || !text.startsWith("$", end - signs)) {
            return null;
        }
        char before = start == 0 ? ' ' : text.charAt(start - 1);
        char after = end == text.length() ? ' ' : text.charAt(end);
        boolean encloses = signs == 1 ? singleSignsEnclose(before, tex, after) : after != '$' && !isAlphanumeric(after);
        return encloses ? new Formula(input.subSequence(start, end), tex.strip()) : null;
    }

    /** As on GitHub, the signs touch the formula and no word around it. Spaces pass around what can only be TeX. */
    private static boolean singleSignsEnclose(char before, String tex, char after) {
        boolean nextVariable = (after == '{' || after == '(') && tex.charAt(0) == after;
        return !isAlphanumeric(before)
                && !isAlphanumeric(after)
                && !nextVariable
                && !tex.endsWith("(")
                && !tex.endsWith("\"")
                && !PROSE.matcher(tex).lookingAt()
                && (tex.strip().length() == tex.length() || COMMAND.matcher(tex).find());
    }

    /**
     * Only ASCII counts. Chinese and Japanese have no spaces, so their letters always touch a formula's dollar signs.
     */
    private static boolean isAlphanumeric(char c) {
        return c < 128 && Character.isLetterOrDigit(c);
    }
}
