package dev.cuebook.http;

import dev.cuebook.scenario.declared.Inboxes;
import dev.cuebook.text.TextDecoder;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Takes the events of several attempts at one endpoint, and tells them apart by the query. */
public final class HttpInboxes implements Inboxes {
    private final Map<String, EventEndpoint> endpoints = new ConcurrentHashMap<>();
    private final AtomicInteger opened = new AtomicInteger();
    private final HttpServer server;

    public HttpInboxes(String host, int port) {
        server = new HttpServer(host, port, new Handler.Abstract() {
            @Override
            public boolean handle(Request request, Response response, Callback callback) throws IOException {
                EventEndpoint endpoint =
                        endpoints.get(String.valueOf(request.getHttpURI().getQuery()));
                return endpoint != null && endpoint.handle(request, response, callback);
            }
        });
    }

    @Override
    public Inbox open(Consumer<String> events) {
        String query = String.valueOf(opened.incrementAndGet());
        endpoints.put(query, new EventEndpoint(body -> events.accept(TextDecoder.decode(body))));
        return new Inbox() {
            @Override
            public String url() {
                return server.url() + EventEndpoint.PATH + "?" + query;
            }

            @Override
            public void close() {
                endpoints.remove(query);
            }
        };
    }

    @Override
    public void close() {
        server.close();
    }
}
