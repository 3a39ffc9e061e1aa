package dev.cuebook.video.media;

import dev.cuebook.http.EventEndpoint;
import dev.cuebook.http.HttpServer;
import dev.cuebook.video.player.MediaBackend;
import dev.cuebook.video.player.ScenarioNeeds;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** One port for all the scenarios of a run, so that a device needs only that one forwarded. */
public final class MediaServer implements AutoCloseable {
    private static final Pattern FILE = Pattern.compile("/media/(\\d{1,9})/(\\d{1,9})/(.+)");

    private final Map<String, ScenarioBackend> backends = new ConcurrentHashMap<>();
    private final AtomicInteger count = new AtomicInteger();
    private final HttpServer server;

    public MediaServer(String host, int port) {
        server = new HttpServer(host, port, new Handler.Abstract() {
            @Override
            public boolean handle(Request request, Response response, Callback callback) throws IOException {
                Matcher file = FILE.matcher(request.getHttpURI().getDecodedPath());
                if (file.matches()) {
                    serve(file, request, response, callback);
                    return true;
                }
                ScenarioBackend backend =
                        backends.get(String.valueOf(request.getHttpURI().getQuery()));
                return backend != null && new EventEndpoint(backend::receive).handle(request, response, callback);
            }
        });
    }

    public MediaBackend open(ScenarioNeeds needs) {
        int number = count.incrementAndGet();
        var backend = new ScenarioBackend(server.url(), number, needs, () -> backends.remove(String.valueOf(number)));
        backends.put(String.valueOf(number), backend);
        return backend;
    }

    private void serve(Matcher file, Request request, Response response, Callback callback) {
        response.getHeaders()
                .put("Access-Control-Allow-Origin", "*")
                .put("Timing-Allow-Origin", "*")
                .put("Cache-Control", "no-store");
        ScenarioBackend backend = backends.get(file.group(1));
        try {
            int status = backend == null
                    ? 404
                    : backend.serve(Integer.parseInt(file.group(2)), file.group(3), request, response);
            if (!response.isCommitted()) {
                response.setStatus(status);
            } else if (status != 200) {
                throw new IOException("the network is lost");
            }
            callback.succeeded();
        } catch (IOException | InterruptedException e) {
            callback.failed(e);
        }
    }

    @Override
    public void close() {
        List.copyOf(backends.values()).forEach(ScenarioBackend::close);
        server.close();
    }
}
