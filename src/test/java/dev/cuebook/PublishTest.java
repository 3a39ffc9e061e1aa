package dev.cuebook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Needs;
import dev.cuebook.testing.Shell;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the workflow's scripts against a bare repository, with a stand-in for gh that keeps comments in files. */
class PublishTest {
    private static final Path PUBLISH = Path.of(".github/publish").toAbsolutePath();
    private static final Path DEPLOY = Path.of(".github/deploy").toAbsolutePath();
    private static final Path REVIEW = Path.of(".github/review").toAbsolutePath();
    private static final String GH = """
            #!/usr/bin/env bash
            cd "$(dirname "$0")"
            [[ $* =~ repos/example/docs/([a-z]+)/?([a-z0-9]*)/?([a-z0-9]*) ]] || exit 1
            first=${BASH_REMATCH[2]} second=${BASH_REMATCH[3]}
            case "$*" in
              *POST*/pages/builds*) [[ ! -e busy ]] && echo requested >>builds ;;
              */pages\\ *) cat pages ;;
              */pulls/*) if [[ -e closed-$first ]]; then echo closed; else echo open; fi ;;
              *POST*/comments*) [[ ! -e comment-$first ]] && cat >"comment-$first" ;;
              *PATCH*) cat >"comment-$second" ;;
              *DELETE*) rm "comment-$second" ;;
              *--paginate*) [[ ! -e comment-$first ]] || echo "$first" ;;
              *) exit 1 ;;
            esac
            """;

    @TempDir
    Path temp;

    private Folder files;
    private Shell top;
    private Shell runner;

    @BeforeEach
    void cloneABareRepositoryAsARunnerDoes() {
        Needs.program("bash");
        files = new Folder(temp)
                .with("source/README.md", "# Home")
                .with("one/index.html", "one")
                .with("one/old.html", "")
                .with("two/index.html", "two")
                .with("review.md", "First review")
                .with("github/pages", "https://docs.example.org/ legacy gh-pages:/")
                .with("github/gh", GH);
        top = new Shell(temp)
                .with("PATH", temp.resolve("github") + ":" + System.getenv("PATH"))
                .with("GITHUB_REPOSITORY", "example/docs");
        top.run("chmod", "+x", "github/gh");
        top.in("source").commit().commit();
        top.run("git", "clone", "--bare", "source", "origin");
        runner = runner("a runner");
    }

    private Shell runner(String name) {
        top.run("git", "clone", "--depth=1", temp.resolve("origin").toUri(), name);
        return top.in(name);
    }

    private List<String> published() {
        return top.in("origin")
                .run("git", "ls-tree", "-r", "--name-only", "gh-pages")
                .lines()
                .toList();
    }

    @Test
    void eachDeployChangesOnlyItsOwnSiteAndComment() {
        runner.run(DEPLOY, "main", "../one");
        assertThat(published()).containsExactly(".nojekyll", "index.html", "old.html");

        runner.run(DEPLOY, "preview", 1, "../one", "../review.md");
        runner.run(DEPLOY, "preview", 12, "../two", "../review.md");
        files.with("review.md", "Second $(review)");
        runner.run(DEPLOY, "preview", 1, "../two", "../review.md");
        assertThat(published())
                .containsExactly(
                        ".nojekyll",
                        "index.html",
                        "old.html",
                        "pr-preview/pr-1/index.html",
                        "pr-preview/pr-12/index.html");
        assertThat(files.read("github/comment-1"))
                .startsWith("<!-- cuebook -->\n**[Preview](https://docs.example.org/pr-preview/pr-1/)**")
                .endsWith("Second $(review)");

        runner.run(DEPLOY, "main", "../two");
        assertThat(published())
                .containsExactly(
                        ".nojekyll", "index.html", "pr-preview/pr-1/index.html", "pr-preview/pr-12/index.html");
        assertThat(top.in("origin").run("git", "show", "gh-pages:index.html")).isEqualTo("two");

        runner.run(DEPLOY, "close", 1);
        assertThat(published()).containsExactly(".nojekyll", "index.html", "pr-preview/pr-12/index.html");
        assertThat(temp.resolve("github/comment-1")).doesNotExist();
        assertThat(files.read("github/comment-12")).endsWith("First review");
        assertThat(files.read("github/builds").lines()).hasSize(6);
        assertThat(runner.run("git", "status", "--short")).isEmpty();
    }

    @Test
    void publishingMainKeepsTheDomainAndClearsAPreviewWhoseClosingWentUnseen() {
        files.with("one/CNAME", "docs.example.org");
        runner.run(DEPLOY, "main", "../one");
        runner.run(DEPLOY, "preview", 3, "../two", "../review.md");
        files.with("github/closed-3", "");
        runner.run(DEPLOY, "main", "../two");
        assertThat(published()).containsExactly(".nojekyll", "CNAME", "index.html");
        assertThat(temp.resolve("github/comment-3")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"legacy main:/", "legacy gh-pages:/docs", "workflow gh-pages:/", "workflow null:null"})
    void warnsInsteadOfLinkingWhenPagesServesSomethingElse(String source) {
        files.with("github/pages", "https://docs.example.org/ " + source);
        assertThatNoPreviewIsPromised();
    }

    @Test
    void warnsInsteadOfLinkingWhenPagesIsOff() {
        top.run("rm", "github/pages");
        assertThatNoPreviewIsPromised();
    }

