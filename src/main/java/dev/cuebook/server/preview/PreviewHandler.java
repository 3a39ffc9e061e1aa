package dev.cuebook.server.preview;

import dev.cuebook.build.LiveSite;
import dev.cuebook.build.LiveSite.Version;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.ExceptionText;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.project.Project;
import dev.cuebook.report.Format;
import dev.cuebook.site.Site;
import dev.cuebook.site.search.SearchIndex;
import dev.cuebook.site.view.Theme;
import dev.cuebook.text.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.jetty.http.MimeTypes;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.Fields;
import org.jspecify.annotations.Nullable;

/** Answers from the files of the site alone, so that no address can lead to anything else on the disk. */
final class PreviewHandler extends Handler.Abstract {
    private static final String STATE = Theme.ASSETS + "preview.json";
    /** Below Jetty's idle timeout. */
    private static final int LONGEST_WAIT_SECONDS = 20;

    private final LiveSite site;
    private final String base;
    private final Supplier<CompletableFuture<Version>> nextVersion;
    private final Consumer<Throwable> failures;
    private final Theme theme = new Theme(Project.bundled());

    /**
     * @param base the path of the site's top, between slashes
     * @param failures is told of whatever keeps a request from being answered
     */
    PreviewHandler(
            LiveSite site,
            String base,
            Supplier<CompletableFuture<Version>> nextVersion,
            Consumer<Throwable> failures) {
        this.failures = failures;
        this.site = site;
        this.base = base;
        this.nextVersion = nextVersion;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        try {
            route(request, response, callback);
        } catch (IOException | RuntimeException | StackOverflowError failure) {
            failures.accept(failure);
            Response.writeError(request, response, callback, 500, ExceptionText.MESSAGE_ONLY.of(failure));
        }
        return true;
    }

    private void route(Request request, Response response, Callback callback) throws IOException {
        String path = request.getHttpURI().getDecodedPath();
        response.getHeaders().put("Cache-Control", "no-cache");
        if (!dev.cuebook.http.HttpServer.calledByAddress(request)) {
            Response.writeError(
                    request, response, callback, 403, "Open the preview at the address that Cuebook printed");
        } else if (!Set.of("GET", "HEAD").contains(request.getMethod())) {
            Response.writeError(request, response, callback, 405);
        } else if (!path.startsWith(base)) {
            if (base.startsWith(path)) {
                Response.sendRedirect(request, response, callback, SitePaths.encode(base));
            } else {
                response.setStatus(404);
                send(response, callback, Site.NOT_FOUND, withLiveScript(site.latest(), Site.NOT_FOUND));
            }
        } else if (path.equals(base + STATE)) {
            awaitChange(request, response, callback);
        } else {
            file(path.substring(base.length()) + (path.endsWith("/") ? "index.html" : ""), request, response, callback);
        }
    }

    private void file(String name, Request request, Response response, Callback callback) throws IOException {
        // Whoever asks for a page right after saving it must not get the old one.
        Version version = name.startsWith(Theme.ASSETS) ? site.latest() : site.refresh();
        Path copy = version.site().copies().get(name);
        if (name.endsWith(".html") && exists(version, name)) {
            send(response, callback, name, withLiveScript(version, name));
        } else if (copy != null) {
            response.getHeaders().put("Content-Type", type(name));
            Content.copy(Content.Source.from(copy), response, callback);
        } else if (exists(version, name + "/index.html") || exists(version, name + ".html")) {
            String end = exists(version, name + ".html") ? ".html" : "/";
            Response.sendRedirect(request, response, callback, SitePaths.encode(base + name) + end);
        } else {
            byte[] bytes = name.startsWith(SearchIndex.FOLDER) ? version.searchFile(name) : generated(version, name);
            String tag = "\"" + Arrays.hashCode(bytes) + "\"";
            if (bytes == null) {
                response.setStatus(404);
                send(response, callback, Site.NOT_FOUND, withLiveScript(version, name));
            } else if (tag.equals(request.getHeaders().get("If-None-Match"))) {
                response.setStatus(304);
                callback.succeeded();
            } else {
                response.getHeaders().put("ETag", tag);
                send(response, callback, name, bytes);
            }
        }
    }

