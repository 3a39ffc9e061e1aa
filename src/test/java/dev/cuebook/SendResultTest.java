package dev.cuebook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.BuiltSite;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Needs;
import dev.cuebook.testing.Published;
import dev.cuebook.testing.Shell;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the scripts of the workflow by which a player's repository sends its result to the documentation's. */
class SendResultTest {
    static final String WORKFLOW = "content/guide/send-result.yml";

    /** Like GitHub, it refuses a second pull request for a branch. A fork always has one with the same branch name. */
    private static final String GH = """
            #!/usr/bin/env bash
            cd "$(dirname "$0")"
            [[ $* =~ --repo\\ example/docs.*--head\\ ([^ ]+) ]] || exit 1
            own=$(grep -cF -- "--head ${BASH_REMATCH[1]} " pulls)
            case "$1 $2 $own" in
              'pr list 0') jq "${@: -1}" <<<'[{"isCrossRepository": true}]' ;;
              'pr list 1') jq "${@: -1}" <<<'[{"isCrossRepository": true}, {"isCrossRepository": false}]' ;;
              'pr create 0') echo "$*" >>pulls ;;
              *) exit 1 ;;
            esac
            """;

    @TempDir
    Path temp;

    private Folder files;
    private Shell top;
    private int runs;

    @BeforeEach
    void makeTheRepositoryOfTheDocumentation() {
        Needs.program("bash");
        Needs.program("jq");
        files = new Folder(temp).with("github/gh", GH).with("github/pulls", "").with("source/README.md", "# Home");
        top = new Shell(temp)
                .with("PATH", temp.resolve("github") + ":" + System.getenv("PATH"))
                .with("RUNNER_TEMP", temp)
                .with("DOCS", "example/docs")
                .with("RESULTS", "results");
        top.run("chmod", "+x", "github/gh");
        top.in("source").commit();
        top.run("git", "clone", "--bare", "source", "origin");
    }

    /** As GitHub runs a step that names no shell. */
    private static Cli step(Shell runner, String job, String name) {
        return runner.attempt("bash", "-e", "-c", WorkflowTest.script(WORKFLOW, job, name));
    }

    private Cli send() {
        String runner = "runner " + ++runs;
        top.run("git", "clone", "--depth=1", temp.resolve("origin").toUri(), runner);
        return step(top.in(runner), "send", "Open the pull request");
    }

    private Cli send(String name, String version, int errors) {
        files.with(
                "result.json",
                "{\"player\": {\"name\": \"%s\", \"version\": \"%s\"}, \"errors\": %d}"
                        .formatted(name, version, errors));
        return send();
    }

    private String git(Object... words) {
        return top.in("origin")
                .run(Stream.concat(Stream.of("git"), Stream.of(words)).toArray());
    }

    private List<String> pulls() {
        return files.read("github/pulls").lines().toList();
    }

    @Test
    void aFailingPlayersResultBecomesAColumnOfTheSite() throws Exception {
        var docs = new Folder(temp.resolve("docs"))
                .withCopy("content/monitoring", Path.of("content/monitoring"))
                .withCopy("schemas", Path.of("schemas"))
                .with("cuebook.yml", "rules: {broken-link: 'off'}");
        Published site = Published.of(docs.path(), temp.resolve("host"));
        files.with(
                ".cuebook/cuebook",
                "#!/bin/sh\nexec " + Cli.shellLine(Cli.command()) + " \"$@\" --tags @totals-never-decrease\n");
        top.run("chmod", "+x", ".cuebook/cuebook");
        String address = site.url("");
        try {
            String driver =
                    Cli.shellLine(Cli.command(), "driver", "--spec", address, "--fault", "totals-never-decrease");
            Cli test = step(top.with("SITE", address).with("DRIVER", driver), "test", "Test the player");
            assertThat(test.status()).as(test.out()).isZero();
            assertThat(test.out()).contains("[totals-never-decrease]");
        } finally {
            site.stop();
        }

        assertThat(send().status()).isZero();
        String branch = git("branch", "--list", "results/*").strip();
        String result = git("show", branch + ":" + branch);
        assertThat(result).contains(address).doesNotContain(temp.toString());
        docs.with(branch, result);
        assertThat(BuiltSite.of(docs.path(), temp.resolve("site"))
                        .select("conformance.html", "#row-totals-never-decrease td")
                        .last()
                        .text())
                .isEqualTo("Failed Evidence");
    }

    @Test
    void aRunThatCouldNotBeFinishedIsNotSent() {
        for (String script :
                List.of("echo {} >\"$RUNNER_TEMP/result.json\"; exit 2", "rm \"$RUNNER_TEMP/result.json\"; exit 1")) {
            files.with(".cuebook/cuebook", "#!/bin/sh\n" + script);
            top.run("chmod", "+x", ".cuebook/cuebook");
            assertThat(step(top, "test", "Test the player").status()).isOne();
        }
    }

    @Test
    void eachVersionHasOnePullRequestUntilItIsMerged() {
        assertThat(send("TV App", "1.2", 3).status()).isZero();
        assertThat(send("TV App", "1.2", 2).status()).isZero();
        assertThat(pulls()).singleElement().asString().contains("--base main --head results/tv-app-1.2.json ");
        assertThat(git("diff", "--name-only", "main", "results/tv-app-1.2.json"))
                .isEqualTo("results/tv-app-1.2.json\n");
        assertThat(git("show", "results/tv-app-1.2.json:results/tv-app-1.2.json"))
                .contains("\"errors\": 2");

        git("update-ref", "refs/heads/main", "refs/heads/results/tv-app-1.2.json");
        assertThat(send("TV App", "1.2", 2).out()).contains("has this result already");
        assertThat(send("TV App", "1.3", 2).status()).isZero();
        assertThat(pulls()).hasSize(2);
    }

    @Test
    void aPlayersNameIsOnlyEverAName() {
        assertThat(send("../$(Télé) --x", "1..2.lock", 0).status()).isZero();
        assertThat(git("branch", "--list", "results/*").strip()).isEqualTo("results/t-l-x-1-2.lock.json");
        assertThat(send("播放器", "?", 0).out()).contains("needs a name");
        assertThat(pulls()).hasSize(1);
    }
}
