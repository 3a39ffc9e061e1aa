package dev.cuebook.spec;

import dev.cuebook.finding.Location;
import dev.cuebook.markdown.Page;
import dev.cuebook.markdown.PageParser;
import dev.cuebook.markdown.PageReader;
import dev.cuebook.markdown.TextBlock;
import java.util.ArrayList;
import java.util.List;

/**
 * The words "must", "shall" and "should" of a page that seems to state its rules with them.
 *
 * @param first the first text block that has one
 */
public record LowerCaseKeywords(Location first, long count) {
    /** Fewer are taken for plain prose, unless the specification has no keyword in capitals at all. */
    private static final int FEWEST = 3;

    /** One for each page that has more of them than keywords in capitals. */
    public static List<LowerCaseKeywords> in(Spec spec) {
        var parser = new PageParser(spec.project());
        List<LowerCaseKeywords> found = new ArrayList<>();
        for (Page page : Spec.pagesOf(spec.project())) {
            if (!Spec.isSpecPage(page, spec.folder())) {
                continue;
            }
            List<TextBlock> blocks =
                    PageReader.allTextBlocks(parser.parse(spec.project().root().resolve(page.file()))).stream()
                            .filter(block -> block.id() == null && !block.isInContents())
                            .filter(block -> Keyword.countInLowerCase(block.text()) > 0)
                            .toList();
            long count = blocks.stream()
                    .mapToLong(block -> Keyword.countInLowerCase(block.text()))
                    .sum();
            long inCapitals = page.textBlocks().stream()
                    .filter(block -> !block.isInContents() && !Keyword.isBareLabel(block.text()))
                    .flatMap(block -> Keyword.allIn(block.text()))
                    .count();
            if (count > inCapitals && (count >= FEWEST || spec.coverage().keywords() == 0)) {
                found.add(new LowerCaseKeywords(blocks.get(0).location(), count));
            }
        }
        return found;
    }
}
