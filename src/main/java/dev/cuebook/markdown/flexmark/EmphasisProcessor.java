package dev.cuebook.markdown.flexmark;

import com.vladsch.flexmark.ast.Text;
import com.vladsch.flexmark.parser.core.delimiter.Delimiter;
import com.vladsch.flexmark.parser.core.delimiter.EmphasisDelimiterProcessor;
import com.vladsch.flexmark.parser.delimiter.DelimiterRun;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the marks of emphasis and of GitHub's strikethrough. Flexmark predates CommonMark 0.31: it takes no symbol,
 * such as {@code €}, for punctuation, and applies the rule of three to what is left of a run of marks, even where both
 * lengths are multiples of three.
 */
final class EmphasisProcessor extends EmphasisDelimiterProcessor {
    /** A run that remembers its length as written, which is the one that the rule of three is about. */
    private static final class Run extends Delimiter {
        final int written;

        Run(BasedSequence input, Text node, boolean opens, boolean closes, @Nullable Delimiter previous, int index) {
            super(input, node, input.charAt(index), opens, closes, previous, index);
            written = node.getTextLength();
            setNumDelims(written);
        }
    }

    EmphasisProcessor(char mark) {
        super(mark, false);
    }

    /** The run that {@code node} holds, which starts at {@code start} of the input. */
    static Delimiter run(BasedSequence input, int start, Text node, @Nullable Delimiter previous) {
        int end = start + node.getTextLength();
        int before = start == 0 ? ' ' : Character.codePointBefore(input, start);
        int after = end == input.length() ? ' ' : Character.codePointAt(input, end);
        boolean left = !isSpace(after) && (!isPunctuation(after) || isSpace(before) || isPunctuation(before));
        boolean right = !isSpace(before) && (!isPunctuation(before) || isSpace(after) || isPunctuation(after));
        boolean withinWords = input.charAt(start) != '_';
        var run = new Run(
                input,
                node,
                left && (withinWords || !right || isPunctuation(before)),
                right && (withinWords || !left || isPunctuation(after)),
                previous,
                start);
        if (previous != null) {
            previous.setNext(run);
        }
        return run;
    }

    private static boolean isSpace(int c) {
        return c == '\t' || c == '\n' || c == '\f' || Character.getType(c) == Character.SPACE_SEPARATOR;
    }

    /** Unicode's categories P and S, which Java numbers consecutively. */
    private static boolean isPunctuation(int c) {
        int type = Character.getType(c);
        return type >= Character.DASH_PUNCTUATION && type <= Character.FINAL_QUOTE_PUNCTUATION;
    }

    @Override
    public int getDelimiterUse(DelimiterRun opener, DelimiterRun closer) {
        int opening = ((Run) opener).written;
        int closing = ((Run) closer).written;
        if (getOpeningCharacter() == '~') {
            return opening == closing && opening <= 2 ? opening : 0;
        }
        if ((opener.canClose() || closer.canOpen()) && closing % 3 != 0 && (opening + closing) % 3 == 0) {
            return 0;
        }
        return opener.length() >= 2 && closer.length() >= 2 ? 2 : 1;
    }

    @Override
    public void process(Delimiter opener, Delimiter closer, int used) {
        MeteredSource.of(opener.getInput()).budget().addParts(1);
        if (getOpeningCharacter() == '~') {
            opener.moveNodesBetweenDelimitersTo(
                    new Strikethrough(opener.getTailChars(used), closer.getLeadChars(used)), closer);
        } else {
            super.process(opener, closer, used);
        }
    }
}
