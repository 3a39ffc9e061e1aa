package dev.cuebook.markdown;

import com.vladsch.flexmark.ast.HardLineBreak;
import com.vladsch.flexmark.ast.SoftLineBreak;
import com.vladsch.flexmark.util.ast.Node;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.flexmark.MeteredSource;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reports the syntax of other generators that a page shows as it is written: the first of each kind, outside code. */
final class ForeignSyntax {
    private enum Syntax {
        LIQUID(
                "Liquid, Jinja or Vue ({% … %}, {{ … }})",
                "write out what it stands for", "\\{%-?\\s*+\\w|\\{\\{-?\\s*+[A-Za-z_\"'$][^{}]*+}}"),
        MDBOOK("mdBook's {{#include …}} or the like", "use [x](file ':include')", "\\{\\{\\s*+#\\w"),
        HUGO("a shortcode of Hugo ({{< … >}})", "write out what it stands for", "\\{\\{[<%]"),
        VITEPRESS(
                "an include of VitePress (<<<, <!--@include: …-->)",
                "use [x](file ':include')",
                "^<<< ?[@./\\w]|<!--\\s*+@include:"),
        SNIPPET("a snippet of MkDocs (--8<--)", "use [x](file ':include')", "^-++8<-"),
        ATTRIBUTES(
                "an attribute list ({: .name})",
                "remove it, or write HTML",
                "\\{(?:::?+ ?[.#A-Za-z][^{}]*+| ?\\.[A-Za-z][^{},]*+| ?#[\\w-]++ [^{}]*+| ?(?:width|height|target|align|style|class|loading|data-[\\w-]++)=[^{}]*+)}"),
        CONTAINER(
                "a container that is no callout (::: name, /// name)",
                "use a kind such as note, tip or details",
                "^(?::::++|///++ ) ?\\{?[A-Za-z]"),
        TAB("a tab of MkDocs (=== \"Title\")", "use <!-- tabs:start -->", "^===[+!]? \""),
        CONTENTS(
                "a mark for the contents ([TOC], [[toc]])",
                "remove it, as every page lists its headings",
                "^(?i:\\[\\[?_?toc_?]]?)$"),
        MDX(
                "an import of MDX",
                "write Markdown or HTML in place of its components",
                "^import [^'\"\\n]++(?<= from )['\"]");

        private final String message;
        private final Pattern pattern;

        Syntax(String name, String fix, String pattern) {
            this.message = name + " is another generator's syntax, and has no effect here; " + fix;
            this.pattern = Pattern.compile("(?m)(?<![\\\\$])(?<!\\{(?=\\{))(?:" + pattern + ")");
        }
    }

    private static final List<String> LINE_STARTS =
            List.of("<<<", "<!--", "--8<", "-8<", ":::", "///", "===", "[[", "[TOC", "[toc", "import ");
    private static final Set<String> CODE_TAGS = Set.of("code", "pre", "kbd", "samp", "tt");

    private final Set<Syntax> unseen = EnumSet.allOf(Syntax.class);
    private final Consumer<Finding> findings;
    private int openCodeTags;

    ForeignSyntax(Consumer<Finding> findings) {
        this.findings = findings;
    }

    void readText(Node node, MeteredSource source) {
        String text = source.string(node.getChars());
        if (mayHoldAny(text)) {
            Node previous = node.getPrevious();
            boolean startsLine =
                    previous == null || previous instanceof SoftLineBreak || previous instanceof HardLineBreak;
            report(startsLine ? text : " " + text, offset -> source.locate(node));
        }
    }

    /** @param start where the HTML that holds the token starts */
    void readHtml(String html, HtmlScanner.Token token, Location start) {
        if (CODE_TAGS.contains(token.name())) {
            openCodeTags = Math.max(0, openCodeTags + (token.kind() == HtmlScanner.TokenKind.CLOSING_TAG ? -1 : 1));
        } else if (token.kind() != HtmlScanner.TokenKind.HIDDEN_TEXT) {
            String text = html.substring(token.start(), token.end());
            boolean plainComment = text.startsWith("<!--") && !text.contains("@include:");
            if (!plainComment && mayHoldAny(text)) {
                report(
                        text,
                        offset -> start.plus((int) html.chars()
                                .limit(token.start() + offset)
                                .filter(c -> c == '\n')
                                .count()));
            }
        }
    }

    /** A quick test that rules out nearly all text, so that the patterns need not run. Without it, a build takes 1.7 times as long. */
    private static boolean mayHoldAny(String text) {
        for (String start : LINE_STARTS) {
            if (text.startsWith(start)) {
                return true;
            }
        }
        return text.indexOf('{') >= 0;
    }

    private void report(String text, IntFunction<Location> locate) {
        for (Syntax kind : Syntax.values()) {
            Matcher use = kind.pattern.matcher(text);
            if (openCodeTags == 0 && unseen.contains(kind) && use.find()) {
                unseen.remove(kind);
                findings.accept(BuiltInRule.FOREIGN_SYNTAX.at(locate.apply(use.start()), kind.message));
            }
        }
    }
}
