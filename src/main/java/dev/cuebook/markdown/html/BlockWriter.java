package dev.cuebook.markdown.html;

import com.vladsch.flexmark.ast.BlockQuote;
import com.vladsch.flexmark.ast.Code;
import com.vladsch.flexmark.ast.FencedCodeBlock;
import com.vladsch.flexmark.ast.Heading;
import com.vladsch.flexmark.ast.HtmlBlockBase;
import com.vladsch.flexmark.ast.IndentedCodeBlock;
import com.vladsch.flexmark.ast.ListBlock;
import com.vladsch.flexmark.ast.ListItem;
import com.vladsch.flexmark.ast.OrderedList;
import com.vladsch.flexmark.ast.Paragraph;
import com.vladsch.flexmark.ast.ThematicBreak;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.ast.Document;
import com.vladsch.flexmark.util.ast.Node;
import dev.cuebook.markdown.Annotation;
import dev.cuebook.markdown.ParsedFile;
import dev.cuebook.markdown.PlainText;
import dev.cuebook.markdown.flexmark.Callout;
import dev.cuebook.markdown.flexmark.FormulaBlock;
import dev.cuebook.markdown.flexmark.Table;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes the HTML of one file's blocks. */
final class BlockWriter {
    /** What a file is to the page that is being written. */
    enum Role {
        PAGE,
        INCLUDED
    }

    private final ParsedFile file;
    private final PageDraft draft;
    private final HtmlBuffer out;
    private final Outline outline;
    private final PlainText plainText;
    private final CodeBlocks codeBlocks;
    private final Footnotes footnotes;
    private final InlineWriter inlines;

    BlockWriter(ParsedFile file, Role role, PageDraft draft, FieldTableSource fieldTables) {
        this.file = file;
        this.draft = draft;
        this.out = draft.out();
        this.outline = draft.outline();
        this.plainText = new PlainText(file.source());
        this.codeBlocks = new CodeBlocks(out, draft.findings());
        this.footnotes = new Footnotes(out, draft.anchors());
        this.inlines = new InlineWriter(
                file.source(),
                role,
                draft,
                footnotes,
                new IncludeWriter(draft, fieldTables, file.source().budget()));
    }

    void write() {
        children(file.root());
        footnotes.writeList(file.footnotes(), this::children);
    }

