package dev.cuebook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Shell;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiffCommandTest {
    private static final String PAGE = "content/README.md";
    private static final String SCHEMA = "{\"$schema\": \"http://json-schema.org/draft-07/schema#\", \"maximum\": 10}";

    @TempDir
    Path temp;

    private Shell repository;
    private Folder project;

    @BeforeEach
    void commitAProjectInASubfolder() {
        repository = new Shell(new Folder(temp.resolve("a repository"))
                        .with("notes.txt", "")
                        .path())
                .commit();
        project = new Folder(repository.folder().resolve("the docs"));
        Cli.run("init", project.path());
        repository.commit();
    }

    private Cli diff(String revision, String... options) {
        return Cli.run(Stream.concat(Stream.of("diff", revision, project.path()), Stream.of(options))
                .toArray());
    }

    @Test
    void comparesUncommittedFilesAndLeavesTheRepositoryAlone() {
        assertThat(diff("HEAD").out()).startsWith("No changes to the specification since HEAD");
        int line = project.edit(PAGE, "**MUST** begin", "**SHOULD** begin");
        assertThat(diff("main").out())
                .contains(
                        "Breaking for consumers\n  placed-first: level changed from MUST to SHOULD",
                        "README.md:" + line + ": warning");
        assertThat(repository.run("git", "status", "--short")).isEqualTo(" M \"the docs/content/README.md\"\n");
    }

    @Test
    void reportsEventsAndWhereAnEventKeepsItsTime() {
        project.edit(PAGE, "    shipped:", "    sent:");
        project.edit(PAGE, "  time: at", "  time: at\n  time-unit: s");
        assertThat(diff("HEAD").out())
                .contains("sent: event added", "shipped: event removed", "spec.time-unit: changed from ms to s");
    }

    @Test
    void allowingOnlyEventsIsAChangeButWritingTheDefaultIsNone() {
        project.edit(PAGE, "  time: at", "  time: at\n  only-events: false");
        assertThat(diff("HEAD").out()).contains("No changes");
        project.edit(PAGE, "only-events: false", "only-events: true");
        assertThat(diff("HEAD").out()).contains("spec.only-events: changed from false to true");
    }

    @Test
    void reportsHowEventsAreDecoded() {
        project.edit(
                PAGE,
                "  time: at",
                "  time: at\n  derive: {late: event.at > 5, id: \"'a b' + event.order\", old: event.at}");
        assertThat(diff("HEAD").out()).contains("spec.derive.late: added as event.at > 5");
        repository.commit();
        project.edit(PAGE, "event.at > 5", "event.at>5");
        assertThat(diff("HEAD").out()).contains("No changes");

        project.edit(PAGE, "'a b'", "'ab'");
        project.edit(
                PAGE, ", old: event.at}", "}\n  batch: events\n  opens-session: placed\n  events-in-responses: true");
        assertThat(diff("HEAD").out())
                .contains(
                        "spec.derive.id: changed from 'a b' + event.order to 'ab' + event.order",
                        "spec.derive.old: removed",
                        "spec.batch: changed from none to events",
                        "spec.opens-session: changed from none to placed",
                        "spec.events-in-responses: changed from false to true");
    }

    @Test
    void aFirstSpecificationBreaksNoOne() {
        Cli result = diff("HEAD~1", "--strict");
        assertThat(result.status()).isZero();
        assertThat(result.out())
                .contains("There was no specification at HEAD~1", "placed-first: new MUST")
                .doesNotContain("Breaking");
    }

    @Test
    void aRemovedSpecificationIsAWarningAndNoneAtAllARefusal() {
        project.with(PAGE, "# Nothing\n");
        assertThat(diff("HEAD").out()).contains("placed-first: MUST removed", "the whole specification was removed");
        assertThat(diff("HEAD~1").out()).contains("schemas/order.json: schema added");
        repository.run("git", "rm", "-r", "the docs/schemas");
        assertThat(diff("HEAD~1").status()).isEqualTo(2);
        assertThat(diff("HEAD~1").err()).contains("has no specification, now or at HEAD~1");
    }

    @Test
    void withoutASpecificationComparesTheSchemas() {
        project.with(PAGE, "# Nothing\n");
        repository.commit();
        project.edit("schemas/order.json", "\"minimum\": 0", "\"minimum\": 1");
        assertThat(diff("HEAD").out())
                .contains("Breaking for players\n  total in schemas/order.json: minimum changed from 0 to 1");
    }

    @ParameterizedTest
    @CsvSource({"content/api/a.json, true", "content/api/a.json, false", "schemas/a.json, true"})
    void comparesEveryPublishedSchema(String file, boolean withSpecification) {
        if (!withSpecification) {
            project.with(PAGE, "# Nothing\n");
        }
        project.with(file, SCHEMA);
        repository.commit();
        project.edit(file, "10", "5");
        assertThat(diff("HEAD").out())
                .startsWith("1 change")
                .contains("Breaking for players\n", " in " + file + ": max");
        repository.run("git", "rm", "--force", "the docs/" + file);
        assertThat(diff("HEAD").out()).contains(file + ": schema removed");
    }

    @Test
    void aPlainFolderHasItsSchemasComparedButNotTheCopiesInItsSite() {
        project = new Folder(repository.folder().resolve("plain"))
                .with("README.md", "# Home")
                .with("api/order", SCHEMA);
        Cli.run("build", project.path(), "--out", project.path().resolve("public"));
        repository.commit();
        project.edit("api/order", "10", "5");
        project.with("api/broken.json", SCHEMA + ",");
        assertThat(diff("HEAD").out())
                .startsWith("1 change")
                .contains(" in api/order: max", "api/broken.json was not compared");
    }

    @Test
    void eachDefinitionIsComparedOnceWhetherOrNotItIsReferredTo() {
        project.with("schemas/a.json", """
                {"properties": {"a": {"$ref": "#/$defs/a"}}, "$defs": {"a": {"maximum": 10}, "b": {"maximum": 20}}}""");
        repository.commit();
        project.edit("schemas/a.json", "10", "5");
        project.edit("schemas/a.json", "20", "5");
        assertThat(diff("HEAD").out()).startsWith("2 changes").contains("in schemas/a.json#/$defs/b: maximum");
    }

    @ParameterizedTest
    @CsvSource({"content/a.json, a.json", "api/a.json, ../api/a.json#/maximum", "api/a.json, /api/a.json"})
    void aSchemaThatAPageShowsIsComparedThoughItDoesNotDeclareItself(String file, String address) {
        project.with(file, "{\"maximum\": 10}").with("content/a.md", "[A](" + address + " ':schema')\n");
        repository.commit();
        project.edit(file, "10", "5");
        assertThat(diff("HEAD").out()).contains("Breaking for players\n", " in " + file + ": max");
    }

    @Test
    void aFileThatGainsOrLosesItsDeclarationIsNeitherAddedNorRemoved() {
        project.with("content/a.json", "{\"maximum\": 20}");
        repository.commit();
        project.with("content/a.json", SCHEMA);
        assertThat(diff("HEAD").out()).contains("Breaking for players\n", "from 20 to 10");
        repository.commit();
        project.with("content/a.json", "{\"maximum\": 10}");
        assertThat(diff("HEAD").out()).startsWith("No changes");
    }

    @Test
    void aDefinitionThatChangesAsItGetsItsFirstReferenceIsCompared() {
        project.with("schemas/a.json", "{\"$defs\": {\"a\": {\"maximum\": 10}}}");
        repository.commit();
        project.with("schemas/a.json", """
                {"properties": {"a": {"$ref": "#/$defs/a"}}, "$defs": {"a": {"maximum": 5}}}""");
        assertThat(diff("HEAD").out()).contains("in schemas/a.json#/$defs/a: maximum");
    }

    @Test
    void withNoSpecificationASchemaThatTheChangeMakesUnreadableFails() {
        project = new Folder(repository.folder().resolve("plain")).with("a.json", SCHEMA);
        repository.commit();
        project.with("a.json", SCHEMA + ",");
        assertThat(diff("HEAD").status()).isEqualTo(2);
    }

    @Test
    void anExampleThatLooksLikeAReferenceIsNotFollowed() {
        project.edit("schemas/order.json", "{", "{\"examples\": [{\"$ref\": \"gone.json\"}],");
        assertThat(diff("HEAD").out()).startsWith("No changes");
    }

    @Test
    void aSchemaOfEventsIsComparedOnceAndMayMove() {
        project.edit("schemas/order.json", "\"minimum\": 0", "\"minimum\": 1");
        assertThat(diff("HEAD").out()).startsWith("1 change");
        repository.commit().run("git", "mv", "the docs/schemas/order.json", "the docs/schemas/sale.json");
        project.with(PAGE, project.read(PAGE).replace("order.json", "sale.json"));
        assertThat(diff("HEAD").out()).startsWith("No changes");
    }

    @Test
    void threeDotsLeaveOutWhatHappenedOnTheOtherBranch() {
        repository.run("git", "branch", "topic");
        project.edit(PAGE, "begin with", "open with");
        repository.commit().run("git", "switch", "--quiet", "topic");
        assertThat(diff("main").out()).contains("reworded");
        assertThat(diff("main...").out()).startsWith("No changes");
    }

    @Test
    void saysWhyARevisionCannotBeRead() {
        assertThat(diff("mian").err()).contains("git has no revision mian; did you mean main?");
        assertThat(diff("HEAD~1..main").err()).contains("name one revision");
        assertThat(Cli.run("diff", "--", "--all", project.path()).err()).contains("git has no revision --all");

        new Shell(temp)
                .run("git", "clone", "--quiet", "--depth=1", repository.folder().toUri(), "shallow");
        assertThat(Cli.run("diff", "HEAD~1", temp.resolve("shallow/the docs")).err())
                .contains("shallow clone", "fetch-depth");

        Cli.run("init", temp.resolve("loose"));
        Cli outside = Cli.run("diff", "HEAD", temp.resolve("loose"));
        assertThat(outside.status()).isEqualTo(2);
        assertThat(outside.err()).contains("is not in a git repository");

        Object[] command =
                Stream.concat(Cli.command().stream(), Stream.of("diff", "HEAD")).toArray();
        assertThat(repository.in("the docs").with("PATH", temp).attempt(command).out())
                .contains("takes git; install it");
    }

    @Test
    void namesTheSideThatIsBroken() {
        project.edit("schemas/order.json", "{", "{,");
        assertThat(diff("HEAD").err()).startsWith("cuebook: schemas/order.json:1: invalid JSON");
        repository.commit();
        project.edit("schemas/order.json", "{,", "{");
        assertThat(diff("HEAD").err()).contains("the specification at HEAD cannot be read: schemas/order.json:1");
    }

    @Test
    void theSettingsGiveTheWarningItsLevel() {
        project.edit("schemas/order.json", "\"minimum\": 0", "\"minimum\": 1");
        project.with("cuebook.yml", "rules: {breaking-change: error}\n");
        assertThat(diff("HEAD").status()).isEqualTo(1);
        assertThat(diff("HEAD", "--format", "github").out()).contains("::error file=", "minimum changed from 0 to 1");
    }

    @Test
    void textStaysTextInEveryFormat() {
        project.edit(PAGE, "begin with", "\\<img src=x> \\[a](b) @team with");
        project.edit("schemas/order.json", "\"total\"", "\"<b>`x\\n# y\": {}, \"total\"");
        assertThat(diff("HEAD", "--format", "markdown").out())
                .contains(
                        "<del>begin</del><ins>\\<img src=x\\> \\[a\\](b) @\u2060team</ins>",
                        "- `<b>'x?# y` in placed, shipped");
        Element page = Jsoup.parse(diff("HEAD", "--format", "html").out());
        assertThat(page.select("li img, li code b")).isEmpty();
        assertThat(page.select("ins").text()).isEqualTo("<img src=x> [a](b) @team");
    }

    @Test
    void aLongListIsCutToFitAComment() {
        project.with(
                PAGE,
                project.read(PAGE)
                        + IntStream.range(0, 900)
                                .mapToObj(i -> "\nAn order MAY have the mark " + i + ". {#mark-" + i + "}\n")
                                .collect(Collectors.joining()));
        assertThat(diff("HEAD", "--format", "markdown").out())
                .hasSizeLessThan(31_000)
                .containsPattern("And \\d+ more");
    }
}
