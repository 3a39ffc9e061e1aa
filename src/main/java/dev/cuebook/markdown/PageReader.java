package dev.cuebook.markdown;

import com.vladsch.flexmark.ast.FencedCodeBlock;
import com.vladsch.flexmark.ast.Heading;
import com.vladsch.flexmark.ast.Paragraph;
import com.vladsch.flexmark.ast.Text;
import com.vladsch.flexmark.ext.footnotes.FootnoteBlock;
import com.vladsch.flexmark.util.ast.Node;
import dev.cuebook.markdown.flexmark.Callout;
import dev.cuebook.markdown.flexmark.Link;
import dev.cuebook.markdown.flexmark.MeteredSource;
import dev.cuebook.markdown.flexmark.Table;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads from a page's tree what a specification is made of: its text blocks, and the fences that stand under them. */
public final class PageReader {
    private final List<TextBlock> textBlocks = new ArrayList<>();
    private final List<Fence> fences = new ArrayList<>();
    private final List<Annotation.IncludedSchema> schemas = new ArrayList<>();
    /** What a fence here would stand under: the id of the latest text block with one, unless a heading came since. */
    private @Nullable String currentId;

    private boolean underContentsHeading;
    private final boolean keepsAllText;

    private PageReader(boolean keepsAllText) {
        this.keepsAllText = keepsAllText;
    }

    /** Every text block. A {@link Page} has only those with an id or with words in capitals. */
    public static List<TextBlock> allTextBlocks(ParsedPage page) {
        var reader = new PageReader(true);
        reader.file(page.content());
        return List.copyOf(reader.textBlocks);
    }

    public static Page read(ParsedPage page) {
        var reader = new PageReader(false);
        reader.file(page.content());
        return new Page(
                page.path(),
                page.file(),
                page.frontMatter(),
                List.copyOf(reader.textBlocks),
                List.copyOf(reader.fences),
                List.copyOf(reader.schemas),
                page.findings());
    }

    private void file(ParsedFile file) {
        var text = new PlainText(file.source());
        children(file.root(), text);
        file.footnotes().forEach(footnote -> children(footnote, text));
    }

    private void children(Node parent, PlainText text) {
        for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
            if (!(node instanceof Text || node instanceof FootnoteBlock)) {
                visit(node, text);
            }
        }
    }

    private void visit(Node node, PlainText text) {
        Annotation annotation = Annotation.lastIn(node);
        if (node instanceof Heading || annotation instanceof Annotation.RawHeading) {
            currentId = null;
            underContentsHeading = node instanceof Heading && Contents.isHeading(text.of(node));
        }
        if (annotation instanceof Annotation.IncludedMarkdown included) {
            file(included.file());
        } else if (annotation instanceof Annotation.IncludedSchema schema) {
            schemas.add(schema);
        } else if (node instanceof FencedCodeBlock fence) {
            List<String> label = text.label(fence);
            if (!label.isEmpty()) {
                fences.add(new Fence(text.source().locate(fence), label, text.lines(fence), currentId));
            }
        } else if (!(annotation instanceof Annotation.Include || (node instanceof Link link && link.isImage()))) {
            children(node, text);
        }
        if (node instanceof Paragraph || node instanceof Table.Cell || node instanceof Callout.Title) {
            textBlock(node, annotation instanceof Annotation.Id id ? id : null, text);
        }
    }

    private void textBlock(Node block, Annotation.@Nullable Id marker, PlainText text) {
        String id = marker == null ? null : marker.id();
        String words = text.withBackticks(block);
        if (id != null || keepsAllText || hasTwoCapitalsInARow(words)) {
            String collapsed = PlainText.collapseSpaces(words);
            textBlocks.add(new TextBlock(
                    text.source().locate(block),
                    id,
                    marker == null ? List.of() : marker.aliases(),
                    collapsed,
                    end(block, text.source()),
                    Callout.isCodeOnGitHub(block),
                    Contents.isEntry(block, collapsed, underContentsHeading, text)));
        }
        if (id != null) {
            currentId = id;
        }
    }

    private static TextBlock.End end(Node block, MeteredSource source) {
        int offset = block.getChars().trimEnd().getEndOffset();
        return new TextBlock.End(source.locate(offset), source.columnOf(offset));
    }

    private static boolean hasTwoCapitalsInARow(String text) {
        int run = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            run = c <= 'Z' && c >= 'A' ? run + 1 : 0;
            if (run == 2) {
                return true;
            }
        }
        return false;
    }
}
