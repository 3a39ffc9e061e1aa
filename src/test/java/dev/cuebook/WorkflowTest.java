package dev.cuebook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.finding.Location;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Needs;
import dev.cuebook.testing.Shell;
import dev.cuebook.text.Yaml;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What actionlint does not see: the composite action, and the promises that the manual makes of the workflows. */
class WorkflowTest {
    private static Yaml read(String name) {
        return Yaml.parse(new Folder(Path.of("")).read(name), new Location(name, 1));
    }

    private static List<String> scripts(Yaml job) {
        return job.require("steps").items().stream()
                .flatMap(step -> step.get("run").stream())
                .map(Yaml::text)
                .toList();
    }

    /** The script of a named step of the site's workflow. */
    static String script(String job, String step) {
        return read(".github/workflows/site.yml").require("jobs").require(job).require("steps").items().stream()
                .filter(each -> each.get("name").map(Yaml::text).orElse("").equals(step))
                .findFirst()
                .orElseThrow()
                .require("run")
                .text();
    }

    @Test
    void noExpressionIsPastedIntoAScript() {
        Stream<Yaml> jobs = Stream.of("site", "test", "release")
                .flatMap(
                        name -> read(".github/workflows/" + name + ".yml").require("jobs").entries().values().stream());
        assertThat(Stream.concat(jobs, Stream.of(read("action.yml").require("runs")))
                        .flatMap(job -> scripts(job).stream()))
                .isNotEmpty()
                .noneMatch(script -> script.contains("${{"));
    }

    @Test
    void theActionPassesItsInputsOnAsWords(@TempDir Path temp) {
        Needs.program("bash");
        List<String> scripts = scripts(read("action.yml").require("runs"));
        var files = new Folder(temp).with("cuebook", "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
        Shell runner = new Shell(temp)
                .with("GITHUB_ACTION_PATH", temp)
                .with("GITHUB_OUTPUT", temp.resolve("outputs"))
                .with("JAVA_HOME", System.getProperty("java.home"))
                .with("COMMAND", "build")
                .with("INPUT", "my $(docs)");
        runner.run("chmod", "+x", "cuebook");

        runner.run("bash", "-eo", "pipefail", "-c", scripts.get(0));
        assertThat(files.read("outputs")).isEqualTo("found=true\n");
        assertThat(runner.with("ARGUMENTS", "--preview=pull request 7\n\n")
                        .run("bash", "-eo", "pipefail", "-c", scripts.get(1))
                        .lines())
                .containsExactly("build", "--preview=pull request 7", "--format", "github", "--", "my $(docs)");
        assertThat(runner.with("ARGUMENTS", "--format=junit")
                        .run("bash", "-eo", "pipefail", "-c", scripts.get(1))
                        .lines())
                .containsExactly("build", "--format=junit", "--", "my $(docs)");
    }
}
