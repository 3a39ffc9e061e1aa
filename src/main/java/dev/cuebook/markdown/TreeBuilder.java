package dev.cuebook.markdown;

import com.vladsch.flexmark.ast.BlockQuote;
import com.vladsch.flexmark.ast.Emphasis;
import com.vladsch.flexmark.ast.Heading;
import com.vladsch.flexmark.ast.HtmlBlockBase;
import com.vladsch.flexmark.ast.HtmlInlineBase;
import com.vladsch.flexmark.ast.ListBlock;
import com.vladsch.flexmark.ast.ListItem;
import com.vladsch.flexmark.ast.Paragraph;
import com.vladsch.flexmark.ast.StrongEmphasis;
import com.vladsch.flexmark.ast.Text;
import com.vladsch.flexmark.ext.footnotes.FootnoteBlock;
import com.vladsch.flexmark.util.ast.Node;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.flexmark.Callout;
import dev.cuebook.markdown.flexmark.FlexmarkParser;
import dev.cuebook.markdown.flexmark.FootnoteMention;
import dev.cuebook.markdown.flexmark.Link;
import dev.cuebook.markdown.flexmark.MeteredSource;
import dev.cuebook.markdown.flexmark.ParseBudget;
import dev.cuebook.markdown.flexmark.Strikethrough;
import dev.cuebook.markdown.flexmark.Table;
import dev.cuebook.project.Project;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Builds the tree of one page. Flexmark parses each file; a walk over the result then annotates it, follows its
 * includes, orders its footnotes and keeps the limits, so that later walks need not.
 */
final class TreeBuilder {
    private static final int LONG_DEFINITION = 200;

    private final Project project;
    private final ParseBudget budget;
    private final Includes includes;
    private final Consumer<Finding> findings;
    private final ForeignSyntax foreignSyntax;
    private final HtmlScanner rawHtml = new HtmlScanner();
    /** The files being parsed: the innermost include first, the page last. */
    private final Deque<Path> openFiles = new ArrayDeque<>();

    private int depth;

    /** @param dependencies is told each file that the page includes, or would if it existed */
    TreeBuilder(
            Project project,
            ParseBudget budget,
            Consumer<Path> dependencies,
            Consumer<IncludedText> includedTexts,
            Consumer<Finding> findings) {
        this.project = project;
        this.budget = budget;
        this.includes = new Includes(project, budget, dependencies, includedTexts, findings, this::parseIncluded);
        this.findings = findings;
        this.foreignSyntax = new ForeignSyntax(findings);
    }

    ParsedFile parse(Path file, SourceFragment markdown) {
        var source = new MeteredSource(new Location(project.name(file), markdown.line()), markdown.text(), budget);
        openFiles.push(file);
        ParsedFile parsed = new FileWalk(source).complete(FlexmarkParser.parse(source));
        openFiles.pop();
        return parsed;
    }

    private ParsedFile parseIncluded(Path file, SourceFragment markdown, String name, Location at) {
        if (openFiles.contains(file)) {
            throw new InvalidInputException(at, name + " includes itself; break the circle");
        }
        if (openFiles.size() > Limit.INCLUDE_DEPTH.max()) {
            throw Limit.INCLUDE_DEPTH.exceededAt(at);
        }
        return parse(file, markdown);
    }

    /** The walk over one file. */
    private final class FileWalk {
        private final MeteredSource source;
        private final PlainText plainText;
        private final Annotator annotator;
        private final List<FootnoteBlock> footnotes = new ArrayList<>();
        private final Set<FootnoteBlock> mentioned = new HashSet<>();

        FileWalk(MeteredSource source) {
            this.source = source;
            this.plainText = new PlainText(source);
            this.annotator = new Annotator(source, findings);
        }

        ParsedFile complete(Node root) {
            descend(root);
            // One footnote may mention another, so the list can grow meanwhile.
            for (int i = 0; i < footnotes.size(); i++) {
                descend(footnotes.get(i));
            }
            return new ParsedFile(source, root, footnotes);
        }

        private void descend(Node parent) {
            if (++depth > Limit.NESTING.max()) {
                throw Limit.NESTING.exceededAt(source.locate(parent));
            }
            children(parent);
            depth--;
        }

        private void children(Node parent) {
            for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
                if (node instanceof Text) {
                    foreignSyntax.readText(node, source);
                } else {
                    visit(node);
                }
            }
        }

        private void visit(Node node) {
            if (node instanceof Paragraph paragraph) {
                annotator.paragraph(paragraph);
                descend(node);
            } else if (node instanceof Table.Cell || node instanceof Callout.Title) {
                annotator.trailingId(node);
                descend(node);
            } else if (node instanceof Heading heading) {
                annotator.heading(heading);
                descend(node);
            } else if (node instanceof BlockQuote quote) {
                annotator.quote(quote);
                descend(node);
            } else if (node instanceof ListBlock || node instanceof Table) {
                children(node);
            } else if (node instanceof ListItem
                    || node instanceof Callout
                    || node instanceof Emphasis
                    || node instanceof StrongEmphasis
                    || node instanceof Strikethrough) {
                descend(node);
            } else if (node instanceof Link link) {
                link(link);
            } else if (node instanceof HtmlBlockBase block) {
                rawHtml(node, plainText.lines(block));
            } else if (node instanceof HtmlInlineBase) {
                rawHtml(node, source.string(node.getChars()));
            } else if (node instanceof FootnoteMention mention && mentioned.add(mention.footnote())) {
                footnotes.add(mention.footnote());
            }
        }

        private void link(Link link) {
            String address = plainText.unescaped(link.target().address());
            String title = plainText.unescaped(link.target().title());
            if (link.target().fromDefinition() && address.length() + title.length() > LONG_DEFINITION) {
                // Each use of a "[label]: address" definition copies the address into the page, so each counts towards
                // its size.
                budget.addText(address + title);
            }
            LinkOptions options = LinkOptions.of(title);
            if (Includes.replaces(address, options)) {
                link.appendChild(new AnnotationNode(follow(link, address, options)));
            } else if (!link.isImage()) {
                descend(link);
            }
        }

        private Annotation.Include follow(Link link, String address, LinkOptions options) {
            String label = plainText.of(link);
            try {
                return includes.follow(openFiles.element(), address, options, label, source.locate(link));
            } catch (InvalidInputException invalid) {
                Finding broken = invalid.toFinding(BuiltInRule.BROKEN_INCLUDE);
                findings.accept(Callout.isCodeOnGitHub(link) ? broken.withLevel(Level.WARNING) : broken);
                return new Annotation.BrokenInclude(label);
            }
        }

        private void rawHtml(Node node, String html) {
            rawHtml.scan(html, token -> {
                budget.addParts(token.isText() ? 0 : 1);
                foreignSyntax.readHtml(html, token, source.locate(node));
                if (token.kind() == HtmlScanner.TokenKind.OPENING_TAG && token.isHeading()) {
                    node.appendChild(new AnnotationNode(new Annotation.RawHeading()));
                }
            });
        }
    }
}
