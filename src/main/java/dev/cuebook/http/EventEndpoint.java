package dev.cuebook.http;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Limit;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** {@code POST /api/events}, open to any origin as the real endpoint is. Other paths are left to the next handler. */
public final class EventEndpoint extends Handler.Abstract {
    public static final String PATH = "api/events";

    private final Consumer<byte[]> bodies;

    /** @param bodies takes each body, from any thread, before it is acknowledged; it may throw a {@link CannotRunException} */
    public EventEndpoint(Consumer<byte[]> bodies) {
        this.bodies = bodies;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws IOException {
        if (!request.getHttpURI().getPath().matches("/" + PATH + "/?")) {
            return false;
        }
        allowAnyOrigin(request.getHeaders(), response.getHeaders());
        if (request.getMethod().equals("OPTIONS")) {
            return answer(response, callback, 204, "");
        }
        if (!request.getMethod().equals("POST")) {
            response.getHeaders().put("Allow", "POST, OPTIONS");
            return answer(response, callback, 405, "Send each event with POST.\n");
        }
        int most = Limit.EVENT_SIZE.max();
        byte[] body;
        try (InputStream in = Content.Source.asInputStream(request)) {
            body = in.readNBytes(request.getLength() >= 0 ? (int) Math.min(request.getLength(), most + 1) : most + 1);
            if (body.length > most) {
                // A client that is still sending would see a broken connection, not the status.
                in.skip(16L * most);
                return answer(
                        response,
                        callback,
                        413,
                        Limit.EVENT_SIZE.exceededAt("the body").getMessage() + "\n");
            }
            in.read();
        }
        try {
            bodies.accept(body);
        } catch (CannotRunException cannotRun) {
            return answer(response, callback, 507, cannotRun.getMessage() + "\n");
        }
        return answer(response, callback, 200, "");
    }

    /** A beacon carries credentials, and browsers accept no wildcard with those. */
    private static void allowAnyOrigin(HttpFields asked, HttpFields.Mutable answer) {
        String origin = asked.get("Origin");
        if (origin != null) {
            answer.put("Access-Control-Allow-Origin", origin)
                    .put("Access-Control-Allow-Credentials", "true")
                    .put("Access-Control-Allow-Methods", "POST")
                    .put("Access-Control-Allow-Headers", asked.get("Access-Control-Request-Headers"))
                    .put("Access-Control-Allow-Private-Network", "true")
                    .put("Vary", "Origin");
        }
    }

    private static boolean answer(Response response, Callback callback, int status, String text) {
        response.setStatus(status);
        response.write(true, ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8)), callback);
        return true;
    }
}
