package dev.cuebook.markdown.flexmark;

import com.vladsch.flexmark.ext.footnotes.FootnoteExtension;
import com.vladsch.flexmark.parser.Parser;
import com.vladsch.flexmark.parser.block.BlockParserFactory;
import com.vladsch.flexmark.parser.block.BlockStart;
import com.vladsch.flexmark.parser.block.CustomBlockParserFactory;
import com.vladsch.flexmark.parser.block.MatchedBlockParser;
import com.vladsch.flexmark.parser.block.ParserState;
import com.vladsch.flexmark.parser.core.BlockQuoteParser;
import com.vladsch.flexmark.parser.core.ReferencePreProcessorFactory;
import com.vladsch.flexmark.util.ast.BlockContent;
import com.vladsch.flexmark.util.ast.Document;
import com.vladsch.flexmark.util.data.DataHolder;
import com.vladsch.flexmark.util.data.MutableDataSet;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import dev.cuebook.finding.Limit;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses Markdown as GitHub does: Flexmark, with the repairs of this package in place, and with callouts. */
public final class FlexmarkParser {
    private static final Parser PARSER = Parser.builder(new MutableDataSet()
                    .set(Parser.EXTENSIONS, List.of(FootnoteExtension.create()))
                    .set(Parser.ASTERISK_DELIMITER_PROCESSOR, false)
                    .set(Parser.UNDERSCORE_DELIMITER_PROCESSOR, false)
                    // For speed alone: Flexmark would set up its own reader of addresses for each file, and it is not
                    // used.
                    .set(Parser.USE_HARDCODED_LINK_ADDRESS_PARSER, false)
                    .toImmutable())
            .customInlineParserFactory(PatchedInlineParser::new)
            // With an inline parser other than its own, Flexmark no longer looks for definitions of links.
            .paragraphPreProcessorFactory(new ReferencePreProcessorFactory())
            .customDelimiterProcessor(new EmphasisProcessor('*'))
            .customDelimiterProcessor(new EmphasisProcessor('_'))
            .customDelimiterProcessor(new EmphasisProcessor('~'))
            .customBlockParserFactory(new Factory())
            .build();

    private FlexmarkParser() {}

    /**
     * Parses Markdown into a tree.
     *
     * @throws dev.cuebook.finding.CannotRunException if the text is past a limit
     */
    public static Document parse(MeteredSource source) {
        return PARSER.parse(BasedSequence.of(source));
    }

    /** Flexmark asks this first wherever a block may begin, so the limits on blocks are kept here too. */
    private static @Nullable BlockStart tryStart(ParserState state, MatchedBlockParser matched) {
        MeteredSource source = MeteredSource.of(state.getLine());
        if (state.getActiveBlockParsers().size() > Limit.NESTING.max()) {
            throw Limit.NESTING.exceededAt(source.locate(state.getLineStart()));
        }
        source.budget().addParts(state.getIndex() > 0 ? 2 : 1);
        BlockStart table = null;
        if (matched.getBlockParser().isParagraphParser()) {
            // Flexmark joins the whole paragraph again for each line that might underline it.
            BlockContent paragraph = matched.getBlockParser().getBlockContent();
            source.budget().spend(4 * paragraph.getLineCount());
            table = TableParser.tryStart(state, paragraph);
        }
        if (table != null) {
            return table;
        }
        return switch (state.getIndent() < 4 ? state.getLine().charAt(state.getNextNonSpaceIndex()) : ' ') {
            case '$' -> FormulaBlockParser.tryStart(state);
            case '!', '?', ':' -> CalloutParser.tryStart(state);
            default -> BlockParserFixes.tryStart(state, matched.getBlockParser());
        };
    }

    private static final class Factory implements CustomBlockParserFactory {
        @Override
        public BlockParserFactory apply(DataHolder options) {
            return FlexmarkParser::tryStart;
        }

        @Override
        public Set<Class<?>> getAfterDependents() {
            return Set.of();
        }

        @Override
        public Set<Class<?>> getBeforeDependents() {
            return Set.of(BlockQuoteParser.Factory.class);
        }

        @Override
        public boolean affectsGlobalScope() {
            return false;
        }
    }
}
