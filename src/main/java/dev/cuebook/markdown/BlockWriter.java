package dev.cuebook.markdown;

import com.vladsch.flexmark.ast.BlockQuote;
import com.vladsch.flexmark.ast.Code;
import com.vladsch.flexmark.ast.FencedCodeBlock;
import com.vladsch.flexmark.ast.Heading;
import com.vladsch.flexmark.ast.HtmlBlockBase;
import com.vladsch.flexmark.ast.HtmlInline;
import com.vladsch.flexmark.ast.IndentedCodeBlock;
import com.vladsch.flexmark.ast.ListBlock;
import com.vladsch.flexmark.ast.ListItem;
import com.vladsch.flexmark.ast.OrderedList;
import com.vladsch.flexmark.ast.Paragraph;
import com.vladsch.flexmark.ast.Text;
import com.vladsch.flexmark.ast.ThematicBreak;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.ast.Document;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.text.Suggestions;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes the HTML of one file's blocks, with what GitHub, docsify and Cuebook add to CommonMark. */
final class BlockWriter {
    private static final Pattern ID = Pattern.compile("\\{#(\\w[\\w.-]*+)}\\s*+$");
    private static final Pattern HEADING_ID = Pattern.compile("(?:\\{#(\\w[\\w.-]*+)}|(?<!\\S):id=(\\S++))\\s*+$");
    private static final Pattern IGNORE = Pattern.compile("\\{docsify-ignore(-all)?}");
    private static final Pattern ALERT = Pattern.compile("\\[!(\\w++)](?![(\\[:])");
    private static final Pattern TASK = Pattern.compile("\\[[ xX]]\\s");
    private static final List<String> ALERTS = List.of("NOTE", "TIP", "IMPORTANT", "WARNING", "CAUTION");
    private static final int LONGEST_SUMMARY = 160;

    private final MeteredSource source;
    private final PageBuilder builder;
    private final PlainText plainText;
    private final Includes includes;
    private final Footnotes footnotes;
    private final InlineWriter inlines;

    BlockWriter(MeteredSource source, PageBuilder builder, PageParser parser) {
        this.source = source;
        this.builder = builder;
        this.plainText = new PlainText(source);
        this.includes = new Includes(source, builder, parser);
        this.footnotes = new Footnotes(builder);
        this.inlines = new InlineWriter(source, builder, includes, footnotes);
    }

    void write() {
        children(FlexmarkParser.parse(source));
        footnotes.write(this::children);
    }

