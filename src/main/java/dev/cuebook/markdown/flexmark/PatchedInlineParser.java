package dev.cuebook.markdown.flexmark;

import com.vladsch.flexmark.ast.AutoLink;
import com.vladsch.flexmark.ast.Code;
import com.vladsch.flexmark.ast.HtmlEntity;
import com.vladsch.flexmark.ast.HtmlInline;
import com.vladsch.flexmark.ast.Text;
import com.vladsch.flexmark.parser.InlineParserExtensionFactory;
import com.vladsch.flexmark.parser.delimiter.DelimiterProcessor;
import com.vladsch.flexmark.parser.internal.InlineParserImpl;
import com.vladsch.flexmark.parser.internal.LinkRefProcessorData;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.data.DataHolder;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Flexmark's inline parser, with the parts replaced that predate CommonMark 0.31 or whose regular expressions overflow
 * the stack or take quadratic time, and with GitHub's bare URLs and mathematics.
 */
final class PatchedInlineParser extends InlineParserImpl {
    private static final int DEEPEST_PARENTHESES = 32;

    private static final Pattern ENTITY =
            Pattern.compile("&(?:#[xX]\\p{XDigit}{1,6}|#\\d{1,7}|[A-Za-z][A-Za-z0-9]{1,31});");
    private static final Pattern HTML = Pattern.compile(
            "<(?:[A-Za-z][A-Za-z0-9-]*+(?:\\s++[A-Za-z_:][\\w:.-]*+"
                    + "(?:\\s*+=\\s*+(?:[^\\s\"'=<>`]++|'[^']*+'|\"[^\"]*+\"))?+)*+\\s*+/?>"
                    + "|/[A-Za-z][A-Za-z0-9-]*+\\s*+>|!---?>|!--.*?-->|\\?.*?\\?>|!\\[CDATA\\[.*?]]>|![A-Za-z][^>]*+>)",
            Pattern.DOTALL);

    private String text = "";
    private @Nullable BasedSequence textOf;
    private LinkParser links = new LinkParser(this);
    private int delimiterRuns;
    /** Where the last run of backticks of each length starts, once a search has reached the end in vain. */
    private @Nullable Map<Integer, Integer> lastTicks;

    PatchedInlineParser(
            DataHolder options,
            BitSet special,
            BitSet delimiters,
            Map<Character, DelimiterProcessor> processors,
            LinkRefProcessorData references,
            List<InlineParserExtensionFactory> extensions) {
        super(options, special, delimiters, processors, references, extensions);
    }

    /** The input as a string, which is many times quicker to read. */
    @SuppressWarnings("ReferenceEquality")
    private String text() {
        if (textOf != input) {
            textOf = input;
            text = MeteredSource.of(input).string(input);

            lastTicks = null;
        }
        return text;
    }

    private ParseBudget budget() {
        return MeteredSource.of(input).budget();
    }

    @Override
    public void parse(BasedSequence content, Node parent) {
        links = new LinkParser(this);
        delimiterRuns = 0;
        super.parse(content, parent);
    }

    @Override
    protected boolean parseOpenBracket() {
        links.open();
        return true;
    }

    @Override
    protected boolean parseBang() {
        boolean image = peek(1) == '[';
        if (image) {
            links.open();
        }
        return image;
    }

    @Override
    protected boolean parseCloseBracket() {
        links.close();
        return true;
    }

    /** Flexmark has no limit on the number of nodes, so they are counted here. */
    @Override
    protected boolean parseInline(boolean customOnly) {
        String text = text();
        if (text.startsWith("$", index)) {
            return parseDollars();
        }
        if (index < text.length() && specialCharacters.get(text.charAt(index))) {
            budget().addParts(1);
        }
        return index < text.length() && super.parseInline(customOnly);
    }

    private boolean parseDollars() {
        int start = index;
        index = runEnd(start, '$');
        Formula formula = InlineFormulas.at(input, text, start, index);
        budget().addParts(1);
        if (formula == null) {
            appendText(input, start, index);
        } else {
            appendNode(formula);
            index = start + formula.getChars().length();
        }
        return true;
    }

    /** Plain text, up to a special character or a bare URL. Flexmark finds it with a slow regular expression. */
    @Override
    protected boolean parseString() {
        String text = text();
        int start = index;
        for (; index < text.length(); index++) {
            char c = text.charAt(index);
            if (c == 'h' || c == 'w' || c == 'f') {
                int end = BareUrls.urlEnd(text, index);
                if (end > index && !links.anyOpen()) {
                    return appendUrl(start, end);
                }
            } else if (c < 'a' ? c == '$' || (c != ' ' && specialCharacters.get(c)) : c == '~') {
                break;
            }
        }
        if (index > start) {
            appendText(input, start, index);
        }
        return index > start;
    }

    private boolean appendUrl(int textStart, int end) {
        if (index > textStart) {
            appendText(input, textStart, index);
        }
        budget().addParts(1);
        appendNode(new AutoLink(BasedSequence.NULL, input.subSequence(index, end), BasedSequence.NULL));
        index = end;
        return true;
    }

