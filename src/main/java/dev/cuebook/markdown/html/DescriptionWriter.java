package dev.cuebook.markdown.html;

import com.vladsch.flexmark.ast.AutoLink;
import com.vladsch.flexmark.ast.BlockQuote;
import com.vladsch.flexmark.ast.BulletList;
import com.vladsch.flexmark.ast.Code;
import com.vladsch.flexmark.ast.Emphasis;
import com.vladsch.flexmark.ast.FencedCodeBlock;
import com.vladsch.flexmark.ast.HardLineBreak;
import com.vladsch.flexmark.ast.Heading;
import com.vladsch.flexmark.ast.IndentedCodeBlock;
import com.vladsch.flexmark.ast.ListItem;
import com.vladsch.flexmark.ast.OrderedList;
import com.vladsch.flexmark.ast.Paragraph;
import com.vladsch.flexmark.ast.Reference;
import com.vladsch.flexmark.ast.StrongEmphasis;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.ast.Node;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.PlainText;
import dev.cuebook.markdown.flexmark.FlexmarkParser;
import dev.cuebook.markdown.flexmark.Link;
import dev.cuebook.markdown.flexmark.MeteredSource;
import dev.cuebook.markdown.flexmark.ParseBudget;
import dev.cuebook.markdown.flexmark.Strikethrough;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/**
 * Writes a schema's description, which is Markdown, as HTML. The schema may be someone else's, so its HTML stays text,
 * it loads no image, and a link into the site that it was written for keeps only its words.
 */
public final class DescriptionWriter {
    private static final Pattern MARKUP = Pattern.compile("(?m)[*\\[<]|```|~~|\\b_|^ *+(?:[-+#>]|\\d++\\.|$)");
    private static final Pattern WEB_ADDRESS = Pattern.compile("(?i)(https?://|mailto:)\\S++");

    private static final Map<Class<?>, List<String>> TAGS = Map.of(
            Paragraph.class, List.of("p"),
            Heading.class, List.of("p", "strong"),
            BlockQuote.class, List.of("blockquote"),
            BulletList.class, List.of("ul"),
            OrderedList.class, List.of("ol"),
            Emphasis.class, List.of("em"),
            StrongEmphasis.class, List.of("strong"),
            Strikethrough.class, List.of("del"),
            HardLineBreak.class, List.of("br"));

    private final PlainText text;

    private DescriptionWriter(PlainText text) {
        this.text = text;
    }

    /** Empty if it is best shown as it is: it has no markup but code, or is past the limits of a page. */
    public static String html(String markdown) {
        if (markdown.isEmpty() || !MARKUP.matcher(markdown).find()) {
            return "";
        }
        try {
            var source = new MeteredSource(new Location("description", 1), markdown, new ParseBudget("description"));
            Document html = Document.createShell("");
            html.outputSettings().prettyPrint(false);
            new DescriptionWriter(new PlainText(source)).writeChildren(FlexmarkParser.parse(source), html.body());
            return html.body().html();
        } catch (CannotRunException | StackOverflowError pastALimit) {
            return "";
        }
    }

    private void writeChildren(Node parent, Element into) {
        for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
            write(child, into);
        }
    }

    private void write(Node node, Element into) {
        List<String> tags = node instanceof ListItem ? List.of("li") : TAGS.get(node.getClass());
        if (tags != null) {
            Element inner = into;
            for (String tag : tags) {
                inner = inner.appendElement(tag);
            }
            writeChildren(node, inner);
        } else if (node instanceof Link link) {
            writeChildren(link, linkTo(text.unescaped(link.target().address()), into));
        } else if (node instanceof AutoLink link) {
            linkTo(link.getText().toString(), into).appendText(link.getText().toString());
        } else if (node instanceof Code code) {
            into.appendElement("code").text(text.code(code));
        } else if (node instanceof FencedCodeBlock || node instanceof IndentedCodeBlock) {
            into.appendElement("pre").appendElement("code").text(text.lines((Block) node));
        } else if (!(node instanceof Block)) {
            into.appendText(text.unescaped(node.getChars()));
        } else if (!(node instanceof Reference)) {
            into.appendElement("pre").text(text.source().string(node.getChars()));
        }
    }

    /** Where a link's words go. */
    private static Element linkTo(String address, Element into) {
        return WEB_ADDRESS.matcher(address).matches() ? into.appendElement("a").attr("href", address) : into;
    }
}
