package dev.cuebook.site;

import dev.cuebook.source.Project;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** The literal settings of a docsify site's {@code index.html}; nothing in it is run. */
record Docsify(String script) {

    static Docsify read(Project project) {
        Path index = project.content().resolve("index.html");
        String html = project.holds(index) ? project.read(index) : "";
        return new Docsify(
                html.contains("$docsify")
                        ? html.substring(html.indexOf("$docsify")).replaceAll("(?m)^\\s*//.*", "")
                        : "");
    }

    boolean present() {
        return !script.isEmpty();
    }

    Optional<String> text(String key) {
        return Pattern.compile("\\b" + key + "['\"]?\\s*:\\s*(['\"`])(.*?)\\1")
                .matcher(script)
                .results()
                .findFirst()
                .map(match -> match.group(2))
                .filter(value -> !value.isBlank());
    }

    boolean linksFromRoot() {
        return present()
                && !Pattern.compile("\\brelativePath['\"]?\\s*:\\s*true")
                        .matcher(script)
                        .find();
    }
}
