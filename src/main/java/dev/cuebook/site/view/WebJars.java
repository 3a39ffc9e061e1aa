package dev.cuebook.site.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cuebook.finding.CannotRunException;
import java.io.IOException;
import java.io.InputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The browser libraries on the class path. The versions are those of {@code pom.xml}. */
final class WebJars {
    private static final String HIGHLIGHT = "highlightjs/11.11.1/";
    private static final String MERMAID = "mermaid/11.14.0/";

    private WebJars() {}

    /** The common languages, and more that specifications and their build files use. */
    static byte[] highlighter() {
        Stream<String> more = Stream.of(
                "gherkin",
                "http",
                "dockerfile",
                "groovy",
                "powershell",
                "properties",
                "protobuf",
                "dart",
                "handlebars");
        return Stream.concat(Stream.of("highlight"), more.map(language -> "languages/" + language))
                .map(name -> new String(read(HIGHLIGHT + name + ".min.js"), UTF_8))
                .collect(Collectors.joining(";\n"))
                .getBytes(UTF_8);
    }

    static byte[] mermaid() {
        return read(MERMAID + "dist/mermaid.min.js");
    }

    private static byte[] read(String name) {
        try (InputStream in = WebJars.class.getResourceAsStream("/META-INF/resources/webjars/" + name)) {
            if (in == null) {
                throw new CannotRunException("Cuebook's jar lacks " + name + "; build it again with `mvn package`");
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw CannotRunException.cannot("read", name, e);
        }
    }
}
