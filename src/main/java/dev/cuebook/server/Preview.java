package dev.cuebook.server;

import dev.cuebook.build.Build;
import dev.cuebook.report.Format;
import dev.cuebook.schema.Json;
import dev.cuebook.site.theme.Theme;
import dev.cuebook.source.Progress;
import dev.cuebook.source.Project;
import dev.cuebook.source.Refusal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jetty.http.MimeTypes;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;

/** Serves a project's site on loopback, and builds it again whenever a source has changed. */
public final class Preview implements AutoCloseable {
    private static final String STATE = "/cuebook/preview.json";

    /** One build; {@code stamp} is what the sources looked like when it began. */
    private record Built(
            String stamp, long number, Map<String, byte[]> files, Map<String, Path> copies, String findings) {}

    private final Project project;
    private final Consumer<String> log;
    private final Server server = new Server();
    private final ServerConnector connector = new ServerConnector(server);
    private Built built = new Built("", System.currentTimeMillis(), Map.of(), Map.of(), "");

    public Preview(Project project, int port, Consumer<String> log) {
        this.project = project;
        this.log = log;
        connector.setHost("127.0.0.1");
        connector.setPort(port);
        server.addConnector(connector);
        server.setHandler(new Handler.Abstract() {
            @Override
            public boolean handle(Request request, Response response, Callback callback) throws IOException {
                response.write(true, ByteBuffer.wrap(answer(request, response)), callback);
                return true;
            }
        });
    }

    /** Starts serving, and returns the site's address. */
    public String start() {
        try {
            server.start();
        } catch (Exception e) {
            close();
            throw new Refusal(
                    "cannot listen on port " + connector.getPort()
                            + ", which may be in use; choose another with --port",
                    e);
        }
        current();
        return "http://127.0.0.1:" + connector.getLocalPort() + "/";
    }

    public void join() throws InterruptedException {
        server.join();
    }

    private byte[] answer(Request request, Response response) throws IOException {
        // Another site can point its own name at loopback, but cannot make the browser send ours.
        if (!Set.of("127.0.0.1", "localhost").contains(Request.getServerName(request))) {
            response.setStatus(403);
            return new byte[0];
        }
        String path = request.getHttpURI().getDecodedPath();
        Built site = path.startsWith("/cuebook/") && !path.equals(STATE) ? latest() : current();
        response.getHeaders().put("Cache-Control", "no-store");
        if (path.equals(STATE)) {
            return Json.MAPPER.writeValueAsBytes(Map.of("build", site.number(), "findings", site.findings()));
        }
        String name = path.substring(1) + (path.endsWith("/") ? "index.html" : "");
        Path copy = site.copies().get(name);
        byte[] body =
                site.files().containsKey(name) || copy == null ? site.files().get(name) : Files.readAllBytes(copy);
        if (body == null) {
            response.setStatus(404);
            name = "404.html";
            body = site.files().getOrDefault(name, new byte[0]);
        }
        String type =
                Objects.requireNonNullElse(MimeTypes.DEFAULTS.getMimeByExtension(name), "application/octet-stream");
        response.getHeaders().put("Content-Type", type.startsWith("text/") ? type + ";charset=utf-8" : type);
        if (!name.endsWith(".html")) {
            return body;
        }
        return new Theme(Project.bundled())
                .render("preview", Map.of("page", new String(body, StandardCharsets.UTF_8), "build", site.number()))
                .getBytes(StandardCharsets.UTF_8);
    }

    private synchronized Built latest() {
        return built;
    }

    /** Comparing names, sizes and times sees every kind of save, on any file system. */
    private synchronized Built current() {
        String stamp = built.stamp();
        try {
            stamp = Stream.concat(
                            Stream.of(project.content(), project.schemas(), project.templates())
                                    .flatMap(folder -> project.files(folder).stream()),
                            Stream.of(project.root().resolve("cuebook.yml")))
                    .map(file -> file + " " + file.toFile().length() + " "
                            + file.toFile().lastModified())
                    .collect(Collectors.joining("\n"));
            if (!stamp.equals(built.stamp())) {
                Build build = Build.of(project, null, Progress.NONE);
                String text = Format.TEXT.render(build.report(), false);
                log.accept(text);
                built = new Built(
                        stamp,
                        built.number() + 1,
                        build.site().files(),
                        build.site().copies(),
                        build.report().fails(true) ? text : "");
            }
        } catch (Refusal refusal) {
            log.accept(refusal.getMessage() + "\n");
            built = new Built(
                    stamp, built.number(), built.files(), built.copies(), String.valueOf(refusal.getMessage()));
        }
        return built;
    }

    @Override
    public void close() {
        try {
            server.stop();
        } catch (Exception e) {
            throw new Refusal("cannot stop the preview: " + e.getMessage(), e);
        }
    }
}
