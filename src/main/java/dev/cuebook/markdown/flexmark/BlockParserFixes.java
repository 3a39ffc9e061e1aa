package dev.cuebook.markdown.flexmark;

import com.vladsch.flexmark.ast.FencedCodeBlock;
import com.vladsch.flexmark.ast.Heading;
import com.vladsch.flexmark.ast.HtmlBlock;
import com.vladsch.flexmark.ast.ListBlock;
import com.vladsch.flexmark.parser.block.AbstractBlockParser;
import com.vladsch.flexmark.parser.block.BlockContinue;
import com.vladsch.flexmark.parser.block.BlockParser;
import com.vladsch.flexmark.parser.block.BlockStart;
import com.vladsch.flexmark.parser.block.ParserState;
import com.vladsch.flexmark.parser.core.FencedCodeBlockParser;
import com.vladsch.flexmark.parser.core.HeadingParser;
import com.vladsch.flexmark.parser.core.IndentedCodeBlockParser;
import com.vladsch.flexmark.parser.core.ParagraphParser;
import com.vladsch.flexmark.parser.core.ThematicBreakParser;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.ast.BlockContent;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Starts the blocks that Flexmark, which follows an older CommonMark, reads wrongly or too slowly. */
final class BlockParserFixes {
    private static final int DEFINITIONS_AT_ONCE = 50;
    private static final Pattern UNDERLINE = Pattern.compile("(?:=++|-++)\\s*+");
    private static final Pattern DEFINITION =
            Pattern.compile(" *+\\[[^\\]^][^\\]]*+]:\\s*+\\S++(?:\\s++[\"'(].*[\"')])?\\s*+");
    private static final Pattern TEXTAREA = Pattern.compile("(?i)<textarea(?![^\\s>])");

    private BlockParserFixes() {}

    static @Nullable BlockStart tryStart(ParserState state, BlockParser matched) {
        int start = state.getNextNonSpaceIndex();
        BasedSequence line = state.getLine();
        if (state.getIndent() >= 4) {
            // After a list, a "- x" that is indented four spaces is code, but Flexmark would start another item.
            return matched.getBlock() instanceof ListBlock
                            && !state.getActiveBlockParser().isParagraphParser()
                    ? BlockStart.of(new IndentedCodeBlockParser(state.getProperties()))
                            .atColumn(state.getColumn() + 4)
                    : null;
        }
        return switch (line.charAt(start)) {
            case '~' -> tildeFence(state, line.subSequence(start));
            case '<' ->
                TEXTAREA.matcher(line.subSequence(start)).lookingAt()
                        ? BlockStart.of(new Textarea()).atIndex(state.getIndex())
                        : null;
            case '=', '-' ->
                matched.isParagraphParser()
                                && UNDERLINE.matcher(line.subSequence(start)).matches()
                        ? afterDefinitions(
                                state,
                                matched.getBlockContent(),
                                line.subSequence(start).trim())
                        : null;
            case '[' ->
                matched.isParagraphParser()
                                && isManyDefinitions(matched.getBlockContent().getLines())
                        ? BlockStart.of(new ParagraphParser()).atIndex(start)
                        : null;
            default -> null;
        };
    }

    /** Flexmark takes quadratic time over an unbroken run of definitions, and a break among them changes nothing. */
    private static boolean isManyDefinitions(List<BasedSequence> lines) {
        return lines.size() == DEFINITIONS_AT_ONCE
                && lines.stream().allMatch(line -> DEFINITION.matcher(line).matches());
    }

    /** Flexmark opens no fence of tildes whose label holds a tilde. */
    private static @Nullable BlockStart tildeFence(ParserState state, BasedSequence line) {
        int length = line.countLeading(c -> c == '~');
        if (length < 3) {
            return null;
        }
        int start = state.getNextNonSpaceIndex();
        var parser = new FencedCodeBlockParser(state.getProperties(), '~', length, state.getIndent(), start);
        ((FencedCodeBlock) parser.getBlock()).setOpeningMarker(line.subSequence(0, length));
        return BlockStart.of(parser).atIndex(start + length);
    }

    /** Flexmark takes definitions of links for the text of a heading if an underline follows them. */
    private static @Nullable BlockStart afterDefinitions(
            ParserState state, BlockContent paragraph, BasedSequence underline) {
        int lines = paragraph.getLineCount();
        int definitions = 0;
        while (definitions < lines
                && DEFINITION.matcher(paragraph.getLine(definitions)).matches()) {
            definitions++;
        }
        if (definitions == 0) {
            return null;
        }
        if (definitions == lines) {
            return underline.startsWith("---")
                    ? BlockStart.of(new ThematicBreakParser(underline))
                            .atIndex(state.getLine().length())
                    : BlockStart.of(new ParagraphParser()).atIndex(state.getNextNonSpaceIndex());
        }
        var parser = new HeadingParser(underline.startsWith("=") ? 1 : 2);
        ((Heading) parser.getBlock())
                .setText(paragraph.getContents(definitions, lines).trim());
        parser.getBlock().setCharsFromContent();
        paragraph.getLines().subList(definitions, lines).clear();
        paragraph.getLineIndents().subList(definitions, lines).clear();
        return BlockStart.of(parser).atIndex(state.getLine().length());
    }

    /** Flexmark ends a {@code <textarea>} at a blank line. It is raw HTML up to its closing tag. */
    private static final class Textarea extends AbstractBlockParser {
        private final HtmlBlock block = new HtmlBlock();
        private final BlockContent content = new BlockContent();
        private boolean ended;

        @Override
        public Block getBlock() {
            return block;
        }

        @Override
        public @Nullable BlockContinue tryContinue(ParserState state) {
            return ended ? null : BlockContinue.atIndex(state.getIndex());
        }

        @Override
        public void addLine(ParserState state, BasedSequence line) {
            content.add(line, state.getIndent());
            ended = line.toString().toLowerCase(Locale.ROOT).contains("</textarea>");
        }

        @Override
        public void closeBlock(ParserState state) {
            block.setContent(content);
        }
    }
}
