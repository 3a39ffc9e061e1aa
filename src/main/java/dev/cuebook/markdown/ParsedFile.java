package dev.cuebook.markdown;

import com.vladsch.flexmark.ext.footnotes.FootnoteBlock;
import com.vladsch.flexmark.util.ast.Node;
import dev.cuebook.markdown.flexmark.MeteredSource;
import java.util.List;

/**
 * The tree of one Markdown file: a page, or a file that a page includes. It is made of Flexmark's nodes, those of
 * {@code markdown.flexmark}, and {@link Annotation}s.
 *
 * @param footnotes those that are mentioned, in the order of their first mention. They count as the end of the file,
 *     wherever they stand in the tree.
 */
public record ParsedFile(MeteredSource source, Node root, List<FootnoteBlock> footnotes) {}
