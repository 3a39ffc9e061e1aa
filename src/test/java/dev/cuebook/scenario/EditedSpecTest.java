package dev.cuebook.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An edit to the Markdown or the schemas alone changes what {@code build} and {@code check} accept. */
class EditedSpecTest {
    private static final String STATUS = "content/monitoring/status.md";

    @TempDir
    Path temp;

    @Test
    void aShorterHeartbeatIntervalFailsThePlayerAndItsCaptures() {
        Folder folder = new Folder(temp).withOwnProject();
        String capture = Cli.run("simulate", "--sessions", 20, "--seed", 1).out();
        assertThat(Cli.runWithInput(capture, "check", "-", "--spec", temp).status())
                .isZero();

        int line = folder.edit(STATUS, "interval: 30s", "interval: 10s");

        assertThat(failedBuild())
                .contains("status.md:" + line, "[heartbeat-interval]")
                .containsOnlyOnce("checked by");
        Cli check = Cli.runWithInput(capture, "check", "-", "--spec", temp);
        assertThat(check.status()).isEqualTo(1);
        assertThat(check.out()).contains("[heartbeat-interval]");
    }

    @Test
    void aTimestampInQuotesFailsItsExample() {
        Folder folder = new Folder(temp).withOwnProject();
        String field = Pattern.compile("\"timestamp\": \\d+")
                .matcher(folder.read(STATUS))
                .results()
                .findFirst()
                .orElseThrow()
                .group();
        int line = folder.edit(STATUS, field, field.replaceAll("\\d+", "\"$0\""));
        assertThat(failedBuild()).contains("status.md:" + line + ": error", "timestamp");
    }

    @Test
    void aMisspeltStepIsNamedWithTheNearestOne() {
        int line = new Folder(temp).withOwnProject().edit(STATUS, "the viewer plays", "the veiwer plays");
        assertThat(failedBuild())
                .contains("status.md:" + line + ": error", "did you mean \"the viewer plays")
                .containsOnlyOnce("[undefined-step]");
    }

    @Test
    void aRequiredKeyThatThePlayerDoesNotSendFailsIt() {
        new Folder(temp)
                .withOwnProject()
                .edit("schemas/envelope.json", "\"required\": [", "\"required\": [\"shoe_size\",");
        assertThat(failedBuild())
                .contains("shoe_size", "in the scenario")
                .containsPattern("schemas/envelope.json:\\d+")
                .containsPattern("\\.md:\\d+: error");
    }

    private String failedBuild() {
        Cli build = Cli.run("build", temp, "--out", temp.resolve("_site"));
        assertThat(build.status()).as(build.err()).isEqualTo(1);
        return build.out();
    }
}
