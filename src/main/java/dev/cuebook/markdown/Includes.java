package dev.cuebook.markdown;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.flexmark.MeteredSource;
import dev.cuebook.markdown.flexmark.ParseBudget;
import dev.cuebook.project.Project;
import dev.cuebook.text.Suggestions;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Follows the links that have the option {@code :include} or {@code :schema} to what takes their place. */
record Includes(
        Project project,
        ParseBudget budget,
        Consumer<Path> dependencies,
        Consumer<IncludedText> includedTexts,
        Consumer<Finding> findings,
        MarkdownParser parser) {
    private static final Map<String, String> TYPE_BY_EXTENSION = Map.ofEntries(
            Map.entry("md", "markdown"),
            Map.entry("markdown", "markdown"),
            Map.entry("html", "iframe"),
            Map.entry("htm", "iframe"),
            Map.entry("mp4", "video"),
            Map.entry("ogg", "video"),
            Map.entry("webm", "video"),
            Map.entry("mp3", "audio"),
            Map.entry("mmd", "mermaid"));

    /** Parses an included file, which the link at a location calls by a name. */
    @FunctionalInterface
    interface MarkdownParser {
        ParsedFile parse(Path file, SourceFragment markdown, String name, Location at);
    }

    /** Nothing is fetched, so a link that would include a file from elsewhere stays a link. */
    static boolean replaces(String address, LinkOptions options) {
        return options.has("schema") || (options.has("include") && !SitePaths.leavesTheSite(address));
    }

    /**
     * @param from the file that holds the link
     * @throws InvalidInputException if there is nothing to include at the address
     */
    Annotation.Include follow(Path from, String address, LinkOptions options, String label, Location at) {
        budget.addInclude(at);
        if (options.has("schema")) {
            dependencies.accept(project.schemas());
            return new Annotation.IncludedSchema(from, address, label);
        }
        String name = SitePaths.decode(address.split("[?#]", 2)[0]);
        String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        String type = options.has("type") ? options.get("type") : TYPE_BY_EXTENSION.getOrDefault(extension, "code");
        if (Set.of("iframe", "video", "audio").contains(type)) {
            return new Annotation.IncludedMedia(type, address, label.isEmpty() ? name : label, options.size());
        }
        Path file = find(from, name, at);
        String text = project.read(file, findings);
        budget.spend(text.length() / 4);
        boolean markdown = type.equals("markdown");
        SourceFragment included = options.has("fragment")
                ? fragment(text, options.get("fragment"), file, at)
                : markdown ? SourceFragment.afterFrontMatter(text) : new SourceFragment(text, 1);
        if (!options.has("fragment")) {
            includedTexts.accept(
                    new IncludedText(file, text.length() - included.text().length(), text.length()));
        }
        if (markdown) {
            return new Annotation.IncludedMarkdown(parser.parse(file, included, name, at));
        }
        budget.addText(included.text());
        return new Annotation.IncludedCode(
                type.equals("mermaid") ? type : extension, included.text().replace(MeteredSource.RESERVED, ' '));
    }

    private Path find(Path from, String name, Location at) {
        List<Path> candidates;
        try {
            Path fromTop =
                    project.content().resolve(name.replaceFirst("^/+", "")).normalize();
            candidates = name.startsWith("/")
                    ? List.of(fromTop)
                    : List.of(from.resolveSibling(name).normalize(), fromTop);
        } catch (InvalidPathException e) {
            throw new InvalidInputException(at, "what this link includes is not the name of a file");
        }
        candidates.stream().filter(file -> file.startsWith(project.root())).forEach(dependencies);
        for (Path file : candidates) {
            if (project.holds(file) && Files.isRegularFile(file)) {
                return file;
            }
        }
        Path meant = candidates.get(0);
        Path folder = meant.getParent();
        if (!meant.startsWith(project.root()) || (Files.exists(meant) && !project.holds(meant))) {
            throw new InvalidInputException(at, name + " lies outside the project; copy it in");
        }
        String[] beside = folder != null
                        && project.holds(folder)
                        && folder.getFileSystem().provider().getScheme().equals("file")
                ? folder.toFile().list()
                : null;
        throw new InvalidInputException(
                at,
                "there is no " + name + " within the project"
                        + Suggestions.hint(
                                String.valueOf(meant.getFileName()), beside == null ? List.of() : List.of(beside)));
    }

    private SourceFragment fragment(String text, String name, Path file, Location at) {
        Matcher marker =
                Pattern.compile("(?:///|###) *+\\[" + Pattern.quote(name) + "]").matcher(text);
        int start = marker.find() ? text.indexOf('\n', marker.end()) + 1 : 0;
        MatchResult opening = marker.toMatchResult();
        if (start == 0 || !marker.find(start)) {
            throw new InvalidInputException(at, project.name(file) + " has no two lines that say /// [" + name + "]");
        }
        String lines = text.substring(start, text.lastIndexOf('\n', marker.start()) + 1);
        includedTexts.accept(new IncludedText(file, opening.start(), opening.end()));
        includedTexts.accept(new IncludedText(file, start, start + lines.length()));
        includedTexts.accept(new IncludedText(file, marker.start(), marker.end()));
        return new SourceFragment(lines.stripTrailing().stripIndent() + "\n", SourceFragment.lineAt(text, start));
    }
}