    /** Flexmark decides by older rules whether marks open or close; see {@link EmphasisProcessor}. */
    @Override
    protected boolean parseDelimiters(DelimiterProcessor processor, char mark) {
        // Closing an emphasis may look back over every mark before it.
        budget().spend(delimiterRuns++ / 8);
        int start = index;
        index = runEnd(start, mark);
        Text node = appendSeparateText(input.subSequence(start, index));
        lastDelimiter = EmphasisProcessor.run(input, start, node, lastDelimiter);
        return true;
    }

    /** Flexmark searches to the end again for each run of backticks that is never closed. */
    @Override
    protected boolean parseBackticks() {
        int start = index;
        index = runEnd(start, '`');
        int length = index - start;
        if (lastTicks == null || lastTicks.getOrDefault(length, 0) > start) {
            Map<Integer, Integer> seen = new HashMap<>();
            for (int at = text.indexOf('`', index); at >= 0; ) {
                int end = runEnd(at, '`');
                if (end - at == length) {
                    appendNode(new Code(
                            input.subSequence(start, index), input.subSequence(index, at), input.subSequence(at, end)));
                    index = end;
                    return true;
                }
                seen.put(end - at, at);
                at = text.indexOf('`', end);
            }
            lastTicks = seen;
        }
        appendText(input, start, index);
        return true;
    }

    private int runEnd(int start, char mark) {
        String text = text();
        int end = start;
        while (end < text.length() && text.charAt(end) == mark) {
            end++;
        }
        return end;
    }

    /**
     * Skips spaces, tabs and at most one line end. For speed alone: Flexmark uses a pattern, three times in each link.
     */
    @Override
    public boolean spnl() {
        index = spaceEnd(index);
        if (peek() == '\n') {
            index = spaceEnd(index + 1);
        }
        return true;
    }

    private int spaceEnd(int start) {
        int end = start;
        while (end < input.length() && (input.charAt(end) == ' ' || input.charAt(end) == '\t')) {
            end++;
        }
        return end;
    }

    /** Flexmark's pattern overflows the stack on a long address, and allows no space in {@code <>}. */
    @Override
    public @Nullable BasedSequence parseLinkDestination() {
        if (peek() == '<') {
            return take(closingEnd('>', "<\n", Integer.MAX_VALUE));
        }
        String text = text();
        int depth = 0;
        int end = index;
        for (; end < text.length() && text.charAt(end) > ' ' && depth <= DEEPEST_PARENTHESES; end++) {
            char c = text.charAt(end);
            if (c == '\\' && end + 1 < text.length() && text.charAt(end + 1) > ' ') {
                end++;
            } else if (c == '(') {
                depth++;
            } else if (c == ')') {
                if (depth == 0) {
                    break;
                }
                depth--;
            }
        }
        budget().spend(end - index);
        return take(depth == 0 ? end : -1);
    }

    /** Flexmark's pattern overflows the stack on a long title, and takes one that no space sets apart. */
    @Override
    public @Nullable BasedSequence parseLinkTitle() {
        char opening = peek();
        if (index == 0 || input.charAt(index - 1) > ' ' || "\"'(".indexOf(opening) < 0) {
            return null;
        }
        return take(
                opening == '(' ? closingEnd(')', "(", Integer.MAX_VALUE) : closingEnd(opening, "", Integer.MAX_VALUE));
    }

    /** Flexmark's pattern takes too long over a long label. */
    @Override
    public int parseLinkLabel() {
        BasedSequence label = peek() == '[' ? take(closingEnd(']', "[", LinkParser.LONGEST_LABEL + 1)) : null;
        return label == null ? 0 : label.length();
    }

    /** The end of what opens here, or -1 if a forbidden character comes before its closing one. */
    private int closingEnd(char closing, String forbidden, int longest) {
        String text = text();
        int at = index + 1;
        while (at < text.length() && at - index <= longest) {
            char c = text.charAt(at);
            if (c == closing) {
                return at + 1;
            }
            if (forbidden.indexOf(c) >= 0) {
                break;
            }
            at += c == '\\' ? 2 : 1;
        }
        budget().spend(at - index);
        return -1;
    }

    private @Nullable BasedSequence take(int end) {
        if (end < 0) {
            return null;
        }
        BasedSequence taken = input.subSequence(index, end);
        index = end;
        return taken;
    }

    private @Nullable BasedSequence take(Pattern pattern) {
        Matcher match = pattern.matcher(input).region(index, input.length());
        return take(match.lookingAt() ? match.end() : -1);
    }

    /** Flexmark's pattern overflows the stack on a long tag, and takes no comment that holds {@code --}. */
    @Override
    public boolean parseHtmlInline() {
        BasedSequence tag = take(HTML);
        if (tag != null) {
            appendNode(new HtmlInline(tag));
        }
        return tag != null;
    }

    /** Flexmark allows a numeric entity eight digits, which is too many. */
    @Override
    public boolean parseEntity() {
        BasedSequence entity = take(ENTITY);
        if (entity != null) {
            appendNode(new HtmlEntity(entity));
        }
        return entity != null;
    }
}