    private void children(Node parent) {
        builder.descend(source, parent);
        var tabs = new Tabs(builder);
        for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
            if (node instanceof Paragraph paragraph) {
                paragraph(paragraph);
            } else if (node instanceof Heading heading) {
                heading(heading, tabs.opensTab(heading));
            } else if (node instanceof ListBlock list) {
                list(list);
            } else if (node instanceof TableParser.Table table) {
                table(table);
            } else if (node instanceof FencedCodeBlock fence) {
                CodeBlocks.write(builder, plainText.unescaped(fence.getInfo()), lines(fence), source.locate(fence));
            } else if (node instanceof IndentedCodeBlock code) {
                CodeBlocks.write(builder, "", lines(code), source.locate(code));
            } else if (node instanceof BlockQuote quote) {
                quote(quote);
            } else if (node instanceof ThematicBreak) {
                builder.open("hr").text("\n");
            } else if (node instanceof HtmlBlockBase block && !tabs.follows(lines(block))) {
                includes.raw(lines(block), source.locate(block));
            }
        }
        tabs.closeAll();
        builder.ascend();
    }

    private String lines(Block block) {
        var text = new StringBuilder();
        block.getContentLines().forEach(line -> text.append(source.string(line)));
        return (text.isEmpty() || text.charAt(text.length() - 1) == '\n' ? text : text.append('\n')).toString();
    }

    private void heading(Heading heading, boolean tab) {
        builder.under = null;
        Matcher ignore = IGNORE.matcher(source.string(heading.getText()));
        boolean ignored = ignore.find();
        builder.anchors.noneListed |= ignored && ignore.group(1) != null;
        while (heading.getLastChild() instanceof HtmlInline comment
                && comment.getChars().startsWith("<!--")) {
            comment.unlink();
        }
        takeEnd(heading, IGNORE);
        String id = takeEnd(heading, HEADING_ID);
        String tag = "h" + heading.getLevel();
        builder.open(tag, "class", tab ? "tab-title" : "");
        int tagEnd = builder.html.length() - 1;
        int start = builder.plain.length();
        inlines.children(heading);
        builder.anchors.add(new Anchors.Head(
                heading.getLevel(),
                tagEnd,
                start,
                builder.plain.length(),
                plainText.of(heading, "").strip(),
                id,
                false,
                !tab && !ignored));
        builder.end(tag);
    }

    /** Cuts a marker from the end of a block's text, and returns the last group that it matched, or nothing. */
    private String takeEnd(Node block, Pattern marker) {
        if (!(block.getLastChild() instanceof Text last)) {
            return "";
        }
        String text = source.string(last.getChars());
        Matcher match = text.indexOf('{') < 0 && !text.contains(":id=") ? null : marker.matcher(text);
        if (match == null || !match.find()) {
            return "";
        }
        last.setChars(last.getChars().subSequence(0, match.start()).trimEnd());
        return Objects.requireNonNullElse(
                match.group(match.groupCount()), Objects.requireNonNullElse(match.group(1), ""));
    }

    /** Cuts so many characters, and the white space after them, from the start of a paragraph. */
    private static void dropStart(Paragraph paragraph, int length) {
        int end = paragraph.getChars().trimStart().getStartOffset() + length;
        for (Node first = paragraph.getFirstChild(); first != null; first = paragraph.getFirstChild()) {
            if (first instanceof Text
                    && first.getEndOffset() > end
                    && !first.getChars().isBlank()) {
                first.setChars(first.getChars()
                        .subSequence(Math.max(0, end - first.getStartOffset()))
                        .trimStart());
                return;
            }
            if (first.getStartOffset() >= end && !first.getChars().isBlank()) {
                return;
            }
            first.unlink();
        }
    }

    private void paragraph(Paragraph paragraph) {
        BasedSequence chars = paragraph.getChars();
        if (chars.length() > 3
                && chars.charAt(1) == '>'
                && "!?".indexOf(chars.charAt(0)) >= 0
                && chars.charAt(2) <= ' ') {
            dropStart(paragraph, 2);
            openAlert(chars.charAt(0) == '!' ? "IMPORTANT" : "TIP");
            passage(paragraph, true);
            builder.end("blockquote");
        } else if (paragraph.hasChildren()) {
            boolean tight = paragraph.getParent() instanceof ListItem item
                    && item.getParent() instanceof ListBlock list
                    && list.isTight();
            int start = builder.plain.length();
            boolean replaced = holdsInclude(paragraph);
            passage(paragraph, !tight && !replaced);
            if (builder.summary.isEmpty() && !replaced && paragraph.getParent() instanceof Document) {
                builder.summary = summary(start);
            }
        }
    }

    /** What takes the place of such a link is made of blocks, which a paragraph cannot hold. */
    private boolean holdsInclude(Paragraph paragraph) {
        for (Node node = paragraph.getFirstChild(); node != null; node = node.getNext()) {
            if (node instanceof LinkParser.Link link
                    && link.title.isNotEmpty()
                    && Includes.replaces(link.address.toString(), LinkOptions.of(link.title.toString()))) {
                return true;
            }
        }
        return false;
    }

    private String summary(int start) {
        String text = PageBuilder.squeeze(builder.plain.substring(start));
        if (text.length() <= LONGEST_SUMMARY) {
            return text;
        }
        int space = text.lastIndexOf(' ', LONGEST_SUMMARY - 1);
        return text.substring(0, space > LONGEST_SUMMARY / 2 ? space : text.offsetByCodePoints(0, LONGEST_SUMMARY / 2))
                + "…";
    }

    /** Writes the text of a paragraph or a cell, which is a requirement if it ends in an id. */
    private void passage(Node block, boolean wrapped) {
        String id = takeEnd(block, ID);
        String mark = id.isEmpty() ? "" : builder.mark(new Placeholder.Identified(id));
        boolean paragraph = wrapped || !id.isEmpty();
        int start = builder.plain.length();
        builder.html.append(mark);
        if (paragraph) {
            builder.open("p");
        }
        if (block instanceof Paragraph first
                && first.getPrevious() == null
                && first.getParent() instanceof ListItem item
                && isTask(item)) {
            builder.open(
                            "input",
                            "type",
                            "checkbox",
                            "disabled",
                            "disabled",
                            "aria-label",
                            first.getChars().charAt(1) == ' ' ? "To do" : "Done",
                            "checked",
                            first.getChars().charAt(1) == ' ' ? "" : "checked")
                    .label(" ");
            dropStart(first, 3);
        }
        inlines.children(block);
        if (paragraph) {
            builder.close("p");
        }
        builder.html.append(mark).append(paragraph || block.getNext() instanceof Block ? "\n" : "");
        String plain = builder.plain.substring(start);
        builder.plain.append(' ');
        if (!id.isEmpty() || hasCapitals(plain)) {
            builder.passages.add(new TextBlock(
                    source.locate(block), id.isEmpty() ? null : id, PageBuilder.squeeze(plainText.of(block, "`"))));
        }
        if (!id.isEmpty()) {
            builder.under = id;
            builder.anchors.taken.add(id);
            builder.define(id, id, List.of(id), start, start);
        }
    }

    private static boolean hasCapitals(String text) {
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

    private static boolean isTask(Node item) {
        return item.getFirstChild() instanceof Paragraph first
                && first.getChars().startsWith("[")
                && TASK.matcher(first.getChars()).lookingAt();
    }

    private void list(ListBlock list) {
        String tag = list instanceof OrderedList ? "ol" : "ul";
        int start = list instanceof OrderedList ordered ? ordered.getStartNumber() : 1;
        builder.open(tag, "start", start == 1 ? "" : String.valueOf(start)).label("\n");
        for (Node item = list.getFirstChild(); item != null; item = item.getNext()) {
            if (item instanceof ListItem) {
                builder.open("li");
                noteName(item.getFirstChild());
                children(item);
                builder.end("li");
            }
        }
        builder.end(tag);
    }

    /** A reference written by hand defines a name by beginning a row or an item with it, as code. */
    private void noteName(@Nullable Node block) {
        Node node = block instanceof Paragraph || block instanceof TableParser.Cell ? block : null;
        while (node != null && !(node instanceof Code)) {
            node = node.getFirstChild();
        }
        if (node instanceof Code code) {
            builder.anchors.list(plainText.of(code));
        }
    }

    private void table(TableParser.Table table) {
        builder.open("table").open("thead");
        Node cell = row(table, table.getFirstChild(), "th");
        builder.end("thead");
        if (cell != null) {
            builder.open("tbody");
            while (cell != null) {
                cell = row(table, cell, "td");
            }
            builder.end("tbody");
        }
        builder.end("table");
    }

    /** Returns the first cell of the next row. */
    private @Nullable Node row(TableParser.Table table, @Nullable Node first, String tag) {
        Node cell = first;
        builder.open("tr");
        noteName(first);
        for (int column = 0; column < table.alignments.size() && cell != null; column++) {
            builder.open(tag, "align", table.alignments.get(column));
            passage(cell, false);
            builder.close(tag);
            cell = cell.getNext();
        }
        builder.end("tr");
        return cell;
    }

    private void quote(BlockQuote quote) {
        if (!(quote.getFirstChild() instanceof Paragraph first && opensAlert(first))) {
            builder.open("blockquote");
        }
        children(quote);
        builder.end("blockquote");
    }

    private boolean opensAlert(Paragraph first) {
        Matcher marker = ALERT.matcher(first.getChars().trimStart());
        if (!marker.lookingAt()) {
            return false;
        }
        String kind = marker.group(1).toUpperCase(Locale.ROOT);
        if (!ALERTS.contains(kind)) {
            builder.findings.add(BuiltInRule.UNKNOWN_ALERT.at(
                    source.locate(first),
                    "GitHub shows " + marker.group() + " as plain text; the alerts are " + String.join(", ", ALERTS)
                            + Suggestions.hint(kind, ALERTS)));
            return false;
        }
        dropStart(first, marker.end());
        openAlert(kind);
        return true;
    }

    private void openAlert(String kind) {
        String name = kind.toLowerCase(Locale.ROOT);
        builder.open("blockquote", "class", "alert alert-" + name)
                .open("p", "class", "alert-title")
                .label(kind.charAt(0) + name.substring(1))
                .end("p");
    }
}
