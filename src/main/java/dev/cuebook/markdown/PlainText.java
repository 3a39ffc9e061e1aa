package dev.cuebook.markdown;

import com.vladsch.flexmark.ast.AutoLink;
import com.vladsch.flexmark.ast.Code;
import com.vladsch.flexmark.ast.DelimitedLinkNode;
import com.vladsch.flexmark.ast.FencedCodeBlock;
import com.vladsch.flexmark.ast.HardLineBreak;
import com.vladsch.flexmark.ast.HtmlEntity;
import com.vladsch.flexmark.ast.MailLink;
import com.vladsch.flexmark.ast.SoftLineBreak;
import com.vladsch.flexmark.ast.Text;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import com.vladsch.flexmark.util.sequence.Escaping;
import dev.cuebook.markdown.flexmark.Formula;
import dev.cuebook.markdown.flexmark.FormulaBlock;
import dev.cuebook.markdown.flexmark.Link;
import dev.cuebook.markdown.flexmark.MeteredSource;
import dev.cuebook.markdown.flexmark.Table;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives the text of a file's nodes, without their markup. */
public record PlainText(MeteredSource source) {
    private static final Pattern ESCAPE = Pattern.compile("\\\\(\\p{Punct})");

    private static final Pattern SPACES = Pattern.compile("\\s+");

    /** The words within a block, a link or an image. */
    public String of(Node parent) {
        return words(parent, "");
    }

    /** The same, with backticks around code. */
    String withBackticks(Node parent) {
        return words(parent, "`");
    }

    private String words(Node parent, String ticks) {
        var words = new StringBuilder();
        Node node = parent.getFirstChild();
        while (node != null) {
            if (node instanceof Text) {
                words.append(literal(node.getChars()));
            } else if (node instanceof Code code) {
                words.append(ticks).append(code(code)).append(ticks);
            } else if (node instanceof Formula) {
                words.append(source.string(node.getChars()).replace('\n', ' '));
            } else if (node instanceof HtmlEntity entity) {
                words.append(unescaped(entity.getChars()));
            } else if (node instanceof AutoLink || node instanceof MailLink) {
                words.append(((DelimitedLinkNode) node).getText().toString());
            } else if (node instanceof SoftLineBreak || node instanceof HardLineBreak) {
                words.append(' ');
            }
            // An image's description is left out, unless the image is within another image's description:
            // ![a ![b](x)](y).
            boolean enters = node.hasChildren() && (isImage(parent) || !isImage(node));
            node = enters ? node.getFirstChild() : after(node, parent);
        }
        return words.toString();
    }

    private static boolean isImage(Node node) {
        return node instanceof Link link && link.isImage();
    }

    @SuppressWarnings("ReferenceEquality")
    private static @Nullable Node after(Node node, Node top) {
        Node at = node;
        while (at != null && at != top && at.getNext() == null) {
            at = at.getParent();
        }
        return at == null || at == top ? null : at.getNext();
    }

    public String code(Code code) {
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
        return withPipes(text, code);
    }

    public String tex(Formula formula) {
        return withPipes(formula.tex(), formula);
    }

    public String tex(FormulaBlock formula) {
        return lines(formula).strip().replaceAll("^\\$\\$|\\$\\$$", "").strip();
    }

    /** In a cell, a pipe is escaped even where nothing else is. */
    private static String withPipes(String text, Node node) {
        return text.contains("\\|") && node.getAncestorOfType(Table.Cell.class) != null
                ? text.replace("\\|", "|")
                : text;
    }

    /** The lines of a block of code or HTML, each with its line end. */
    public String lines(Block block) {
        var text = new StringBuilder();
        block.getContentLines().forEach(line -> text.append(source.string(line)));
        return (text.isEmpty() || text.charAt(text.length() - 1) == '\n' ? text : text.append('\n')).toString();
    }

    /** The words after a fence's opening marks, such as {@code yaml} and {@code check}. */
    public List<String> label(FencedCodeBlock fence) {
        String label = unescaped(fence.getInfo()).strip();
        return label.isEmpty() ? List.of() : List.of(SPACES.split(label));
    }

    /** With each run of white space as one space, and none at the ends. */
    public static String collapseSpaces(String text) {
        char[] letters = text.toCharArray();
        int end = 0;
        for (char letter : letters) {
            if (letter > ' ') {
                letters[end++] = letter;
            } else if (end > 0 && letters[end - 1] != ' ') {
                letters[end++] = ' ';
            }
        }
        return new String(letters, 0, end > 0 && letters[end - 1] == ' ' ? end - 1 : end);
    }

    /** Text between other nodes, where entities are nodes of their own. */
    public String literal(BasedSequence chars) {
        String text = source.string(chars);
        return text.indexOf('\\') < 0 ? text : ESCAPE.matcher(text).replaceAll("$1");
    }

    /** With backslash escapes and entities resolved. */
    public String unescaped(BasedSequence chars) {
        String text = source.string(chars);
        return text.indexOf('\\') < 0 && text.indexOf('&') < 0
                ? text
                : Escaping.unescapeString(text).replace(MeteredSource.RESERVED, '\uFFFD');
    }
}
