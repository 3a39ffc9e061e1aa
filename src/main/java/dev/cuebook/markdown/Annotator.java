package dev.cuebook.markdown;

import com.vladsch.flexmark.ast.BlockQuote;
import com.vladsch.flexmark.ast.Heading;
import com.vladsch.flexmark.ast.HtmlInline;
import com.vladsch.flexmark.ast.ListItem;
import com.vladsch.flexmark.ast.Paragraph;
import com.vladsch.flexmark.ast.StrongEmphasis;
import com.vladsch.flexmark.ast.Text;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.markdown.flexmark.MeteredSource;
import dev.cuebook.text.Suggestions;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the markers at the start and the end of a block, cuts them from its text, and annotates it with their meaning.
 */
record Annotator(MeteredSource source, Consumer<Finding> findings) {
    private static final Pattern ID =
            Pattern.compile("\\{#(\\w[\\w.-]*+(?: ++formerly ++\\w[\\w.-]*+(?:, *+\\w[\\w.-]*+)*+)?)}\\s*+$");
    private static final Pattern HEADING_ID = Pattern.compile("(?:\\{#(\\w[\\w.-]*+)}|(?<!\\S):id=(\\S++))\\s*+$");
    private static final Pattern IGNORE = Pattern.compile("\\{docsify-ignore(-all)?}");
    private static final Pattern ALERT = Pattern.compile("\\[!(\\w++)](?![(\\[:])");
    private static final Pattern TASK = Pattern.compile("\\[[ xX]]\\s");
    private static final List<String> ALERTS = List.of("NOTE", "TIP", "IMPORTANT", "WARNING", "CAUTION");

    void heading(Heading heading) {
        boolean bold = heading.getFirstChild() instanceof StrongEmphasis strong && strong.getNext() == null;
        Matcher ignore = IGNORE.matcher(source.string(heading.getText()));
        boolean unlisted = ignore.find();
        while (heading.getLastChild() instanceof HtmlInline comment
                && comment.getChars().startsWith("<!--")) {
            comment.unlink();
        }
        cutEnd(heading, IGNORE);
        String id = cutEnd(heading, HEADING_ID);
        heading.appendChild(new AnnotationNode(
                new Annotation.HeadingOptions(id, unlisted, unlisted && ignore.group(1) != null, bold)));
    }

    void paragraph(Paragraph paragraph) {
        BasedSequence chars = paragraph.getChars();
        if (chars.length() > 3
                && chars.charAt(1) == '>'
                && "!?".indexOf(chars.charAt(0)) >= 0
                && chars.charAt(2) <= ' ') {
            cutStart(paragraph, 2);
            paragraph.prependChild(
                    new AnnotationNode(new Annotation.Alert(chars.charAt(0) == '!' ? "IMPORTANT" : "TIP")));
        }
        trailingId(paragraph);
        if (paragraph.getParent() instanceof ListItem
                && paragraph.getPrevious() == null
                && chars.startsWith("[")
                && TASK.matcher(chars).lookingAt()) {
            cutStart(paragraph, 3);
            paragraph.prependChild(new AnnotationNode(new Annotation.Task(chars.charAt(1) != ' ')));
        }
    }

    /** The one place that decides whether a paragraph or a cell ends in an id. */
    void trailingId(Node block) {
        String marker = cutEnd(block, ID);
        if (!marker.isEmpty()) {
            List<String> words = List.of(marker.split("[ ,]+"));
            List<String> aliases = words.stream().skip(2).toList();
            block.appendChild(new AnnotationNode(new Annotation.Id(words.get(0), aliases)));
        }
    }

    void quote(BlockQuote quote) {
        if (!(quote.getFirstChild() instanceof Paragraph first)) {
            return;
        }
        Matcher marker = ALERT.matcher(first.getChars().trimStart());
        if (!marker.lookingAt()) {
            return;
        }
        String kind = marker.group(1).toUpperCase(Locale.ROOT);
        if (ALERTS.contains(kind)) {
            cutStart(first, marker.end());
            quote.prependChild(new AnnotationNode(new Annotation.Alert(kind)));
        } else {
            findings.accept(BuiltInRule.UNKNOWN_ALERT.at(
                    source.locate(first),
                    "GitHub shows " + marker.group() + " as plain text; the alerts are " + String.join(", ", ALERTS)
                            + Suggestions.hint(kind, ALERTS)));
        }
    }

    /**
     * Cuts a marker from the end of a block's text, and returns the last group that it matched, or the empty string.
     */
    private String cutEnd(Node block, Pattern marker) {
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
    private static void cutStart(Paragraph paragraph, int length) {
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
}
