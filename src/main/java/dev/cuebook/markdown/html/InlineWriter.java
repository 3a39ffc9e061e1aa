package dev.cuebook.markdown.html;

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
import dev.cuebook.finding.Level;
import dev.cuebook.markdown.Annotation;
import dev.cuebook.markdown.LinkOptions;
import dev.cuebook.markdown.PlainText;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.markdown.flexmark.Callout;
import dev.cuebook.markdown.flexmark.FootnoteMention;
import dev.cuebook.markdown.flexmark.Formula;
import dev.cuebook.markdown.flexmark.Link;
import dev.cuebook.markdown.flexmark.MeteredSource;
import dev.cuebook.markdown.flexmark.Strikethrough;
import dev.cuebook.markdown.html.Placeholder.LinkBase;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes the HTML of what stands within a paragraph, a heading or a cell. */
final class InlineWriter {
    private static final Pattern MAIL_ADDRESS =
            Pattern.compile("(?<![\\w.+@/:-])[\\w.+-]++@[\\w-]++(?:\\.[\\w-]++)++(?<![_-])(?![@:/]\\w)");

    private final MeteredSource source;
    private final BlockWriter.Role role;
    private final PageDraft draft;
    private final HtmlBuffer out;
    private final PlainText plainText;
    private final Footnotes footnotes;
    private final IncludeWriter includes;
    private boolean inLink;

    InlineWriter(
            MeteredSource source, BlockWriter.Role role, PageDraft draft, Footnotes footnotes, IncludeWriter includes) {
        this.source = source;
        this.role = role;
        this.draft = draft;
        this.out = draft.out();
        this.plainText = new PlainText(source);
        this.footnotes = footnotes;
        this.includes = includes;
    }

    void children(Node parent) {
        for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
            write(node);
        }
    }

    private void write(Node node) {
        if (node instanceof Text) {
            text(node.getChars());
        } else if (node instanceof Code code) {
            out.open("code").text(plainText.code(code)).close("code");
        } else if (node instanceof Formula formula) {
            out.open("span", "data-math", formula.isDisplayed() ? "display" : "inline")
                    .text(plainText.tex(formula))
                    .close("span");
        } else if (node instanceof StrongEmphasis || node instanceof Emphasis || node instanceof Strikethrough) {
            String tag = node instanceof StrongEmphasis ? "strong" : node instanceof Emphasis ? "em" : "del";
            out.open(tag);
            children(node);
            out.close(tag);
        } else if (Annotation.lastIn(node) instanceof Annotation.Include include) {
            includes.write(include, source.locate(node), levelIfBroken(node));
        } else if (node instanceof Link link) {
            linkOrImage(link);
        } else if (node instanceof SoftLineBreak) {
            out.text("\n");
        } else if (node instanceof HardLineBreak) {
            out.open("br").text("\n");
        } else if (node instanceof AutoLink link) {
            String url = source.string(link.getText());
            autoLink(url.startsWith("www.") && link.getOpeningMarker().isEmpty() ? "http://" + url : url, url);
        } else if (node instanceof MailLink mail) {
            autoLink("mailto:" + mail.getText(), mail.getText().toString());
        } else if (node instanceof HtmlEntity) {
            out.text(plainText.unescaped(node.getChars()));
        } else if (node instanceof HtmlInlineBase) {
            rawHtml(source.string(node.getChars()), node);
        } else if (node instanceof FootnoteMention mention) {
            footnotes.writeMention(mention.footnote());
        }
    }

    void rawHtml(String html, Node node) {
        draft.rawHtml().writeAuthored(html, source.locate(node), linkBase(LinkBase.BROWSER), levelIfBroken(node));
    }

    /** A broken link is only a warning where GitHub shows the text as code. */
    private static Level levelIfBroken(Node node) {
        return Callout.isCodeOnGitHub(node) ? Level.WARNING : Level.ERROR;
    }

    /** The links of an included file start from that file's folder, even in a site whose links start from the top. */
    private LinkBase linkBase(LinkBase onAPage) {
        return role == BlockWriter.Role.INCLUDED ? LinkBase.FILE : onAPage;
    }

    private void text(BasedSequence chars) {
        String text = Emoji.replace(plainText.literal(chars));
        int done = 0;
        if (text.indexOf('@') > 0 && !chars.toString().contains("\\")) {
            for (Matcher mail = MAIL_ADDRESS.matcher(text); mail.find(); done = mail.end()) {
                out.text(text.substring(done, mail.start()));
                autoLink("mailto:" + mail.group(), mail.group());
            }
        }
        out.text(text.substring(done));
    }

    private void autoLink(String address, String text) {
        if (inLink || draft.rawHtml().inLink()) {
            out.text(text);
        } else {
            out.open("a", "href", SitePaths.encodeUnsafe(address)).text(text).close("a");
        }
    }

    private void linkOrImage(Link link) {
        String address = plainText.unescaped(link.target().address());
        LinkOptions options = LinkOptions.of(plainText.unescaped(link.target().title()));
        String id = options.get("id");
        out.open(link.isImage() ? "img" : "a", "title", options.title(), "class", options.get("class"));
        if (!id.isEmpty() && draft.anchors().take(id)) {
            out.addAttribute("id", id);
        }
        if (link.isImage()) {
            finishImage(link, address, options);
        } else {
            finishLink(link, address, options);
        }
    }

    private void finishImage(Link image, String address, LinkOptions options) {
        String alt = plainText.of(image);
        // On a cover, this sets the background; it names no file.
        boolean colour = alt.equals("color") && !address.matches(".*\\.[A-Za-z]+");
        out.addAttribute("src", colour ? address : attributeValue(image, address, LinkBase.FILE))
                .addAttribute("alt", alt);
        if (options.has("size")) {
            out.addAttribute("style", options.size());
        }
    }

    private void finishLink(Link link, String address, LinkOptions options) {
        if (!options.has("disabled")) {
            LinkBase base = linkBase(options.has("ignore") ? LinkBase.BROWSER : LinkBase.SITE_RULE);
            out.addAttribute("href", attributeValue(link, address, base));
        }
        if (options.has("target")) {
            out.addAttribute("target", options.get("target"));
        }
        boolean wasInLink = inLink;
        inLink = true;
        children(link);
        inLink = wasInLink;
        out.close("a");
    }

    private String attributeValue(Link link, String address, LinkBase base) {
        return out.address(new Placeholder.Address(
                SitePaths.encodeUnsafe(address), source.locate(link), base, link.isImage(), levelIfBroken(link)));
    }
}
