package dev.cuebook.markdown;

import com.vladsch.flexmark.ast.AutoLink;
import com.vladsch.flexmark.ast.Code;
import com.vladsch.flexmark.ast.Emphasis;
import com.vladsch.flexmark.ast.HardLineBreak;
import com.vladsch.flexmark.ast.HtmlEntity;
import com.vladsch.flexmark.ast.HtmlInlineBase;
import com.vladsch.flexmark.ast.MailLink;
import com.vladsch.flexmark.ast.SoftLineBreak;
import com.vladsch.flexmark.ast.StrongEmphasis;
import com.vladsch.flexmark.ast.Text;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import dev.cuebook.finding.Location;
import java.util.regex.Matcher;

/** Writes the HTML of what stands within a paragraph, a heading or a cell. */
final class InlineWriter {
    private static final int LONG_DEFINITION = 200;

    private final MeteredSource source;
    private final PageBuilder builder;
    private final PlainText plainText;
    private final Includes includes;
    private final Footnotes footnotes;
    private boolean inLink;

    InlineWriter(MeteredSource source, PageBuilder builder, Includes includes, Footnotes footnotes) {
        this.source = source;
        this.builder = builder;
        this.plainText = new PlainText(source);
        this.includes = includes;
        this.footnotes = footnotes;
    }

    void children(Node parent) {
        builder.descend(source, parent);
        for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
            write(node);
        }
        builder.ascend();
    }

    private void write(Node node) {
        if (node instanceof Text) {
            text(node.getChars());
        } else if (node instanceof Code code) {
            builder.open("code").text(plainText.of(code)).close("code");
        } else if (node instanceof StrongEmphasis
                || node instanceof Emphasis
                || node instanceof EmphasisProcessor.Struck) {
            String tag = node instanceof StrongEmphasis ? "strong" : node instanceof Emphasis ? "em" : "del";
            builder.open(tag);
            children(node);
            builder.close(tag);
        } else if (node instanceof LinkParser.Link link) {
            link(link);
        } else if (node instanceof SoftLineBreak) {
            builder.text("\n");
        } else if (node instanceof HardLineBreak) {
            builder.open("br").text("\n");

        } else if (node instanceof AutoLink link) {
            String url = source.string(link.getText());
            plainLink(url.startsWith("www.") && link.getOpeningMarker().isEmpty() ? "http://" + url : url, url);
        } else if (node instanceof MailLink mail) {
            plainLink("mailto:" + mail.getText(), mail.getText().toString());
        } else if (node instanceof HtmlEntity entity) {
            builder.text(plainText.of(entity));
        } else if (node instanceof HtmlInlineBase) {
            includes.raw(source.string(node.getChars()), source.locate(node));
        } else if (node instanceof LinkParser.Mention mention) {
            footnotes.refer(mention.note);
        }
    }

    private void text(BasedSequence chars) {
        String text = Emoji.replace(plainText.literal(chars));
        int done = 0;
        if (text.indexOf('@') > 0 && !chars.toString().contains("\\")) {
            for (Matcher mail = BareLinks.mailAddresses(text); mail.find(); done = mail.end()) {
                builder.text(text.substring(done, mail.start()));
                plainLink("mailto:" + mail.group(), mail.group());
            }
        }
        builder.text(text.substring(done));
    }

    private void plainLink(String address, String text) {
        if (inLink || builder.raw.inLink()) {
            builder.text(text);
        } else {
            builder.open("a", "href", SitePaths.tidy(address)).text(text).close("a");
        }
    }

    private void link(LinkParser.Link node) {
        String address = plainText.unescaped(node.address);
        String title = plainText.unescaped(node.title);
        if (node.defined && address.length() + title.length() > LONG_DEFINITION) {
            // Each use repeats it, as an include repeats a file.
            source.budget.admit(address + title);
        }
        LinkOptions options = LinkOptions.of(title);
        Location at = source.locate(node);
        boolean image = node.image;
        if (Includes.replaces(address, options)) {
            includes.write(address, options, plainText.of(node, ""), at);
            return;
        }
        String id = options.get("id");
        builder.open(
                image ? "img" : "a",
                "title",
                options.title(),
                "class",
                options.get("class"),
                "id",
                !id.isEmpty() && builder.anchors.taken.add(id) ? id : "");
        if (image) {
            String alt = plainText.of(node, "");
            // On a cover, this sets the background; it names no file.
            boolean colour = alt.equals("color") && !address.matches(".*\\.[A-Za-z]+");
            builder.with(
                            "src",
                            colour
                                    ? address
                                    : builder.address(SitePaths.tidy(address), at, Placeholder.LinkBase.FILE, true))
                    .with("alt", alt);
            if (options.has("size")) {
                builder.with("style", options.size());
            }
            return;
        }
        if (!options.has("disabled")) {
            Placeholder.LinkBase origin = includes.origin(
                    options.has("ignore") ? Placeholder.LinkBase.BROWSER : Placeholder.LinkBase.SITE_RULE);
            builder.with("href", builder.address(SitePaths.tidy(address), at, origin, false));
        }
        if (options.has("target")) {
            builder.with("target", options.get("target"));
        }
        boolean outer = inLink;
        inLink = true;
        children(node);
        inLink = outer;
        builder.close("a");
    }
}
