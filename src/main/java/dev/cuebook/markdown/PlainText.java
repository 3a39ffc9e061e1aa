package dev.cuebook.markdown;

import com.vladsch.flexmark.ast.AutoLink;
import com.vladsch.flexmark.ast.Code;
import com.vladsch.flexmark.ast.DelimitedLinkNode;
import com.vladsch.flexmark.ast.HardLineBreak;
import com.vladsch.flexmark.ast.HtmlEntity;
import com.vladsch.flexmark.ast.MailLink;
import com.vladsch.flexmark.ast.SoftLineBreak;
import com.vladsch.flexmark.ast.Text;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import com.vladsch.flexmark.util.sequence.Escaping;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The words of inline nodes, without their markup. */
record PlainText(MeteredSource source) {
    private static final Pattern ESCAPE = Pattern.compile("\\\\(\\p{Punct})");

    /** @param ticks what to put around code */
    String of(Node parent, String ticks) {
        var words = new StringBuilder();
        Node node = parent.getFirstChild();
        while (node != null) {
            if (node instanceof Text) {
                words.append(literal(node.getChars()));
            } else if (node instanceof Code code) {
                words.append(ticks).append(of(code)).append(ticks);
            } else if (node instanceof HtmlEntity entity) {
                words.append(of(entity));
            } else if (node instanceof AutoLink || node instanceof MailLink) {
                words.append(((DelimitedLinkNode) node).getText().toString());
            } else if (node instanceof SoftLineBreak || node instanceof HardLineBreak) {
                words.append(' ');
            }
            // An image has words only in the description of another.
            boolean enters = node.hasChildren() && (isImage(parent) || !isImage(node));
            node = enters ? node.getFirstChild() : after(node, parent);
        }
        return words.toString();
    }

    private static boolean isImage(Node node) {
        return node instanceof LinkParser.Link link && link.image;
    }

    @SuppressWarnings("ReferenceEquality")
    private static @Nullable Node after(Node node, Node top) {
        Node at = node;
        while (at != null && at != top && at.getNext() == null) {
            at = at.getParent();
        }
        return at == null || at == top ? null : at.getNext();
    }

    String of(Code code) {
        String text = source.string(code.getText());
        if (text.indexOf('\n') >= 0) {
            // Flexmark keeps the indentation of a paragraph's later lines.
            text = text.replaceAll("\n *+", " ");
        }
        if (text.length() > 2
                && text.startsWith(" ")
                && text.endsWith(" ")
                && !text.chars().allMatch(c -> c == ' ')) {
            text = text.substring(1, text.length() - 1);
        }
        return text.contains("\\|") && code.getAncestorOfType(TableParser.Cell.class) != null
                ? text.replace("\\|", "|")
                : text;
    }

    String of(HtmlEntity entity) {
        return unescaped(entity.getChars());
    }

    /** Text between other nodes, where entities are nodes of their own. */
    String literal(BasedSequence chars) {
        String text = source.string(chars);
        return text.indexOf('\\') < 0 ? text : ESCAPE.matcher(text).replaceAll("$1");
    }

    /** With backslash escapes and entities resolved. */
    String unescaped(BasedSequence chars) {
        String text = source.string(chars);
        return text.indexOf('\\') < 0 && text.indexOf('&') < 0
                ? text
                : Escaping.unescapeString(text).replace(DeferredHtml.MARK, '\uFFFD');
    }
}
