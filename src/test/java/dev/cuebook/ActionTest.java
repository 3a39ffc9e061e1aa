package dev.cuebook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Needs;
import dev.cuebook.testing.Shell;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the scripts of action.yml against a stand-in for GitHub on loopback, which has the release v1.2. */
class ActionTest {
    private static final String JAR = "/example/cuebook/releases/download/v1.2/cuebook.jar";
    private static final String TAGS = "/example/cuebook/info/refs";
    private static final String COMMIT = "1".repeat(40);

    @TempDir
    Path temp;

    /** The content of each path; a number is an HTTP status. */
    private final Map<String, Object> served = new ConcurrentHashMap<>();

    private HttpServer github;
    private String url;
    private Folder files;
    private Shell runner;

    @BeforeEach
    void publishARelease() throws IOException {
        List.of("bash", "curl", "git").forEach(Needs::program);
        github = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        github.createContext("/", this::answer);
        github.start();
        url = "http://127.0.0.1:" + github.getAddress().getPort();
        files = new Folder(temp).with("released", "the released jar");
        runner = new Shell(temp)
                .with("GITHUB_SERVER_URL", url)
                .with("GITHUB_OUTPUT", temp.resolve("outputs"))
                .with("RUNNER_TEMP", temp.resolve("runner temp"))
                .with("no_proxy", "*");
        served.put(JAR, files.read("released"));
        served.put(JAR + ".sha256", runner.run("sha256sum", "released"));
        tag(COMMIT);
    }

    @AfterEach
    void stop() {
        if (github != null) {
            github.stop(0);
        }
    }

    /** An annotated tag, as git lists it over HTTP. */
    private void tag(String commit) {
        served.put(TAGS, "2".repeat(40) + "\trefs/tags/v1.2\n" + commit + "\trefs/tags/v1.2^{}\n");
    }