    private void assertThatNoPreviewIsPromised() {
        assertThat(runner.run(DEPLOY, "preview", 1, "../two", "../review.md"))
                .contains("::warning::GitHub Pages does not serve the branch gh-pages");
        assertThat(files.read("github/comment-1"))
                .contains("There is no preview", "Settings, Pages", "First review")
                .doesNotContain("https://");
        assertThat(published()).contains("pr-preview/pr-1/index.html");
        assertThat(temp.resolve("github/builds")).doesNotExist();
    }

    @Test
    void linksToPagesLeadToThePreviewIfThereIsOne() {
        files.with("temp/review.md", "- [A \\[b\\](./c)](./a%20b.html): edited\n");
        runner.run("git", "switch", "--quiet", "--create", "topic");
        runner.commit().run("git", "switch", "--quiet", "-");
        runner.run("git", "-c", "user.name=A", "-c", "user.email=a@invalid", "merge", "--no-ff", "--no-edit", "topic");
        runner.with("RUNNER_TEMP", temp.resolve("temp"))
                .with("GITHUB_STEP_SUMMARY", temp.resolve("summary"))
                .run("bash", "-ec", WorkflowTest.script("build", "Write the review"));
        String plain = "- A \\[b\\](./c): edited\n\nFrom the [build]";
        assertThat(files.read("summary")).startsWith(plain);

        runner.run(DEPLOY, "preview", 1, "../two", "review.md");
        assertThat(files.read("github/comment-1"))
                .contains("- [A \\[b\\](./c)](https://docs.example.org/pr-preview/pr-1/a%20b.html): edited\n");
        top.run("rm", "github/pages");
        runner.run(DEPLOY, "preview", 1, "../two", "review.md");
        assertThat(files.read("github/comment-1")).contains(plain);
    }

    @Test
    void aRefusedBuildIsOnlyAWarning() {
        files.with("github/busy", "");
        assertThat(runner.run(DEPLOY, "preview", 1, "../two", "../review.md"))
                .contains("::warning::GitHub Pages refused to build now");
        assertThat(files.read("github/comment-1")).contains("[Preview]");
    }

    @Test
    void aReviewOfAnyLengthFitsItsComment() {
        files.with("review.md", "é, a line\n".repeat(20_000));
        runner.run(DEPLOY, "preview", 1, "../two", "../review.md");
        assertThat(files.read("github/comment-1"))
                .hasSizeBetween(50_000, 65_535)
                .contains("[Preview]", "The end of this review is left out")
                .endsWith("\né, a line\n");
    }

    @Test
    void aNameThatArtifactsRefuseKeepsItsAddress() {
        String name = "a: b/Why <events> | *?.html";
        files.with("build/_site/index.html", "")
                .with("build/_site/.cuebook-files", "")
                .with("build/_site/" + name, "");
        top.in("build").run("bash", "-ec", WorkflowTest.script("build", "Pack the site"));
        top.run("mv", "build/site.tar", runner.folder());
        runner.run("bash", "-ec", WorkflowTest.script("publish", "Unpack the site"));
        runner.run(DEPLOY, "main", "_site");
        assertThat(published()).containsExactly(".nojekyll", name, "index.html");
    }

    @Test
    void deploysThatOverlapLoseNothing() {
        List<Shell> runners = IntStream.range(0, 4)
                .mapToObj(number -> runner("runner " + number))
                .toList();
        List<CompletableFuture<String>> deploys = IntStream.range(0, 4)
                .mapToObj(number -> CompletableFuture.supplyAsync(
                        () -> number == 0
                                ? runners.get(0).run(PUBLISH, "main", "../two")
                                : runners.get(number).run(PUBLISH, "preview", number, "../two"),
                        task -> new Thread(task).start()))
                .toList();
        deploys.forEach(CompletableFuture::join);
        assertThat(runner.run(PUBLISH, "list")).isEqualTo("1\n2\n3\n");
        assertThat(published()).contains("index.html");
    }

    @Test
    void changesNothingWhenThereIsNothingToDoOrItMayNot() {
        runner.run(PUBLISH, "close", 5);
        assertThat(runner.attempt(PUBLISH, "close", "../x").status()).isEqualTo(2);
        assertThat(runner.attempt(PUBLISH, "main", "../github").out()).contains("has no index.html");
        files.with("origin/hooks/pre-receive", "#!/bin/sh\necho protected; exit 1\n");
        top.run("chmod", "+x", "origin/hooks/pre-receive");
        Cli refused = runner.attempt(PUBLISH, "main", "../one");
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.out()).contains("remote: protected", "contents: write");
        assertThat(top.in("origin").run("git", "branch", "--list", "gh-pages")).isEmpty();
    }

    @Test
    void anOlderWorkflowGetsTheSameReview() {
        String java = Cli.shellLine(Cli.command());
        files.with("cuebook", "#!/bin/sh\nexec " + java + " \"$@\"\n");
        top.run("chmod", "+x", "cuebook");
        Shell source = top.in("source");
        files.with("source/review.md", "");
        assertThat(source.run(REVIEW, "../cuebook", ".", "HEAD"))
                .startsWith("### The site builds.")
                .doesNotContain("#### Pages");
        source.run("rm", "review.md");

        Cli.run("init", source.folder());
        source.commit();
        files.edit("source/content/README.md", "first: {event: placed}", "first: {event: shipped}");
        assertThat(source.run(REVIEW, "../cuebook", ".", "HEAD"))
                .containsSubsequence(
                        "### The build fails",
                        "| placed-first | failed |",
                        "#### What breaks whom",
                        "Breaking for players and consumers",
                        "`placed-first`: check `first`");
    }
}
