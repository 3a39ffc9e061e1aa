package dev.cuebook.starter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Needs;
import dev.cuebook.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StarterTest {
    @TempDir
    Path temp;

    private Cli build() {
        return Cli.run("build", temp, "--out", temp.resolve("_site"), "--strict");
    }

    @Test
    void writesAProjectThatBuildsAndKeepsWhatIsThere() {
        var folder = new Folder(temp).with("cuebook.yml", "title: Mine\n");
        assertThat(Cli.run("init", temp).out()).contains("kept  " + temp.resolve("cuebook.yml"));
        assertThat(folder.read("cuebook.yml")).isEqualTo("title: Mine\n");
        assertThat(folder.read(".gitignore")).contains("_site");
        assertThat(build().status()).isZero();
        assertThat(Cli.run("check", temp.resolve("events.jsonl"), "--spec", temp, "--strict")
                        .status())
                .isZero();
        assertThat(Cli.run("init", temp).out()).doesNotContain("wrote");
    }

    /** The blocks come from the manual itself, so that it cannot drift from the product. */
    @Test
    void theManualsRequirementFailsAndThenPasses() {
        String section = new Folder(Path.of("content/guide"))
                .read("specify.md")
                .split("\n## Add a requirement\n")[1]
                .split("\n## ")[0];
        List<String> blocks = Pattern.compile("(?s)````markdown\n(.*?)````")
                .matcher(section)
                .results()
                .map(block -> block.group(1))
                .toList();
        Cli.run("init", temp);
        var project = new Folder(temp);

        project.with("content/README.md", project.read("content/README.md") + "\n" + blocks.get(0));
        Cli failing = build();
        assertThat(failing.status()).isEqualTo(1);
        assertThat(failing.out()).contains("[shipped-once]");
        assertThat(Jsoup.parse(project.read("_site/index.html"))
                        .select("#shipped-once")
                        .text())
                .contains("Failed");

        project.with("content/README.md", project.read("content/README.md") + "\n" + blocks.get(1));
        assertThat(build().status()).isZero();
        assertThat(Jsoup.parse(project.read("_site/index.html"))
                        .select("#shipped-once")
                        .text())
                .contains("Passed");
    }

    @Test
    void writesTheWorkflowAloneWithCuebooksAddress() throws IOException {
        assertThat(Cli.run("init", temp, "--from", "https://example.org/x").err())
                .contains("owner/name");
        assertThat(Cli.run("init", temp, "--workflow", "--from", "example/cuebook@v1.2")
                        .out())
                .doesNotContain("set CUEBOOK");
        assertThat(new Folder(temp).read(Starter.WORKFLOW))
                .contains("CUEBOOK: \"example/cuebook\"", "CUEBOOK_REF: \"v1.2\"");
        try (Stream<Path> files = Files.list(temp)) {
            assertThat(files).containsExactlyInAnyOrder(temp.resolve(".github"), temp.resolve(".gitignore"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "README.md, .",
        "docs/a.md, docs",
        "docs/logo.png, .",
        "docs/a.md content/a.md, .",
        "docs/a.md index.html, .",
        "docs/a.md web/site/index.html, web/site",
        "docs/a.md node_modules/a/index.html, docs",
        "index.html a/b/cuebook.yml spec/cuebook.yml, spec"
    })
    void theWorkflowBuildsTheSitesFolder(String files, String site) {
        var folder = new Folder(temp);
        Stream.of(files.split(" ")).forEach(file -> folder.with(file, "window.$docsify = {}"));
        Cli.run("init", temp, "--workflow");
        assertThat(folder.read(Starter.WORKFLOW)).contains("PROJECT: \"" + site + "\"");
    }

    @Test
    void ignoresTheSiteOnceAndNamesOtherPublishers() {
        var folder = new Folder(temp)
                .with(".gitignore", "café\r\ntarget")
                .with(".github/workflows/docs.yaml", "- run: mkdocs gh-deploy")
                .with(".github/workflows/pages.yml", "- uses: peaceiris/actions-gh-pages@v4")
                .with(".github/workflows/test.yml", "- run: make # not for gh-pages");
        Cli.run("init", temp, "--workflow");
        assertThat(Cli.run("init", temp, "--workflow").out())
                .contains("docs.yaml also", "pages.yml also")
                .doesNotContain("test.yml", "site.yml also");
        assertThat(folder.read(".gitignore")).isEqualTo("café\r\ntarget\r\n_site/\r\n");
    }

    @Test
    void keepsTheExceptionsOfAGitignore() {
        var folder = new Folder(temp).with(".gitignore", "_site/*\n!_site/CNAME\n");
        Cli.run("init", temp, "--workflow");
        assertThat(folder.read(".gitignore")).isEqualTo("_site/*\n!_site/CNAME\n");
    }

    @Test
    void aGitignoreThatCannotBeWrittenDoesNotFailTheWorkflow() {
        new Folder(temp).with(".gitignore/a", "");
        Cli init = Cli.run("init", temp, "--workflow");
        assertThat(init.status()).isZero();
        assertThat(init.out()).contains("have git ignore _site/ yourself");
    }

    @Test
    void takesCuebooksAddressFromItsCloneWithoutAnyPassword() {
        Shell clone = new Shell(temp).commit();
        clone.run("git", "remote", "add", "origin", "git@github.com:example/cuebook.git");
        assertThat(ToolRepository.ofClone(temp)).isEmpty();
        new Folder(temp).with(".github/deploy", "");
        assertThat(ToolRepository.ofClone(temp)).contains(new ToolRepository("example/cuebook", ""));
        clone.run("git", "remote", "set-url", "origin", "https://user:word@github.com/example/cue.book");
        assertThat(ToolRepository.ofClone(temp)).contains(new ToolRepository("example/cue.book", ""));
        clone.run("git", "remote", "set-url", "origin", "https://example.org/github.com/example/cuebook");
        assertThat(ToolRepository.ofClone(temp)).isEmpty();
    }

    @Test
    void aClonePinsItsLastPublishedCommit() {
        Shell clone = new Shell(new Folder(temp).with(".github/deploy", "").path()).commit();
        String published = clone.run("git", "rev-parse", "HEAD").strip();
        clone.run("git", "remote", "add", "origin", "git@github.com:example/cuebook.git");
        clone.run("git", "update-ref", "refs/remotes/origin/HEAD", published);
        clone.commit();
        assertThat(ToolRepository.ofClone(temp)).contains(new ToolRepository("example/cuebook", published));
    }

    @ParameterizedTest
    @CsvSource({
        "'', '', , @v1.2",
        "a/b, '', , a/b@v1.2",
        "a/b, 12ab, , a/b@12ab",
        "a/b, 12ab, a/b, a/b@12ab",
        "a/b, 12ab, c/d, c/d@v1.2",
        "a/b, 12ab, a/b@main, a/b@main"
    })
    void theWorkflowIsPinned(String repository, String commit, String from, String expected) {
        ToolRepository pinned = new ToolRepository(repository, commit).pinned(from, "1.2");
        assertThat(pinned.repository() + "@" + pinned.ref()).isEqualTo(expected);
    }

    @Test
    void theSmallDriverRunsTheManualsScenarioAndShowsItsFaults() {
        Needs.program("node");
        String block = new Folder(Path.of("content/guide"))
                .read("steps.md")
                .split("\n## A small driver\n")[1]
                .split("````(markdown)?")[1];
        Cli.run("init", temp);
        var project = new Folder(temp);
        project.with("content/README.md", project.read("content/README.md") + block);
        assertThat(Cli.run("init", temp, "--driver", "steps").out()).contains("node drivers/steps/driver.mjs");
        String driver = "node '" + temp.resolve("drivers/steps/driver.mjs") + "'";

        Cli sound = Cli.run("test", temp, "--player", driver, "--strict");
        assertThat(sound.status()).as(sound.out()).isZero();
        project.edit("drivers/steps/driver.mjs", "\"placed\", { order, total }", "\"placed\", { order, total: 0 }");
        assertThat(Cli.run("init", temp, "--driver", "steps").out()).doesNotContain("wrote");
        Cli faulty = Cli.run("test", temp, "--player", driver);
        assertThat(faulty.status()).isEqualTo(1);
        assertThat(faulty.out()).contains("[reports-shipping]");
    }

    @Test
    void theWebDriverRunsFromWhereItIsWritten() throws IOException {
        Needs.chromium();
        Path packages = Path.of("drivers/web/node_modules").toAbsolutePath();
        assumeTrue(Files.isDirectory(packages), "needs npm ci --prefix drivers/web");
        Cli.run("init", temp, "--driver", "web");
        Path written = temp.resolve("drivers/web");
        assertThat(written.resolve("package-lock.json"))
                .hasSameTextualContentAs(Path.of("drivers/web/package-lock.json"));
        assertThat(written.resolve(".gitignore")).hasContent("node_modules/");
        assertThat(written).isDirectoryNotContaining("glob:**/{node_modules,tsconfig.json,*.test.js}");

        Files.createSymbolicLink(written.resolve("node_modules"), packages);
        String driver = "node '" + written.resolve("driver.js") + "'";
        Cli test = Cli.run("test", "--player", driver, "--tags", "@first-heartbeat");
        assertThat(test.status()).as(test.out() + test.err()).isZero();
    }

    @Test
    void refusesAnUnknownDriverAndTwoPartsAtOnce() {
        assertThat(Cli.run("init", temp, "--driver", "wep").err()).contains("one of web, steps");
        assertThat(Cli.run("init", temp, "--driver", "web", "--workflow").err()).contains("one after the other");
        assertThat(temp).isEmptyDirectory();
    }

    @Test
    void saysWhereTheWorkflowBelongsAndWhatStandsInTheWay() {
        new Shell(new Folder(temp).with("file", "").path()).commit();
        assertThat(Cli.run("init", temp.resolve("docs")).out()).contains("only the workflows at a repository's top");
        Cli blocked = Cli.run("init", temp.resolve("file"));
        assertThat(blocked.status()).isEqualTo(2);
        assertThat(blocked.err()).contains("is a file, where a folder is needed");
    }
}
