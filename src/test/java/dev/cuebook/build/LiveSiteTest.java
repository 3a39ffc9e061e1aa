package dev.cuebook.build;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.finding.ExceptionText;
import dev.cuebook.project.Progress;
import dev.cuebook.project.Project;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveSiteTest {
    /** A closed file system throws an exception that nothing in Cuebook expects. */
    @Test
    void anUnexpectedExceptionIsAnnouncedOnceAndTheLastSiteStays(@TempDir Path temp) throws IOException {
        FileSystem zip = FileSystems.newFileSystem(temp.resolve("docs.zip"), Map.of("create", "true"));
        Files.writeString(zip.getPath("/README.md"), "# Home");
        List<LiveSite.Version> announced = new ArrayList<>();
        try (var site = new LiveSite(Project.open(zip.getPath("/")), Progress.NONE, announced::add)) {
            zip.close();
            site.refresh();
            site.refresh();

            assertThat(announced).containsExactly(site.latest());
            assertThat(site.latest().site().files()).containsKey("index.html");
            assertThat(ExceptionText.MESSAGE_ONLY.of(site.latest().failure().orElseThrow()))
                    .startsWith("internal error: java.nio.file.ClosedFileSystemException")
                    .contains("--stack-trace");
        }
    }
}