    private static boolean exists(Version version, String name) {
        return version.site().files().containsKey(name)
                || version.site().copies().containsKey(name);
    }

    private static byte @Nullable [] generated(Version version, String name) {
        Supplier<byte[]> file = version.site().files().get(name);
        return file == null ? null : file.get();
    }

    /** @param stamp differs whenever the HTML does */
    @SuppressWarnings("ArrayRecordComponent")
    private record RenderedPage(
            byte[] html, String stamp, @Nullable Throwable failure) {}

    private RenderedPage render(Version version, String name) {
        byte[] html = new byte[0];
        Throwable failure = version.failure().orElse(null);
        Path copy = version.site().copies().get(name);
        try {
            if (!name.endsWith(".html") || name.equals(Site.NOT_FOUND) || !exists(version, name)) {
                html = version.site().notFound(SitePaths.encode(base));
            } else {
                html = copy == null ? Objects.requireNonNull(generated(version, name)) : Files.readAllBytes(copy);
            }
        } catch (RuntimeException | StackOverflowError e) {
            failures.accept(e);
            failure = e;
        } catch (IOException e) {
            failure = CannotRunException.cannot("read", name, e);
        }
        return new RenderedPage(html, String.valueOf(Arrays.hashCode(html)), failure);
    }

    /** A page with the script that keeps it up to date. */
    private byte[] withLiveScript(Version version, String name) {
        RenderedPage rendered = render(version, name);
        var page = new ByteArrayOutputStream();
        page.writeBytes(rendered.html());
        page.writeBytes(theme.render(
                        "preview",
                        Map.of(
                                "top",
                                SitePaths.encode(base),
                                "page",
                                name,
                                "stamp",
                                rendered.stamp(),
                                "assets",
                                version.assetsStamp()))
                .getBytes(StandardCharsets.UTF_8));
        return page.toByteArray();
    }

    /** Holds the request until there is a version other than the one that the browser knows. */
    private void awaitChange(Request request, Response response, Callback callback) {
        Fields query = Request.extractQueryParameters(request);
        CompletableFuture<Version> next = nextVersion.get().copy();
        Version latest = site.latest();
        if (!String.valueOf(latest.number()).equals(query.getValue("after"))) {
            next.complete(latest);
        }
        next.completeOnTimeout(latest, LONGEST_WAIT_SECONDS, TimeUnit.SECONDS)
                .thenAcceptAsync(
                        version -> send(response, callback, STATE, state(version, query)), request.getContext())
                .exceptionally(failure -> {
                    failures.accept(failure);
                    callback.failed(failure);
                    return null;
                });
    }

    private byte[] state(Version version, Fields query) {
        RenderedPage rendered = render(version, Objects.requireNonNullElse(query.getValue("page"), "index.html"));
        String known = query.getValue("stamp");
        var state = Json.MAPPER
                .createObjectNode()
                .put("build", version.number())
                .put("stamp", rendered.stamp())
                .put("assets", String.valueOf(version.assetsStamp()));
        // A changed page is reloaded at once, without waiting for the whole site's findings. The browser asks for those
        // afterwards.
        if (known != null && !known.equals(rendered.stamp())) {
            state.put("html", new String(rendered.html(), StandardCharsets.UTF_8));
        } else {
            state.put(
                    "findings",
                    rendered.failure() != null ? ExceptionText.MESSAGE_ONLY.of(rendered.failure()) : findings(version));
        }
        return Json.MAPPER.writeValueAsBytes(state);
    }

    /** What is shown over the page: nothing where there are only notes. */
    private static String findings(Version version) {
        try {
            return version.report().fails(true) ? Format.TEXT.render(version.report(), false) : "";
        } catch (RuntimeException | StackOverflowError failure) {
            return ExceptionText.MESSAGE_ONLY.of(failure);
        }
    }

    private static void send(Response response, Callback callback, String name, byte[] bytes) {
        response.getHeaders().put("Content-Type", type(name));
        response.write(true, ByteBuffer.wrap(bytes), callback);
    }

    private static String type(String name) {
        String type =
                Objects.requireNonNullElse(MimeTypes.DEFAULTS.getMimeByExtension(name), "application/octet-stream");
        return type.startsWith("text/") ? type + ";charset=utf-8" : type;
    }
}
