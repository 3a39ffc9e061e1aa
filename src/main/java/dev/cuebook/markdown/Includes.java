package dev.cuebook.markdown;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Project;
import dev.cuebook.text.Suggestions;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes what comes from elsewhere than one file's Markdown: included files, field tables and raw HTML. */
record Includes(MeteredSource source, PageBuilder builder, PageParser parser) {
    private static final Map<String, String> TYPES = Map.of(
            "md",
            "markdown",
            "markdown",
            "markdown",
            "html",
            "iframe",
            "htm",
            "iframe",
            "mp4",
            "video",
            "ogg",
            "video",
            "webm",
            "video",
            "mp3",
            "audio",
            "mmd",
            "mermaid");

    /** Nothing is fetched, so a link that would include a file from elsewhere stays a link. */
    static boolean replaces(String address, LinkOptions options) {
        return options.has("schema") || (options.has("include") && !SitePaths.leavesTheSite(address));
    }

    /** The links of an included file start from that file, whatever the site's rule. */
    Placeholder.LinkBase origin(Placeholder.LinkBase usual) {
        return source.chain.size() > 1 ? Placeholder.LinkBase.FILE : usual;
    }

    void raw(String html, Location at) {
        builder.hasTags |= !html.strip().startsWith("<!--")
                || html.indexOf("-->") != html.stripTrailing().length() - 3;
        builder.raw.write(html, at::plus, origin(Placeholder.LinkBase.BROWSER), () -> source.budget.addParts(1));
    }

    void write(String address, LinkOptions options, String label, Location at) {
        source.budget.include(at);
        try {
            if (options.has("schema")) {
                builder.reads.add(parser.project().schemas());
                String table = parser.tables().html(from(), address, label, at, builder.anchors.taken);
                source.budget.spend(table.length() / 4);
                builder.raw.write(table, line -> at, Placeholder.LinkBase.FILE, () -> {});
            } else {
                include(address, options, label, at);
            }
        } catch (InvalidInputException invalid) {
            builder.findings.add(
                    invalid.toFinding(options.has("schema") ? BuiltInRule.INVALID_SCHEMA : BuiltInRule.BROKEN_INCLUDE));
            builder.text(label);
        }
    }

    private Path from() {
        return source.chain.get(source.chain.size() - 1);
    }

    private void include(String address, LinkOptions options, String label, Location at) {
        String name = SitePaths.decode(address.split("[?#]", 2)[0]);
        String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        String type = options.has("type") ? options.get("type") : TYPES.getOrDefault(extension, "code");
        if (Set.of("iframe", "video", "audio").contains(type)) {
            builder.open(
                            type,
                            "src",
                            builder.address(address, at, Placeholder.LinkBase.FILE, true),
                            "title",
                            label.isEmpty() ? name : label,
                            "controls",
                            type.equals("iframe") ? "" : "controls",
                            "style",
                            type.equals("iframe") ? "width:100%;height:400px;border:0" : "")
                    .end(type);
            return;
        }
        Project project = parser.project();
        Path file = find(name, at);
        String text = project.read(file);
        source.budget.spend(text.length() / 4);
        SourceFragment excerpt = options.has("fragment")
                ? fragment(text, options.get("fragment"), project.name(file), at)
                : SourceFragment.afterFrontMatter(type.equals("markdown") ? text : "");
        if (!type.equals("markdown")) {
            String code = options.has("fragment") ? excerpt.text() : text;
            source.budget.admit(code);
            CodeBlocks.show(
                    builder, type.equals("mermaid") ? type : extension, code.replace(DeferredHtml.MARK, ' '), true);
        } else if (source.chain.contains(file)) {
            throw new InvalidInputException(at, name + " includes itself; break the circle");
        } else if (source.chain.size() > Limit.INCLUDE_DEPTH.max()) {
            throw Limit.INCLUDE_DEPTH.exceededAt(at);
        } else {
            List<Path> chain =
                    Stream.concat(source.chain.stream(), Stream.of(file)).toList();
            new BlockWriter(
                            new MeteredSource(project.name(file), excerpt.line(), excerpt.text(), chain, source.budget),
                            builder,
                            parser)
                    .write();
        }
    }

    private Path find(String name, Location at) {
        Project project = parser.project();
        List<Path> candidates;
        try {
            Path fromTop =
                    project.content().resolve(name.replaceFirst("^/+", "")).normalize();
            candidates = name.startsWith("/")
                    ? List.of(fromTop)
                    : List.of(from().resolveSibling(name).normalize(), fromTop);
        } catch (InvalidPathException e) {
            throw new InvalidInputException(at, "what this link includes is not the name of a file");
        }
        candidates.stream().filter(file -> file.startsWith(project.root())).forEach(builder.reads::add);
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

    private static SourceFragment fragment(String text, String name, String file, Location at) {
        Matcher marker =
                Pattern.compile("(?:///|###) *+\\[" + Pattern.quote(name) + "]").matcher(text);
        int start = marker.find() ? text.indexOf('\n', marker.end()) + 1 : 0;
        if (start == 0 || !marker.find(start)) {
            throw new InvalidInputException(at, file + " has no two lines that say /// [" + name + "]");
        }
        String lines = text.substring(start, text.lastIndexOf('\n', marker.start()) + 1);
        return new SourceFragment(lines.stripTrailing().stripIndent() + "\n", SourceFragment.lineAt(text, start));
    }
}
