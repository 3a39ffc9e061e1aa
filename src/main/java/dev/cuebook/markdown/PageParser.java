package dev.cuebook.markdown;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.flexmark.ParseBudget;
import dev.cuebook.project.Project;
import dev.cuebook.text.Yaml;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Parses a project's pages into trees. Safe to share between threads. */
public record PageParser(Project project) {
    public static boolean isPage(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return name.endsWith(".md") || name.endsWith(".markdown");
    }

    public ParsedPage parse(Path path) {
        List<Finding> findings = new ArrayList<>();
        return parse(path, project.read(path, findings::add), findings);
    }

    /** Parses a page whose text has been read already. */
    public ParsedPage parse(Path path, String text) {
        return parse(path, text, new ArrayList<>());
    }

    private ParsedPage parse(Path path, String text, List<Finding> findings) {
        String file = project.name(path);
        List<Path> dependencies = new ArrayList<>();
        List<IncludedText> includedTexts = new ArrayList<>();
        Yaml frontMatter = frontMatter(file, text, findings);
        try {
            ParsedFile content = new TreeBuilder(
                            project, new ParseBudget(file), dependencies::add, includedTexts::add, findings::add)
                    .parse(path, SourceFragment.afterFrontMatter(text));
            return new ParsedPage(
                    file.substring(project.contentPrefix().length()),
                    file,
                    frontMatter,
                    content,
                    List.copyOf(dependencies),
                    List.copyOf(includedTexts),
                    List.copyOf(findings));
        } catch (StackOverflowError e) {
            // Flexmark recurses in a few places before the depth can be counted.
            throw Limit.NESTING.exceededAt(file);
        }
    }

    static Yaml frontMatter(String file, String text, List<Finding> findings) {
        Map<String, Yaml> entries = Map.of();
        try {
            entries = SourceFragment.frontMatter(text)
                    .map(head -> Yaml.parse(head.text(), new Location(file, head.line()))
                            .entries())
                    .orElse(entries);
            for (String key : List.of("title", "description")) {
                if (entries.get(key) instanceof Yaml.Mapping || entries.get(key) instanceof Yaml.Sequence) {
                    throw entries.get(key).invalid("the " + key + " is a line of text; put it in quotes");
                }
            }
        } catch (InvalidInputException invalid) {
            findings.add(invalid.toFinding(BuiltInRule.FRONT_MATTER));
        }
        return new Yaml.Mapping(new Location(file, 1), entries);
    }
}