    private void children(Node parent) {
        var tabs = new Tabs(out);
        for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
            if (node instanceof Paragraph paragraph) {
                paragraph(paragraph);
            } else if (node instanceof Heading heading
                    && Annotation.lastIn(heading) instanceof Annotation.HeadingOptions options) {
                heading(heading, options, tabs);
            } else if (node instanceof ListBlock list) {
                list(list);
            } else if (node instanceof Table table) {
                table(table);
            } else if (node instanceof FencedCodeBlock fence) {
                codeBlocks.writeFence(
                        plainText.label(fence),
                        plainText.lines(fence),
                        file.source().locate(fence));
            } else if (node instanceof IndentedCodeBlock code) {
                codeBlocks.write("", plainText.lines(code));
            } else if (node instanceof FormulaBlock formula) {
                codeBlocks.writeFormula(plainText.tex(formula));
            } else if (node instanceof Callout callout) {
                callout(callout);
            } else if (node instanceof BlockQuote) {
                openQuote(node);
                children(node);
                out.closeBlock("blockquote");
            } else if (node instanceof ThematicBreak) {
                out.open("hr").text("\n");
            } else if (node instanceof HtmlBlockBase block) {
                String html = plainText.lines(block);
                if (!tabs.handleMarker(html)) {
                    inlines.rawHtml(html, block);
                }
            }
        }
        tabs.closeAll();
    }

    private void heading(Heading heading, Annotation.HeadingOptions options, Tabs tabs) {
        boolean tabTitle = options.bold() && tabs.inGroup();
        if (tabTitle) {
            tabs.nextTab();
        }
        if (options.allUnlisted()) {
            outline.unlistAllHeadings();
        }
        String name = "h" + heading.getLevel();
        out.open(name, "class", tabTitle ? "tab-title" : "");
        boolean listed = !tabTitle && !options.unlisted();
        var tag = new HeadingTag(
                heading.getLevel(), out.tagEnd(), out.textLength(), options.ownId(), /* raw= */ false, listed);
        inlines.children(heading);
        outline.addHeading(tag, plainText.of(heading).strip());
        out.closeBlock(name);
    }

    private void paragraph(Paragraph paragraph) {
        if (Annotation.firstIn(paragraph) instanceof Annotation.Alert) {
            openQuote(paragraph);
            textBlock(paragraph, /* inParagraphTags= */ true);
            out.closeBlock("blockquote");
        } else if (paragraph.hasChildren()) {
            boolean tight = paragraph.getParent() instanceof ListItem item
                    && item.getParent() instanceof ListBlock list
                    && list.isTight();
            int start = out.textLength();
            boolean holdsBlocks = holdsInclude(paragraph);
            textBlock(paragraph, !tight && !holdsBlocks);
            if (!holdsBlocks && paragraph.getParent() instanceof Document) {
                outline.offerSummary(start);
            }
        }
    }

    /** What is included is made of blocks, which a {@code <p>} cannot hold. */
    private static boolean holdsInclude(Paragraph paragraph) {
        for (Node node = paragraph.getFirstChild(); node != null; node = node.getNext()) {
            if (Annotation.lastIn(node) instanceof Annotation.Include) {
                return true;
            }
        }
        return false;
    }

    /** Writes the text of a paragraph or a cell. One with an id is always a {@code <p>}, which the site wraps. */
    private void textBlock(Node block, boolean inParagraphTags) {
        Annotation.Id marker = Annotation.lastIn(block) instanceof Annotation.Id trailing ? trailing : null;
        String id = marker == null ? null : marker.id();
        String mark = id == null ? "" : out.mark(new Placeholder.IdentifiedBlock(id));
        boolean paragraph = inParagraphTags || id != null;
        int start = out.textLength();
        out.markup(mark).markup(paragraph ? "<p>" : "");
        for (String alias : marker == null ? List.<String>of() : marker.aliases()) {
            if (draft.anchors().take(alias)) {
                out.markup("<span id=\"" + alias + "\"></span>");
            }
        }
        if (Annotation.firstIn(block) instanceof Annotation.Task task) {
            out.markup(
                    task.done()
                            ? "<input type=\"checkbox\" disabled=\"disabled\" aria-label=\"Done\" checked=\"checked\"> "
                            : "<input type=\"checkbox\" disabled=\"disabled\" aria-label=\"To do\"> ");
        }
        inlines.children(block);
        out.markup(paragraph ? "</p>" : "")
                .markup(mark)
                .markup(paragraph || block.getNext() instanceof Block ? "\n" : "");
        out.index(" ");
        if (id != null) {
            draft.anchors().take(id);
            outline.addDefinition(new SearchSection(id, id, out.textSince(start), List.of(id)), start);
        }
    }

    private void list(ListBlock list) {
        String tag = list instanceof OrderedList ? "ol" : "ul";
        int start = list instanceof OrderedList ordered ? ordered.getStartNumber() : 1;
        out.open(tag, "start", start == 1 ? "" : String.valueOf(start)).unindexedText("\n");
        for (Node item = list.getFirstChild(); item != null; item = item.getNext()) {
            if (item instanceof ListItem) {
                out.open("li");
                addListedName(item.getFirstChild());
                children(item);
                out.closeBlock("li");
            }
        }
        out.closeBlock(tag);
    }

    /**
     * Hand-written references define a name by starting a row or an item with it as code, as in "| `--port` | The port
     * |". The search lists such names.
     */
    private void addListedName(@Nullable Node block) {
        Node node = block instanceof Paragraph || block instanceof Table.Cell ? block : null;
        while (node != null && !(node instanceof Code)) {
            node = node.getFirstChild();
        }
        if (node instanceof Code code) {
            outline.addListedName(plainText.code(code));
        }
    }

    private void table(Table table) {
        out.open("table").open("thead");
        Node cell = row(table, table.getFirstChild(), "th");
        out.closeBlock("thead");
        if (cell != null) {
            out.open("tbody");
            while (cell != null) {
                cell = row(table, cell, "td");
            }
            out.closeBlock("tbody");
        }
        out.closeBlock("table");
    }

    /** Returns the first cell of the next row. */
    private @Nullable Node row(Table table, @Nullable Node first, String tag) {
        Node cell = first;
        out.open("tr");
        addListedName(first);
        for (int column = 0; column < table.alignments().size() && cell != null; column++) {
            out.open(tag, "align", table.alignments().get(column));
            textBlock(cell, /* inParagraphTags= */ false);
            out.close(tag);
            cell = cell.getNext();
        }
        out.closeBlock("tr");
        return cell;
    }

    private void callout(Callout callout) {
        boolean folds = callout.folding() != Callout.Folding.NONE;
        String tag = folds ? "details" : "blockquote";
        out.open(
                tag,
                "class",
                "alert alert-" + callout.alert(),
                "open",
                callout.folding() == Callout.Folding.OPEN ? "open" : "");
        String titleTag = folds ? "summary" : "p";
        Callout.Title title = callout.getFirstChild() instanceof Callout.Title written ? written : null;
        if (title != null && Annotation.lastIn(title) instanceof Annotation.Id) {
            // The title ends in an id, so it is a requirement. Its card cannot stand within a title, and goes below.
            kindAsTitle(titleTag, callout.kind());
            textBlock(title, /* inParagraphTags= */ true);
        } else if (title != null && title.hasChildren()) {
            out.open(titleTag, "class", "alert-title");
            textBlock(title, /* inParagraphTags= */ false);
            out.closeBlock(titleTag);
        } else if (title == null || folds) {
            kindAsTitle(titleTag, callout.kind());
        }
        children(callout);
        out.closeBlock(tag);
    }

    private void kindAsTitle(String tag, String kind) {
        out.open(tag, "class", "alert-title")
                .unindexedText(Character.toUpperCase(kind.charAt(0)) + kind.substring(1))
                .closeBlock(tag);
    }

    private void openQuote(Node block) {
        if (Annotation.firstIn(block) instanceof Annotation.Alert alert) {
            String name = alert.kind().toLowerCase(Locale.ROOT);
            out.open("blockquote", "class", "alert alert-" + name);
            kindAsTitle("p", name);
        } else {
            out.open("blockquote");
        }
    }
}
