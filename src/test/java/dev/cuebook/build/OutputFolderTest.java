package dev.cuebook.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cuebook.project.Project;
import dev.cuebook.site.search.SearchIndex;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFolderTest {
    @TempDir
    Path temp;

    private Folder sources() {
        return new Folder(temp.resolve("docs"))
                .with("README.md", "# Home\n[a](a/b.md)")
                .with("a/b.md", "# B")
                .with("a/c.png", "image");
    }

    private Cli build(String out) {
        return Cli.run("build", temp.resolve("docs"), "--out", temp.resolve(out));
    }

    private Map<String, String> contents(String folder) throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> all = Files.walk(temp.resolve(folder))) {
            for (Path file : all.toList()) {
                files.put(
                        temp.resolve(folder).relativize(file).toString(),
                        Files.isDirectory(file) ? "" : Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return files;
    }

    private void assertNextBuildIsCorrect() throws IOException {
        assertThat(build("out").status()).isZero();
        build("fresh");
        assertThat(contents("out")).isEqualTo(contents("fresh"));
    }

    @Test
    void onlyChangedFilesAreWrittenAgain() throws IOException {
        Folder folder = sources();
        build("out");
        var old = FileTime.fromMillis(0);
        for (String name : List.of("index.html", "a/b.html", "a/c.png")) {
            Files.setLastModifiedTime(temp.resolve("out/" + name), old);
        }
        folder.edit("README.md", "[a]", "[z]");
        assertNextBuildIsCorrect();
        assertThat(Files.getLastModifiedTime(temp.resolve("out/index.html"))).isNotEqualTo(old);
        assertThat(Files.getLastModifiedTime(temp.resolve("out/a/b.html"))).isEqualTo(old);
        assertThat(Files.getLastModifiedTime(temp.resolve("out/a/c.png"))).isEqualTo(old);
    }

    @ParameterizedTest
    @ValueSource(strings = {"notes.txt", "a/notes.txt", "search/notes.txt"})
    void aFileThatCuebookDidNotWriteIsRefusedAndKept(String name) throws IOException {
        sources();
        build("out");
        new Folder(temp).with("out/" + name, "mine").with("other/index.html", "mine");
        Map<String, String> before = contents("");
        assertThat(build("out").err()).contains("holds " + name + ", which Cuebook did not write");
        assertThat(build("other").err()).contains("holds index.html, which Cuebook did not write");
        assertThat(contents("")).isEqualTo(before);
    }

    @Test
    void aFolderMayBecomeAFile() throws IOException {
        Folder folder = sources().with("x/y/z.txt", "");
        build("out");
        Files.move(temp.resolve("docs/x"), temp.resolve("gone"));
        folder.with("x", "now a file");
        assertNextBuildIsCorrect();
    }

    @Test
    void aBuildThatStoppedHalfwayLeavesTheNextOneCorrect() throws IOException {
        Project project = sources().project();
        Map<String, String> before = contents("docs");
        OutputFolder stopped = OutputFolder.claim(temp.resolve("out"), project);
        stopped.begin(List.of("index.html", "since/removed.html"), SearchIndex.FOLDER);
        for (String name : List.of("index.html", "since/removed.html", SearchIndex.FOLDER + "words-99.js")) {
            stopped.write(name, new byte[] {'<'});
        }
        new Folder(temp).with("out/.cuebook-unfinished-1f", "<");
        assertNextBuildIsCorrect();
        assertThat(contents("docs")).isEqualTo(before);
    }

    @Test
    void aWriteThatFailsNamesTheFileAndLeavesTheNextBuildCorrect() throws IOException {
        sources();
        Files.createDirectories(temp.resolve("out/a/b.html"));
        Cli failed = build("out");
        assertThat(failed.status()).isEqualTo(2);
        assertThat(failed.err()).contains("cannot write", "b.html");
        Files.delete(temp.resolve("out/a/b.html"));
        assertNextBuildIsCorrect();
        assertThat(build("docs/a/c.png/out").err()).contains("cannot write to");
    }

    @Test
    void aFullDiskIsNamed() throws IOException {
        Path full = Path.of("/dev/full");
        Assumptions.assumeTrue(Files.exists(full), "needs /dev/full");
        OutputFolder output = OutputFolder.claim(temp.resolve("out"), sources().project());
        output.begin(List.of("index.html"), SearchIndex.FOLDER);
        Files.createSymbolicLink(temp.resolve("out/index.html"), full);
        assertThatThrownBy(() -> output.write("index.html", new byte[1]))
                .hasMessageContainingAll("index.html", "No space left");
        assertNextBuildIsCorrect();
    }

    @Test
    void aLinkInTheOutputCannotLeadAWriteToTheSources() throws IOException {
        Folder folder = sources();
        build("out");
        Files.delete(temp.resolve("out/a/b.html"));
        Files.createSymbolicLink(temp.resolve("out/a/b.html"), temp.resolve("docs/a/b.md"));
        assertNextBuildIsCorrect();
        assertThat(folder.read("a/b.md")).isEqualTo("# B");

        Files.delete(temp.resolve("out/a/b.html"));
        Files.createLink(temp.resolve("out/a/b.html"), temp.resolve("docs/a/b.md"));
        assertNextBuildIsCorrect();
        assertThat(folder.read("a/b.md")).isEqualTo("# B");
    }
}
