package dev.cuebook.markdown.flexmark;

import com.vladsch.flexmark.ast.FencedCodeBlock;
import com.vladsch.flexmark.parser.InlineParser;
import com.vladsch.flexmark.parser.block.AbstractBlockParser;
import com.vladsch.flexmark.parser.block.BlockContinue;
import com.vladsch.flexmark.parser.block.BlockParser;
import com.vladsch.flexmark.parser.block.BlockStart;
import com.vladsch.flexmark.parser.block.ParserState;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses callouts: those of MkDocs hold what is indented under them, and the others end at a line of colons. */
abstract class CalloutParser extends AbstractBlockParser {
    /**
     * Callouts that nest deeper were left open by mistake. They stay text, so that the page does not exceed the limit
     * on nesting.
     */
    private static final int DEEPEST = 30;

    private final Callout callout;

    private CalloutParser(Callout callout) {
        this.callout = callout;
    }

    static @Nullable BlockStart tryStart(ParserState state) {
        if (state.getActiveBlockParsers().size() > DEEPEST) {
            return null;
        }
        BasedSequence line = restOfLine(state);
        CalloutParser parser = line.startsWith(":") ? Fenced.open(line) : Indented.open(line, state.getIndent());
        return parser == null
                ? null
                : BlockStart.of(parser).atIndex(state.getLine().length());
    }

    private static BasedSequence restOfLine(ParserState state) {
        return state.getLine().subSequence(state.getNextNonSpaceIndex()).trimEnd();
    }

    @Override
    public Callout getBlock() {
        return callout;
    }

    @Override
    public boolean isContainer() {
        return true;
    }

    @Override
    public boolean canContain(ParserState state, BlockParser parser, Block block) {
        return true;
    }

    @Override
    public void closeBlock(ParserState state) {}

    @Override
    public void parseInlines(InlineParser inlineParser) {
        if (callout.getFirstChild() instanceof Callout.Title title) {
            inlineParser.parse(title.getChars(), title);
        }
    }

    /** {@code !!! note "Title"}; with {@code ???} it is folded, and with {@code ???+} it can be. */
    private static final class Indented extends CalloutParser {
        private static final Pattern OPENING = Pattern.compile(
                "(!!!|\\?\\?\\?\\+?+) *+([A-Za-z][\\w-]*+)(?: inline(?: end)?\\b)?+(?:(?: ++[\\w-]++)*+ ++\"(.*)\"| ++(.++))?");

        private final int contentIndent;

        private Indented(Callout callout, int contentIndent) {
            super(callout);
            this.contentIndent = contentIndent;
        }

        static @Nullable Indented open(BasedSequence line, int indent) {
            Matcher opening = OPENING.matcher(line);
            // "!!! custom" opens a callout, but "!!! Do not do this" is a sentence: only a known kind may have an
            // unquoted title.
            if (!opening.matches() || (opening.group(4) != null && !Callout.isKnown(opening.group(2)))) {
                return null;
            }
            Callout.Folding folding = switch (opening.group(1)) {
                case "???" -> Callout.Folding.CLOSED;
                case "???+" -> Callout.Folding.OPEN;
                default -> Callout.Folding.NONE;
            };
            return new Indented(new Callout(line, opening.group(2), folding, title(line, opening)), indent + 4);
        }

        @Override
        public @Nullable BlockContinue tryContinue(ParserState state) {
            if (state.isBlank()) {
                getBlock().addBlankLine(state.getLineStart());
                return BlockContinue.atIndex(state.getNextNonSpaceIndex());
            }
            return state.getIndent() >= contentIndent
                    ? BlockContinue.atColumn(state.getColumn() + contentIndent)
                    : null;
        }
    }

    /** {@code ::: tip Title} or {@code :::tip[Title]}; the kind {@code details} is folded. */
    private static final class Fenced extends CalloutParser {
        private static final Pattern OPENING = Pattern.compile(
                "(:{3,}+) *+\\{?+([A-Za-z][\\w-]*+)}?+(?:\\[(.*)]| ++([^{].*?))?? ?(\\{(?:open|\\.[^{}]*+)})?");

        private final int colons;
        /** Containers of unknown kinds within this one, which stay text and have closing lines of their own. */
        private int openUnknown;

        private boolean ended;

        private Fenced(Callout callout, int colons) {
            super(callout);
            this.colons = colons;
        }

        static @Nullable Fenced open(BasedSequence line) {
            Matcher opening = OPENING.matcher(line);
            if (!opening.matches() || !Callout.isKnown(opening.group(2))) {
                return null;
            }
            Callout.Folding folding = !opening.group(2).equalsIgnoreCase("details")
                    ? Callout.Folding.NONE
                    : "{open}".equals(opening.group(5)) ? Callout.Folding.OPEN : Callout.Folding.CLOSED;
            return new Fenced(new Callout(line, opening.group(2), folding, title(line, opening)), opening.end(1));
        }

        @Override
        public @Nullable BlockContinue tryContinue(ParserState state) {
            if (ended) {
                return null;
            }
            if (state.getLine().matchChars(":::", state.getNextNonSpaceIndex())
                    && !(state.getActiveBlockParser().getBlock() instanceof FencedCodeBlock)) {
                ended = readColons(restOfLine(state), state.getActiveBlockParsers());
            }
            // The closing ":::" is consumed here, so the blocks within the callout see a blank line.
            return BlockContinue.atIndex(ended ? state.getLine().length() : state.getIndex());
        }

        /**
         * The closing {@code :::} looks like a blank line, which would put the items of a list around the callout into
         * paragraphs.
         */
        @Override
        public boolean isPropagatingLastBlankLine(BlockParser lastMatched) {
            return false;
        }

        /** Says whether the line closes this callout, and not one within it. */
        private boolean readColons(BasedSequence line, List<BlockParser> active) {
            int length = line.countLeading(c -> c == ':');
            boolean closing = length == line.length();
            for (BlockParser within : active.subList(active.indexOf(this) + 1, active.size())) {
                if (within instanceof Fenced inner && !inner.ended && (!closing || inner.colons >= length)) {
                    return false;
                }
            }
            if (!closing) {
                Matcher opening = OPENING.matcher(line);
                openUnknown += opening.matches() && !Callout.isKnown(opening.group(2)) ? 1 : 0;
            } else if (openUnknown > 0) {
                openUnknown--;
            } else {
                return length >= colons;
            }
            return false;
        }
    }

    /** Both kinds of opening line hold their title in the third group or the fourth. */
    private static @Nullable BasedSequence title(BasedSequence line, Matcher opening) {
        int group = opening.group(3) != null ? 3 : 4;
        return opening.group(group) == null ? null : line.subSequence(opening.start(group), opening.end(group));
    }
}