    /** GitHub redirects the download of a release's file. */
    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath();
            Object content = served.getOrDefault(path.replaceFirst("^/storage", ""), 404);
            if (content instanceof Integer status) {
                exchange.sendResponseHeaders(status, -1);
            } else if (path.startsWith(JAR)) {
                exchange.getResponseHeaders().add("Location", url + "/storage" + path);
                exchange.sendResponseHeaders(302, -1);
            } else {
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write(content.toString().getBytes(UTF_8));
            }
        }
    }

    /** Lays the action out where a runner does for {@code uses: example/cuebook@REF}. */
    private Shell uses(String ref) {
        return actionIn("_actions/example/cuebook/" + ref);
    }

    private Shell actionIn(String folder) {
        files.with(folder + "/pom.xml", "<project>\n  <version>1.2</version>\n    <version>9</version>\n")
                .with(
                        folder + "/cuebook",
                        "#!/bin/sh\ncd \"${0%/*}\" && mkdir target && echo built >target/cuebook.jar");
        for (String script : List.of(".github/find-jar", "release/version", "launcher/start.sh")) {
            files.with(folder + "/" + script, new Folder(Path.of("")).read(script));
        }
        runner.run("chmod", "-R", "+x", folder);
        return runner.with("GITHUB_ACTION_PATH", temp.resolve(folder));
    }

    private Cli step(Shell action, String id) {
        files.with("outputs", "");
        String script = WorkflowTest.read("action.yml").require("runs").require("steps").items().stream()
                .filter(step ->
                        step.get("id").filter(its -> its.text().equals(id)).isPresent())
                .findFirst()
                .orElseThrow()
                .require("run")
                .text();
        return action.attempt("bash", "-eo", "pipefail", "-c", script);
    }

    /** The outputs of the step that finds the jar. */
    private Map<String, String> find(Shell action) {
        Cli step = step(action, "find");
        assertThat(step.status()).as(step.out()).isZero();
        Map<String, String> outputs = new HashMap<>();
        files.read("outputs").lines().map(line -> line.split("=", 2)).forEach(pair -> outputs.put(pair[0], pair[1]));
        return outputs;
    }

    private void assertDownloads(Shell action) {
        Map<String, String> outputs = find(action);
        assertThat(outputs).containsOnlyKeys("jar");
        assertThat(Path.of(outputs.get("jar"))).hasContent("the released jar");
    }

    private void assertBuilds(Shell action) {
        Map<String, String> outputs = find(action);
        assertThat(outputs).containsOnlyKeys("jar", "key");
        assertThat(Path.of(outputs.get("jar"))).doesNotExist();
    }

    private void assertFails(Shell action, String cause) {
        Cli step = step(action, "find");
        assertThat(step.status()).isEqualTo(2);
        assertThat(step.out()).contains("::error", cause);
        assertThat(temp.resolve("runner temp")).isEmptyDirectory();
    }

    @Test
    void downloadsTheJarOfItsTagOrOfThatTagsCommit() {
        assertDownloads(uses("v1.2"));
        assertDownloads(uses(COMMIT));
    }

    @Test
    void buildsAnyOtherRevisionEvenOfTheSameVersion() {
        assertBuilds(uses("main"));
        assertBuilds(uses("fix/v1.2"));
        assertBuilds(uses("3".repeat(40)));
        assertBuilds(actionIn("copied"));
    }

    /** The site's workflow checks Cuebook out, and uses that folder as the action. */
    @Test
    void aCheckoutDownloadsOnlyAtTheTag() {
        Shell action = actionIn(".cuebook");
        Shell checkout = runner.in(".cuebook").commit();
        checkout.run("git", "remote", "add", "origin", url + "/example/cuebook");
        tag(checkout.run("git", "rev-parse", "HEAD").strip());
        assertDownloads(action);
        checkout.commit();
        assertBuilds(action);
    }

    @Test
    void buildsWhereThereIsNoReleaseUnderAKeyOfItsSource() {
        served.clear();
        assertBuilds(uses(COMMIT));
        Shell action = uses("v1.2");
        assertBuilds(action);
        Map<String, String> outputs = find(action);
        assertThat(step(action.with("JAR", outputs.get("jar")), "build").status())
                .isZero();
        assertThat(Path.of(outputs.get("jar"))).hasContent("built");

        assertThat(find(action)).isEqualTo(outputs);
        files.with("_actions/example/cuebook/v1.2/src/main/A.java", "");
        assertThat(find(action).get("key")).isNotEqualTo(outputs.get("key"));
    }

    @Test
    void failsOnAJarThatItCannotTrustOrGet() {
        Shell action = uses("v1.2");
        served.put(JAR, "another jar");
        assertFails(action, "does not have the SHA-256");
        served.put(JAR + ".sha256", "");
        assertFails(action, "does not have the SHA-256");
        served.remove(JAR + ".sha256");
        assertFails(action, "lacks cuebook.jar.sha256");
        served.put(JAR, 403);
        assertFails(action, "HTTP status 403");
    }

    @Test
    void keepsAJdkThatWillDo() {
        step(runner.with("JAVA_HOME", System.getProperty("java.home")), "java");
        assertThat(files.read("outputs")).isEqualTo("found=true\n");
    }

    @Test
    void passesItsInputsOnAsWords() {
        files.with("jdk/bin/java", "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
        runner.run("chmod", "+x", "jdk/bin/java");
        Shell action = uses("v1.2")
                .with("JAVA_HOME", temp.resolve("jdk"))
                .with("JAR", "a b.jar")
                .with("COMMAND", "build")
                .with("INPUT", "my $(docs)");
        assertThat(step(action.with("ARGUMENTS", "--preview=pull request 7\n\n"), "run")
                        .out()
                        .lines())
                .endsWith(
                        "-jar",
                        "a b.jar",
                        "build",
                        "--preview=pull request 7",
                        "--format",
                        "github",
                        "--",
                        "my $(docs)");
        assertThat(step(action.with("ARGUMENTS", "--format=junit"), "run").out().lines())
                .endsWith("-jar", "a b.jar", "build", "--format=junit", "--", "my $(docs)");
    }
}
