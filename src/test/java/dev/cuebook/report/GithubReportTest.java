package dev.cuebook.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GithubReportTest {
    @Test
    void aLongVerdictTableLeavesRoomForASecondReportAndSaysWhatIsLeftOut(@TempDir Path temp) {
        Cli.run("init", temp);
        String requirements = IntStream.range(0, 200)
                .mapToObj(number -> "A shop **MUST** be kind. {#kind-%d}\n\n```yaml check\nmanual: %s\n```\n\n"
                        .formatted(number, "Ask a customer. ".repeat(number == 0 ? 2_000 : 30)))
                .collect(Collectors.joining());
        new Folder(temp).with("content/more.md", "# More\n\n" + requirements);
        String comment = Cli.run("test", temp, "--format", "markdown").out();
        long rows = comment.lines().filter(line -> line.startsWith("| kind-")).count();
        assertThat(comment)
                .hasSizeLessThan(65_536 / 2)
                .contains(
                        "200 manual",
                        "| kind-1 |",
                        "\n\nLeft out for length: " + (200 - rows) + " lines.",
                        "**Passed:**");
    }
}
