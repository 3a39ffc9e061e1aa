package dev.cuebook.markdown;

import dev.cuebook.source.Finding;
import dev.cuebook.source.Limit;
import dev.cuebook.source.Location;
import dev.cuebook.source.Project;
import dev.cuebook.source.Rule;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** Puts files in the place of {@code ':include'} links. What is included counts as written on the link's line. */
record Includes(Project project, List<Finding> findings) {

    /** @param chain the files that led here, the one that {@code body} came from last */
    void expand(Element body, List<Path> chain) {
        Path from = chain.get(chain.size() - 1);
        for (Element link : body.select("a[title*=:include]")) {
            String line = link.attr(Page.LINE).matches("\\d{1,8}") ? link.attr(Page.LINE) : "1";
            var at = new Location(project.name(from), Integer.parseInt(line));
            String address = link.attr("href").replace("%20", " ");
            if (address.contains(":")) {
                continue;
            }
            Optional<Path> found = Stream.of(
                            from.resolveSibling(address), project.content().resolve(address.replaceFirst("^/+", "")))
                    .map(Path::normalize)
                    .filter(file -> project.holds(file) && Files.isRegularFile(file))
                    .findFirst();
            if (found.isEmpty() || chain.contains(found.get())) {
                findings.add(Rule.BROKEN_INCLUDE.at(
                        at,
                        found.isEmpty()
                                ? "there is no " + address + " within the project"
                                : address + " includes itself; break the circle"));
                link.unwrap();
                continue;
            }
            if (chain.size() > Limit.INCLUDE_DEPTH.most()) {
                throw Limit.INCLUDE_DEPTH.passedAt(at);
            }
            Element content = content(found.get(), DocsifySyntax.optionsOf(link), chain, at);
            if (content.html().length() > Limit.PAGE_SIZE.most()) {
                throw Limit.PAGE_SIZE.passedAt(at);
            }
            content.getAllElements().attr(Page.LINE, line);
            Element parent = link.parent();
            (parent != null && parent.nameIs("p") && parent.childNodeSize() == 1 ? parent : link).replaceWith(content);
            content.unwrap();
        }
    }

    private Element content(Path file, Map<String, String> options, List<Path> chain, Location at) {
        String text = project.read(file);
        String fragment = options.get("fragment");
        if (fragment != null) {
            String[] parts = text.split("(?m)^.*(///|###) *\\[" + Pattern.quote(fragment) + "].*\\n?", -1);
            if (parts.length < 3) {
                findings.add(Rule.BROKEN_INCLUDE.at(
                        at, project.name(file) + " has no two lines that say /// [" + fragment + "]"));
            }
            text = parts.length < 3 ? "" : parts[1];
        }
        if (!Markdown.isPage(file) || "code".equals(options.get("type"))) {
            var holder = new Element("div");
            holder.appendElement("pre")
                    .appendElement("code")
                    .addClass("language-" + file.toString().replaceAll(".*[./\\\\]", ""))
                    .text(text);
            return holder;
        }
        Element body = Markdown.toHtml(text, project.name(file));
        expand(body, Stream.concat(chain.stream(), Stream.of(file)).toList());
        String folder = "/" + project.name(file).replaceFirst("[^/]*$", "");
        for (String attribute : List.of("href", "src")) {
            body.select("[" + attribute + "]").stream()
                    .filter(element -> !element.attr(attribute).matches("(?s)[/#].*|[\\w+.-]+:.*"))
                    .forEach(element -> element.attr(attribute, folder + element.attr(attribute)));
        }
        return body;
    }
}
