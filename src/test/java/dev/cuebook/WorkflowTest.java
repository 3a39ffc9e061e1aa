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

/** What actionlint does not see: the promises that the manual makes of the workflows. */
class WorkflowTest {
    static Yaml read(String name) {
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
        return script(".github/workflows/site.yml", job, step);
    }

    static String script(String workflow, String job, String step) {
        return read(workflow).require("jobs").require(job).require("steps").items().stream()
                .filter(each -> each.get("name").map(Yaml::text).orElse("").equals(step))
                .findFirst()
                .orElseThrow()
                .require("run")
                .text();
    }

    @Test
    void noExpressionIsPastedIntoAScript() {
        Stream<Yaml> jobs = Stream.of(
                        ".github/workflows/site.yml",
                        ".github/workflows/test.yml",
                        ".github/workflows/release.yml",
                        SendResultTest.WORKFLOW)
                .flatMap(name -> read(name).require("jobs").entries().values().stream());
        assertThat(Stream.concat(jobs, Stream.of(read("action.yml").require("runs")))
                        .flatMap(job -> scripts(job).stream()))
                .isNotEmpty()
                .noneMatch(script -> script.contains("${{"));
    }

    @Test
    void theReleaseHasAMachineForEachPlatform() {
        Yaml job = read(".github/workflows/release.yml").require("jobs").require("platform");
        List<String> platforms = job.require("strategy").require("matrix").require("machine").items().stream()
                .map(machine -> machine.require("platform").text())
                .toList();
        assertThat(new Folder(Path.of("")).read("release/build"))
                .contains("platforms=(" + String.join(" ", platforms) + ")");
    }

    @Test
    void theReleasePublishesTheRuntimesFirstAndNothingTwice(@TempDir Path temp) {
        Needs.program("node");
        var files = new Folder(temp).with("bin/npm", """
                #!/bin/sh
                case $1:$2 in
                  view:@cuebook/runtime-darwin-x64@1.2) echo 1.2 ;;
                  view:*) exit 1 ;;
                  *) echo "$@" ;;
                esac
                """);
        Shell runner = new Shell(temp)
                .with("PATH", temp.resolve("bin") + ":" + System.getenv("PATH"))
                .with("GITHUB_REF_NAME", "v1.2");
        runner.run("chmod", "+x", "bin/npm");
        for (String name : List.of("cuebook", "@cuebook/runtime-darwin-x64", "@cuebook/runtime-linux-x64")) {
            files.with("package/package.json", "{\"name\": \"" + name + "\"}");
            runner.run("tar", "-czf", name.replace("@cuebook/", "cuebook-") + "-1.2.tgz", "package");
        }
        Yaml job = read(".github/workflows/release.yml").require("jobs").require("npm");
        assertThat(runner.run("bash", "-e", "-c", scripts(job).get(0)).lines())
                .containsExactly("publish ./cuebook-runtime-linux-x64-1.2.tgz", "publish ./cuebook-1.2.tgz");
    }
}
