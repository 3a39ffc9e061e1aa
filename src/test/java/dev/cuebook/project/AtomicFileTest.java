package dev.cuebook.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs({OS.LINUX, OS.MAC})
class AtomicFileTest {
    private static final byte[] NEW = "new".getBytes(UTF_8);

    @TempDir
    Path temp;

    /** Runs a shell script in which {@code "$@"} is Cuebook. */
    private Cli script(String text) {
        List<String> command = Cli.command("-XX:-UsePerfData");
        command.addAll(0, List.of("sh", "-c", text, "sh"));
        return new Shell(temp).attempt(command.toArray());
    }

    @Test
    void aWriteThatFailsLeavesTheFolderAsItWas() {
        new Folder(temp).with("old", "old");
        for (String name : List.of("old", "new")) {
            assertThatThrownBy(() -> AtomicFile.write(temp.resolve(name), out -> {
                        out.write(NEW);
                        throw new IOException("full");
                    }))
                    .hasMessage("full");
        }
        assertThat(temp.toFile().list()).containsExactly("old");
        assertThat(temp.resolve("old")).hasContent("old");
    }

    @Test
    void keepsLinksAndPermissions() throws IOException {
        new Folder(temp).with("real/file", "old");
        var permissions = PosixFilePermissions.fromString("rwxr-----");
        Files.setPosixFilePermissions(temp.resolve("real/file"), permissions);
        for (String name : List.of("file", "missing")) {
            Path link = Files.createSymbolicLink(temp.resolve(name), Path.of("real", name));
            AtomicFile.write(link, NEW);
            assertThat(link).isSymbolicLink();
            assertThat(temp.resolve("real/" + name)).hasContent("new");
        }
        assertThat(Files.getPosixFilePermissions(temp.resolve("real/file"))).isEqualTo(permissions);
    }

    @Test
    void refusesALoopOfLinks() throws IOException {
        Path loop = Files.createSymbolicLink(temp.resolve("loop"), Path.of("loop"));
        assertThatThrownBy(() -> AtomicFile.write(loop, NEW)).hasMessageContaining("form a loop");
    }

    @Test
    void writesIntoAPipeOrAFileThatTheShellHasOpened() {
        Cli.run("init", temp, "--from", "a/b");
        String check = "\"$@\" check events.jsonl --format json --report /dev/stdout";
        assertThat(script(check + " | cat").out()).contains("\"findings\"");
        script("{ " + check + "; echo later; } >>log");
        assertThat(temp.resolve("log")).content().contains("\"findings\"").endsWith("later\n");
    }

    @Test
    void aFullDiskSpoilsNeitherAReportNorTheNextBuild() {
        Cli.run("init", temp, "--from", "a/b");
        new Folder(temp).with("out/report", "earlier");
        Cli full = script("(ulimit -f 0; \"$@\" check events.jsonl --report out/report; \"$@\" build) 2>&1 | cat");
        assertThat(full.out()).contains("cannot write out/report", "features: File too large");
        assertThat(temp.resolve("out").toFile().list()).containsExactly("report");
        assertThat(temp.resolve("out/report")).hasContent("earlier");
        assertThat(temp.resolve("features")).isEmptyDirectory();
        assertThat(Cli.run("build", temp, "--out", temp.resolve("_site")).status())
                .isZero();
    }

    @Test
    void anEmptyFeatureThatAnEarlierReleaseLeftIsReplaced() {
        Cli.run("init", temp, "--from", "a/b");
        new Folder(temp).with("features/schemas.feature", "");
        assertThat(Cli.run("build", temp, "--out", temp.resolve("_site")).status())
                .isZero();
        assertThat(temp.resolve("features/schemas.feature")).isNotEmptyFile();
    }
}
