package dev.cuebook.markdown.flexmark;

import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A callout of MkDocs, VitePress or Docusaurus. Its children are its {@link Title}, if it has one, and its blocks. */
public final class Callout extends Block {
    /** Whether the reader can fold it, and how it starts. */
    public enum Folding {
        NONE,
        CLOSED,
        OPEN
    }

    /** The title that its author wrote, whose children are its text. An empty one asks for no title at all. */
    public static final class Title extends CustomNode {
        Title(BasedSequence chars) {
            setChars(chars);
        }
    }

    private static final Map<String, String> ALERT_BY_KIND = Map.of(
                    "note",
                            "note info abstract summary tldr todo seealso question help faq quote cite details secondary",
                    "tip", "tip hint success check done",
                    "important", "important example",
                    "warning", "warning attention",
                    "caution", "caution danger error failure fail missing bug")
            .entrySet()
            .stream()
            .flatMap(alert -> Stream.of(alert.getValue().split(" ")).map(kind -> Map.entry(kind, alert.getKey())))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

    private final String kind;
    private final Folding folding;
    private int codeOnGitHubFrom = Integer.MAX_VALUE;

    Callout(BasedSequence opening, String kind, Folding folding, @Nullable BasedSequence title) {
        super(opening);
        this.kind = kind.toLowerCase(Locale.ROOT);
        this.folding = folding;
        if (title != null) {
            appendChild(new Title(title));
        }
    }

    static boolean isKnown(String kind) {
        return ALERT_BY_KIND.containsKey(kind.toLowerCase(Locale.ROOT));
    }

    /** Whether a node lies after a blank line of an indented callout, where plain Markdown sees only code. */
    public static boolean isCodeOnGitHub(Node node) {
        for (Node around = node.getParent(); around != null; around = around.getParent()) {
            if (around instanceof Callout callout && node.getStartOffset() >= callout.codeOnGitHubFrom) {
                return true;
            }
        }
        return false;
    }

    void addBlankLine(int offset) {
        codeOnGitHubFrom = Math.min(codeOnGitHubFrom, offset);
    }

    /** The word after the opening marks, in lower case. */
    public String kind() {
        return kind;
    }

    /** The one of GitHub's five alerts that it looks like, in lower case. */
    public String alert() {
        return ALERT_BY_KIND.getOrDefault(kind, "note");
    }

    public Folding folding() {
        return folding;
    }

    @Override
    public BasedSequence[] getSegments() {
        return EMPTY_SEGMENTS;
    }
}
