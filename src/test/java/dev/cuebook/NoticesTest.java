package dev.cuebook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the notices in the jar to the libraries that it redistributes. */
class NoticesTest {
    private static final Path NOTICES = Path.of("src/main/resources/META-INF/cuebook/notices");

    /** Maven's list of the dependencies, each as group:artifact:type:version:scope. */
    private static final String DEPENDENCIES = System.getProperty("cuebook.dependencies", "");

    private static Set<String> find(String pattern, String text) {
        return new TreeSet<>(Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList());
    }

    @Test
    void eachLibraryInTheJarHasANoticeAndNoOtherHas() throws IOException {
        assumeFalse(DEPENDENCIES.isEmpty(), "needs to be run by Maven");
        Set<String> libraries = find("([\\w.-]+:[\\w.-]+):jar:[\\w.:+-]+:(?:compile|runtime)", DEPENDENCIES);
        libraries.removeAll(find("<exclude>([\\w.-]+:[\\w.-]+)</exclude>", Files.readString(Path.of("pom.xml"))));
        Set<String> covered = new TreeSet<>();
        try (Stream<Path> files = Files.list(NOTICES)) {
            for (Path file : files.toList()) {
                covered.addAll(find("(?m)^Artifact: (.+)$", Files.readString(file)));
            }
        }
        assertThat(covered)
                .as("each library needs its licence in %s, below a line 'Artifact: group:artifact'", NOTICES)
                .containsExactlyInAnyOrderElementsOf(libraries);
    }

    @Test
    void mermaidsNoticeNamesEachPackageInItsScript() throws IOException {
        assumeFalse(DEPENDENCIES.isEmpty(), "needs to be run by Maven");
        String version = List.copyOf(find(":mermaid:jar:([^:]+)", DEPENDENCIES)).get(0);
        try (InputStream sourceMap = getClass()
                .getResourceAsStream("/META-INF/resources/webjars/mermaid/" + version + "/dist/mermaid.min.js.map")) {
            Set<String> packages = find(
                    "\\.pnpm/[^/]+/node_modules/((?:@[^/]+/)?[^/]+)/", new String(sourceMap.readAllBytes(), UTF_8));
            assertThat(packages)
                    .isNotEmpty()
                    .isSubsetOf(find("(?m)^([@\\w./-]+)(?::|$)", Files.readString(NOTICES.resolve("mermaid.txt"))));
        }
    }
}
