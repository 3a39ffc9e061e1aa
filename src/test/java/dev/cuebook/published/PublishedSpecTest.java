package dev.cuebook.published;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cuebook.api.Cuebook;
import dev.cuebook.api.Verdict;
import dev.cuebook.finding.Limit;
import dev.cuebook.report.EarlierReport;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.InProcessDriver;
import dev.cuebook.text.Json;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class PublishedSpecTest {
    private static final String HEAVY = "{\"type\": \"sent\", \"weight\": 9, \"size\": 9}";
    private static final String HOME = """
            ---
            spec: {name: Parcels, version: 2, type: type, events: {sent: ../../model/sent.json}}
            ---

            # Parcels

            [Weight](../../notes/rules.md ':include :fragment=weight')

            [Size](size.md ':include')
            """;
    private static final String NOTES = """
            A SECRET before.

            SECRET /// [weight] SECRET
            A parcel **MUST** be light. {#light}

            ```yaml check
            matches: {fields: {weight: {$ref: weight.json}}}
            ```
            SECRET /// [weight]

            A SECRET after.
            """;
    private static final String SIZE = """
            ---
            spec: false
            ---
            A parcel **SHOULD** be small. {#small}

            ```yaml check
            matches: {fields: {size: {maximum: 5}}}
            ```
            """;

    @TempDir
    Path temp;

    private Host host;
    private Folder project;

    @BeforeEach
    void writeAProjectAndStartAHost() throws IOException {
        host = Host.of(temp.resolve("host"));
        project = new Folder(temp.resolve("project"))
                .with("content/README.md", "# Home\n\nSECRET [Other](../model/other.json ':schema')")
                .with("content/the spec/README.md", HOME)
                .with("content/the spec/size.md", SIZE)
                .with("content/the spec/more (é).md", "# More")
                .with("content/the spec/draft.md", "---\nspec: false\n---\nSECRET")
                .with("content/the spec/_navbar.md", "- SECRET")
                .with("content/the spec/.hidden.md", "SECRET")
                .with("notes/rules.md", NOTES)
                .with("model/sent.json", "{\"properties\": {\"type\": {}, \"weight\": {}, \"size\": {}}}")
                .with("model/other.json", "{\"title\": \"SECRET\", \"properties\": {\"a\": {}}}")
                .with("schemas/weight.json", "{\"maximum\": 5}")
                .with("schemas/notes.txt", "SECRET")
                .with("schemas/notes.yml", "note: SECRET")
                .with("cuebook.yml", "# SECRET\ntitle: Post");
    }

    @AfterEach
    void stopTheHost() {
        host.close();
    }

    private static Cli check(Object spec, Object... options) {
        return Cli.runWithInput(
                HEAVY,
                Stream.concat(Stream.of("check", "-", "--spec", spec), Stream.of(options))
                        .toArray());
    }

    private static void assertRefused(Object spec, String cause) {
        Cli run = check(spec);
        assertThat(run.status()).as(run.out() + run.err()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(cause).doesNotContain("Exception", "bug");
    }

    /** A JSON report without what tells a site from its folder. */
    private static String verdicts(Cli run, Path folder) {
        assertThat(run.status()).as(run.err()).isLessThan(2);
        var report = (ObjectNode) run.json();
        report.withObjectProperty("spec").remove(List.of("origin", "address"));
        report.get("findings").forEach(finding -> ((ObjectNode) finding).remove("url"));
        return run.status() + report.toPrettyString().replace(folder + "/", "");
    }

    @Test
    void aSiteCarriesWhatItsSpecificationIsReadFromAndNothingElse() {
        String site = host.publish(project.path(), "docs");
        String carried = new Folder(host.folder()).read("docs/" + SpecFile.PATH);
        assertThat(carried).doesNotContain("SECRET", temp.toString(), "127.0.0.1");
        assertThat(Json.MAPPER.readTree(carried).get("files").propertyNames())
                .containsExactly(
                        "content/the spec/README.md",
                        "content/the spec/more (é).md",
                        "content/the spec/size.md",
                        "model/sent.json",
                        "notes/rules.md",
                        "schemas/weight.json");
        assertThat(verdicts(check(site, "--format", "json"), project.path()))
                .contains("(notes/rules.md:4)", "small")
                .isEqualTo(verdicts(check(project.path(), "--format", "json"), project.path()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void aSiteCarriesNoNoteThatItsPagesDoNotShow(String lineBreak) {
        String home = HOME.replace("spec: {", "# SECRET\nowner: SECRET\nspec: {")
                        .replace("}}\n", "}} # SECRET\nreviewers:\n  - SECRET\n")
                + """

                [//]: # (SECRET)

                > [comment]: <> "SECRET"

                [Menu](_navbar.md ':include :fragment=shown')

                [Code](../../notes/deep.md ':include :type=code')

                A parcel **MAY** say
                [this]: # (in a sentence) {#said}
                """;
        project.with("content/the spec/README.md", home.replace("\n", lineBreak))
                .with("notes/deep.md", "[a]: b\n\n" + ">".repeat(1000))
                .with("content/the spec/more (é).md", "---\nowner: SECRET\n---\n---\nspec: {}\n---\n")
                .with("content/the spec/_navbar.md", "- SECRET\n/// [shown]\n- Shown\n/// [shown]\n")
                .edit("content/the spec/size.md", "spec: false", "spec: false\nowner: SECRET");
        project.edit("notes/rules.md", "```\nSECRET", "```\n\n[//]: # (SECRET)\nSECRET");
        String site = host.publish(project.path(), "docs");
        assertThat(new Folder(host.folder()).read("docs/" + SpecFile.PATH))
                .doesNotContain("SECRET")
                .contains("in a sentence");
        assertThat(verdicts(check(site, "--format", "json"), project.path()))
                .isEqualTo(verdicts(check(project.path(), "--format", "json"), project.path()));
        assertThat(Cli.run("explain", "--spec", site).out())
                .isEqualTo(Cli.run("explain", "--spec", project.path()).out());
    }

    @ParameterizedTest
    @ValueSource(strings = {"spec: {name: 'Parcels #1'", "title: &name 'Parcels #1'\nspec: {name: *name"})
    void frontMatterKeepsWhatTheSpecificationNeeds(String start) {
        project.edit("content/the spec/README.md", "spec: {name: Parcels", start);
        assertThat(check(host.publish(project.path(), "docs")).out()).contains("Specification: Parcels #1, version 2");
    }

    @Test
    void aSiteCarriesTheFilesThatLeadToAMessage() {
        project.with("api/post.yaml", "asyncapi: 3.0.0\ncomponents: {messages: {sent: {$ref: sent.yaml}}}")
                .with("api/sent.yaml", "payload: {required: [stamp]}")
                .edit(
                        "content/the spec/README.md",
                        "../../model/sent.json",
                        "'../../api/post.yaml#/components/messages/sent'");
        assertThat(verdicts(check(host.publish(project.path(), "docs"), "--format", "json"), project.path()))
                .contains("stamp is missing");
    }

    @Test
    void aSchemaMayBeAPartOfAnApiDocumentInYaml() {
        project.with("schemas/post.yaml", """
                        openapi: 3.0.3
                        components:
                          schemas:
                            Sent:
                              properties: {type: {}, weight: {}, size: {$ref: ../api/size.yaml}}
                        """)
                .with("api/size.yaml", "{type: integer, maximum: 9, exclusiveMaximum: true}")
                .edit(
                        "content/the spec/README.md",
                        "../../model/sent.json",
                        "'../../schemas/post.yaml#/components/schemas/Sent'");
        assertThat(verdicts(check(host.publish(project.path(), "docs"), "--format", "json"), project.path()))
                .contains("size is 9; it must have an exclusive maximum")
                .isEqualTo(verdicts(check(project.path(), "--format", "json"), project.path()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "examples/mcp",
                "src/test/resources/releases/9b43f62/shop",
                "src/test/resources/releases/9b43f62/rpc"
            })
    void aSiteRunsTheFeaturesOfItsFolder(String folder) {
        Path copy = temp.resolve("copy");
        Stream.of("content", "schemas")
                .filter(part -> Path.of(folder, part).toFile().exists())
                .forEach(part -> new Folder(copy).withCopy(part, Path.of(folder, part)));
        String site = host.publish(copy, "docs");
        assertThat(verdicts(Cli.run("test", "--spec", site, "--format", "json"), copy))
                .isEqualTo(verdicts(Cli.run("test", copy, "--format", "json"), copy));
    }

    @Test
    void everyCommandUsesThePlayerThatTheSiteDeclares() {
        var own = new Folder(temp.resolve("own")).withOwnProject();
        own.edit("content/monitoring/README.md", "name: Player monitoring", "name: Ours");
        own.edit("content/monitoring/player.md", "every 30s", "every 29s");
        String site = host.publish(own.path(), "docs");

        assertThat(verdicts(Cli.run("test", site, "--fault", "tracks", "--format", "json"), own.path()))
                .isEqualTo(verdicts(
                        Cli.run("test", "--spec", own.path(), "--fault", "tracks", "--format", "json"), own.path()));
        assertThat(Cli.run("simulate", "--spec", site).out())
                .isEqualTo(Cli.run("simulate", "--spec", own.path()).out())
                .isNotEqualTo(Cli.run("simulate").out());
        assertThat(Cli.run("explain", "tracks", "--spec", site).out())
                .contains(site + "monitoring/status.html#tracks\n");
        Cli explored =
                InProcessDriver.simulatorOf(own.path(), null).run("explore", "--spec", site, "--runs", 2, "--seed", 1);
        assertThat(explored.out()).as(explored.err()).contains("Specification: Ours, version 1, from " + site);
        assertThat(Cli.run("test", own.path(), "--spec", site).err()).contains("choose one");
    }

    @Test
    void anyAddressWithinASiteLeadsToThatSiteAndNotToTheOneAroundIt() {
        host.publish(project.path(), "docs");
        project.edit("content/the spec/README.md", "version: 2", "version: 1");
        String older = host.publish(project.path(), "docs/v1");
        for (String path : List.of(
                "",
                "/",
                "/index.html",
                "/#/the%20spec/",
                "?a=b",
                "/the spec",
                "/the%20spec/",
                "/the spec/index.html?q=1#light",
                "/the spec/more (é).html",
                "/the%20spec/size",
                "/schemas/weight.html",
                "/conformance",
                "/cuebook/spec.json",
                "/x/../")) {
            assertThat(check(host.url("docs/v1" + path)).out())
                    .as(path)
                    .contains("Parcels, version 1, from " + older + "\n");
        }
        assertThat(check(host.url("docs")).out()).contains("Parcels, version 2");
        assertRefused(host.url("docs/v3/"), "status 404: there is no such site or page");
        assertRefused(host.url("docs/v3/index.html"), "status 404");
        host.folder().resolve("docs/v1").resolve(SpecFile.PATH).toFile().delete();
        assertRefused(older + "the%20spec/", "the site at " + older + " carries no specification");
    }

    @Test
    void aHostThatRedirectsWhatIsMissingDoesNotLeadToAnotherSite() {
        String site = host.publish(project.path(), "docs");
        assertRefused(redirecting("docs/v3", site), "redirects to " + site + ", as a host may do");
        assertRefused(host.url("docs/v3/index.html"), "as a host may do");
        assertRefused(redirecting("docs/pr-7", site + "conformance.html"), "as a host may do");
        assertRefused(redirecting("preview", site + "the%20spec/"), "as a host may do");
        String respelled = redirecting("old/conformance", site + "conformance.html");
        assertThat(check(respelled).out()).contains("from " + site + "\n");
    }

    @Test
    void aSiteThatHasMovedIsLinkedAtItsNewAddress() {
        String site = host.publish(project.path(), "docs");
        String former = host.handle("former", exchange -> {
            exchange.getResponseHeaders()
                    .add("Location", exchange.getRequestURI().getRawPath().replace("former", "docs"));
            Host.answer(exchange, 301, new byte[0]);
        });
        assertThat(check(former).out()).contains("from " + site + "\n");
        assertThat(check(former + "conformance.html").out()).contains("from " + site + "\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"text", "json", "junit", "github", "html", "markdown"})
    void everyFormatNamesTheSpecificationAndLinksToTheRequirement(String format) throws IOException {
        String site = host.publish(project.path(), "docs");
        Path file = temp.resolve("report");
        assertThat(check(site, "--format", format, "--report", file).status()).isOne();
        assertThat(EarlierReport.isIn(file)).isTrue();
        String report = new Folder(temp).read("report").replace("%25", "%").replace("\u2060", "");
        assertThat(Jsoup.parse(report).text() + report).contains(site + "the%20spec/index.html#light");
        assertThat(Jsoup.parse(new Folder(host.folder()).read("docs/the spec/index.html"))
                        .select("#light"))
                .hasSize(1);
        if (format.equals("json")) {
            JsonNode spec = Json.MAPPER.readTree(report).get("spec");
            assertThat(Stream.of("name", "version", "origin", "address")
                            .map(key -> spec.get(key).asString()))
                    .containsExactly("Parcels", "2", "address", site);
        } else {
            assertThat(report).contains("Specification: Parcels, version 2, from " + site);
        }
        assertThat(check(project.path(), "--format", format).out())
                .contains("Parcels", "folder")
                .doesNotContain(temp.getFileName().toString());
        assertThat(Cli.run("build", project.path(), "--out", temp.resolve("out"), "--format", format)
                        .out())
                .contains("Parcels");
    }

    @Test
    void aBrokenReferenceThatNothingUsesIsAsHarmlessAsInTheFolder() {
        project.edit("model/sent.json", "{", "{\"$defs\": {\"idle\": {\"$ref\": \"gone.json\"}}, ");
        assertThat(check(host.publish(project.path(), "docs")).status())
                .isEqualTo(check(project.path()).status());
    }

    @Test
    void theJavaApiJudgesByASite() {
        String site = host.publish(project.path(), "docs");
        Cuebook cuebook = Cuebook.published(URI.create(site));
        assertThatThrownBy(() -> Cuebook.published(URI.create(site + "absent/")))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("404");
        host.close();
        Verdict verdict = cuebook.check(List.of(HEAVY));
        assertThat(verdict.findings())
                .isEqualTo(Cuebook.project(project.path()).check(List.of(HEAVY)).findings());
        assertThat(verdict.linkTo(verdict.findings().get(0)))
                .contains(URI.create(site + "the%20spec/index.html#light"));
        assertThat(Cuebook.monitoring().check(List.of(HEAVY)).toString())
                .contains("Specification: Player monitoring, version 1, bundled with Cuebook");
    }

    @Test
    void aSpecificationThatItsFolderRefusesIsRefused() {
        project.with("content/second.md", "---\nspec: {events: {a: {}}}\n---\n");
        assertRefused(host.publish(project.path(), "two"), "a project has one specification");
        project.with("content/second.md", "").edit("notes/rules.md", "matches", "macthes");
        assertRefused(host.publish(project.path(), "typo"), "notes/rules.md:7");
        project.with("content/the spec/README.md", "# No specification");
        assertRefused(host.publish(project.path(), "none"), "its project has none");
    }

    private String altered(Consumer<ObjectNode> change) {
        var files = new Folder(host.folder());
        var file = (ObjectNode) Json.MAPPER.readTree(files.read("docs/" + SpecFile.PATH));
        change.accept(file);
        files.with("altered/" + SpecFile.PATH, file.toString());
        return host.url("altered");
    }

    @Test
    void aFileThatIsNotAsTheBuildWroteItIsRefused() {
        host.publish(project.path(), "docs");
        assertRefused(altered(file -> file.put("format", 2).remove("files")), "use a newer Cuebook");
        assertRefused(altered(file -> file.put("format", "1")), "is not a specification");
        assertRefused(altered(file -> file.withObjectProperty("files").put("a", 1)), "is not a specification");
        assertRefused(altered(file -> file.putObject("files")), "does not read as it did");
        assertRefused(
                altered(file -> file.withObjectProperty("files").remove("notes/rules.md")), "does not read as it did");
        assertRefused(altered(file -> file.withObjectProperty("files").put("notes", "")), "both a file and a folder");
        for (String name :
                List.of("../a", "a/../../b", "/a", "a\\b", "a//b", "a/", "", ".", "a\0", "a/".repeat(200) + "a")) {
            assertRefused(altered(file -> file.withObjectProperty("files").put(name, "")), "no plain path");
            assertRefused(altered(file -> file.withObjectProperty("pages").put("a", name)), "no plain path");
        }
        assertRefused(
                altered(file -> {
                    for (int i = 0; i < Limit.DOWNLOADED_FILES.max(); i++) {
                        file.withObjectProperty("files").put("f" + i, "");
                    }
                }),
                Limit.DOWNLOADED_FILES.problem());
        new Folder(host.folder()).with("altered/" + SpecFile.PATH, "{\"format\": 1, \"files\": {\"a");
        assertRefused(host.url("altered"), "cut short");
    }

    @Test
    void aDownloadedPageIncludesNoFileOfThisMachine() {
        host.publish(project.path(), "docs");
        String climbing = "../".repeat(20) + project.path().resolve("content/the%20spec/size.md");
        String site = altered(file -> file.withObjectProperty("files")
                .put("content/the spec/README.md", HOME.replace("(size.md", "(" + climbing)));
        assertRefused(site, "does not read as it did");
    }

    @Test
    void aHostThatGivesNoSpecificationIsRefusedWithTheCause() {
        byte[] page = "\n<!doctype html><title>Sign in</title>".getBytes(UTF_8);
        assertRefused(host.handle("login", exchange -> Host.answer(exchange, 200, page)), "an HTML page in place of");
        assertRefused(host.handle("private", exchange -> Host.answer(exchange, 401, page)), "cannot sign in");
        assertRefused(host.handle("down", exchange -> Host.answer(exchange, 503, page)), "status 503");
        assertRefused(
                host.handle("empty", exchange -> Host.answer(exchange, 200, new byte[0])), "is not a specification");
        assertRefused(
                host.handle("large", exchange -> Host.answer(exchange, 200, new byte[Limit.DOWNLOAD_SIZE.max() + 1])),
                Limit.DOWNLOAD_SIZE.problem());
        assertRefused(host.handle("silent", exchange -> exchange.close()), "the answer broke off");
        assertRefused(redirecting("circle", "again"), Limit.REDIRECTS.problem());
        assertRefused(redirecting("local", temp.toUri().toString()), "no http or https address");
        assertRefused(host.url("").replace("//", "//me:word@"), "no name or password");
        assertRefused(host.url("docs").replace("http://", ""), "begins with https://");
        assertRefused("http://", "is not the address of a site");
        host.close();
        assertRefused(host.url("docs"), "no server answers");
    }

    private String redirecting(String path, String location) {
        return host.handle(path, exchange -> {
            exchange.getResponseHeaders().add("Location", location);
            Host.answer(exchange, 302, new byte[0]);
        });
    }

    @Test
    void aRedirectMayNotDropTheEncryption() {
        URI plain = URI.create(host.url(""));
        URI secure = URI.create(host.url("").replace("http:", "https:"));
        assertThat(Downloader.redirected(plain, secure.toString())).isEqualTo(secure);
        assertThatThrownBy(() -> Downloader.redirected(secure, plain.toString()))
                .hasMessageContaining("not encrypted");
    }

    @Test
    void aBodyThatNeverEndsIsGivenUp() {
        String endless = host.handle("endless", exchange -> {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write('{');
            exchange.getResponseBody().flush();
        });
        assertThatThrownBy(() -> new Downloader(Duration.ofMillis(500)).get(URI.create(endless)))
                .hasMessageContaining(Limit.DOWNLOAD_TIME.problem());
    }
}
