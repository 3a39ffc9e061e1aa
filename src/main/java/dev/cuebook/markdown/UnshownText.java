package dev.cuebook.markdown;

import com.vladsch.flexmark.ast.Reference;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.ast.Node;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.flexmark.FlexmarkParser;
import dev.cuebook.markdown.flexmark.MeteredSource;
import dev.cuebook.markdown.flexmark.ParseBudget;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes out of a page's source the notes that no site shows. Every line break stays, so that findings name the same lines. */
public final class UnshownText {
    private static final Pattern YAML_COMMENT = Pattern.compile("(?md)(?<![^ \\t\\n])#.*");

    private UnshownText() {}

    /**
     * The page without the titles of its link definitions, as in {@code [//]: # (a note)}, and with one key of its
     * front matter alone.
     */
    public static String remove(String file, String page, String keptKey) {
        int start = endOfFrontMatter(page);
        return withOnlyKey(file, page.substring(0, start), keptKey) + withoutTitles(file, page.substring(start));
    }

    /** 0 if the page has none. */
    public static int endOfFrontMatter(String page) {
        return page.length() - SourceFragment.afterFrontMatter(page).text().length();
    }

    /** These characters of a text, and the line breaks among them. */
    public static String only(BitSet characters, String text) {
        var kept = new StringBuilder();
        for (int i = 0; i < Math.min(text.length(), characters.length()); i++) {
            if (characters.get(i) || text.charAt(i) == '\n') {
                kept.append(text.charAt(i));
            }
        }
        return kept.toString();
    }

    /** Front matter stays whole if it has a mistake, or if the key needs the rest, as through an alias. */
    private static String withOnlyKey(String file, String head, String key) {
        Optional<Yaml> matter = read(file, head);
        if (matter.isEmpty()) {
            return head;
        }
        Yaml value = matter.get().entries().get(key);
        if (value == null) {
            return head.replaceAll("[^\n]", "");
        }
        List<String> lines = List.of(head.split("\n", -1));
        int first = value.location().line();
        int closing = head.endsWith("\n") ? lines.size() - 1 : lines.size();
        int next = matter.get().entries().values().stream()
                .mapToInt(other -> other.location().line())
                .filter(line -> line > first)
                .min()
                .orElse(closing);
        String shortened = IntStream.rangeClosed(1, lines.size())
                .mapToObj(line ->
                        line == 1 || line == closing || (line >= first && line < next) ? lines.get(line - 1) : "")
                .collect(Collectors.joining("\n"));
        return Stream.of(YAML_COMMENT.matcher(shortened).replaceAll(""), shortened)
                .filter(text -> read(file, text)
                        .flatMap(again -> again.get(key))
                        .map(Yaml::toJava)
                        .equals(Optional.ofNullable(value.toJava())))
                .findFirst()
                .orElse(head);
    }

    /** Empty if the front matter has a mistake. */
    private static Optional<Yaml> read(String file, String head) {
        List<Finding> mistakes = new ArrayList<>();
        return Optional.of(PageParser.frontMatter(file, head, mistakes)).filter(any -> mistakes.isEmpty());
    }

    private static String withoutTitles(String file, String markdown) {
        if (!markdown.contains("]:")) {
            return markdown;
        }
        var kept = new BitSet();
        kept.set(0, markdown.length());
        var source = new MeteredSource(new Location(file, 1), markdown, new ParseBudget(file));
        try {
            clearTitles(FlexmarkParser.parse(source), kept);
        } catch (CannotRunException | StackOverflowError pastALimit) {
            // The build has parsed the other files, so this one is included as code, and the site shows its notes.
            return markdown;
        }
        return only(kept, markdown);
    }

    private static void clearTitles(Node parent, BitSet kept) {
        for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
            if (node instanceof Reference definition) {
                // A title over several lines stays, since an empty line would end it.
                if (definition.getTitle().isNotEmpty() && definition.getTitle().indexOf('\n') < 0) {
                    kept.clear(
                            definition.getTitle().getStartOffset(),
                            definition.getTitle().getEndOffset());
                }
            } else if (node instanceof Block) {
                clearTitles(node, kept);
            }
        }
    }
}
