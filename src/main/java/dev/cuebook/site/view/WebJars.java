package dev.cuebook.site.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cuebook.finding.CannotRunException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The browser libraries on the class path. The versions are those of {@code pom.xml}. */
final class WebJars {
    private static final String HIGHLIGHT = "highlightjs/11.11.1/";
    private static final String MERMAID = "mermaid/11.14.0/";
    private static final String KATEX = "katex/0.18.11/";
    private static final String LICENSES_HEADING = """
            These licences cover the theme and the libraries that Cuebook put into this site, not the site's content.

            Cuebook's theme
            ===============

            """;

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

    /** A library's files, by their path among the theme's. */
    static Map<String, byte[]> files(BrowserLibrary library) {
        return switch (library) {
            case MERMAID -> Map.of("mermaid.js", read(MERMAID + "dist/mermaid.min.js"));
            case KATEX -> katex();
        };
    }

    /** Every browser reads WOFF2, so the fonts' older formats are left out, also from the style sheet. */
    private static Map<String, byte[]> katex() {
        String styles = new String(read(KATEX + "dist/katex.min.css"), UTF_8)
                .replaceAll(",url\\(fonts/[\\w-]+\\.(woff|ttf)\\) format\\(\"\\w+\"\\)", "");
        Map<String, byte[]> files = new HashMap<>();
        files.put("katex/katex.min.css", styles.getBytes(UTF_8));
        files.put("katex/katex.min.js", read(KATEX + "dist/katex.min.js"));
        Pattern.compile("fonts/[\\w-]+\\.\\w+")
                .matcher(styles)
                .results()
                .forEach(font -> files.put("katex/" + font.group(), read(KATEX + "dist/" + font.group())));
        return files;
    }

    /** The licence of the theme, and the notices of the highlighter and of these libraries. */
    static byte[] licenses(Set<BrowserLibrary> libraries) {
        Stream<String> notices = Stream.concat(
                        Stream.of("highlightjs"),
                        libraries.stream()
                                .sorted()
                                .map(library -> library.name().toLowerCase(Locale.ROOT)))
                .map(name -> "notices/" + name + ".txt");
        return Stream.concat(Stream.of("LICENSE"), notices)
                .map(name -> new String(resource("/META-INF/cuebook/" + name), UTF_8))
                .collect(Collectors.joining("\n\n", LICENSES_HEADING, ""))
                .getBytes(UTF_8);
    }

    private static byte[] read(String name) {
        return resource("/META-INF/resources/webjars/" + name);
    }

    private static byte[] resource(String name) {
        try (InputStream in = WebJars.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new CannotRunException("Cuebook's jar lacks " + name + "; build it again with `mvn package`");
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw CannotRunException.cannot("read", name, e);
        }
    }
}
