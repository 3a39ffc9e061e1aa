package dev.cuebook.server.collector;

import dev.cuebook.http.EventEndpoint;
import dev.cuebook.report.Format;
import dev.cuebook.report.HtmlReport;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** The routes of the collector, but for the one that receives events. No other web page may read or reset what it holds. */
final class CollectorPages extends Handler.Abstract {
    private static final String TEXT = "text/plain";
    private static final String PAGE = "text/html";
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'";

    private record Answer(int status, String type, String body) {}

    private final Collector collector;
    private final String specification;
    private final Collector.Options options;
    private final SseBroadcaster broadcaster;

    CollectorPages(Collector collector, String specification, Collector.Options options, SseBroadcaster broadcaster) {
        this.collector = collector;
        this.specification = specification;
        this.options = options;
        this.broadcaster = broadcaster;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        String route = request.getMethod().replace("HEAD", "GET") + " "
                + request.getHttpURI().getPath();
        response.getHeaders()
                .put("Cache-Control", "no-store")
                .put("X-Content-Type-Options", "nosniff")
                .put("Cross-Origin-Resource-Policy", "same-origin")
                .put("Content-Security-Policy", POLICY);
        Answer answer;
        if (route.equals("GET /health")) {
            answer = new Answer(200, "application/json", "{\"status\":\"UP\"}\n");
        } else if (!dev.cuebook.http.HttpServer.calledByAddress(request)
                && !Request.getServerName(request).equalsIgnoreCase(options.host())) {
            answer = new Answer(403, TEXT, "Open the collector by its IP address, or by the name given to --host.\n");
        } else if (foreign(request) && !route.equals("GET /")) {
            answer = new Answer(403, TEXT, "Only /" + EventEndpoint.PATH + " is open to other web pages.\n");
        } else if (route.equals("GET /events")) {
            broadcaster.serve(response, callback);
            return true;
        } else {
            answer = answer(route, request);
        }
        response.setStatus(answer.status());
        response.getHeaders().put("Content-Type", answer.type() + ";charset=utf-8");
        response.write(true, ByteBuffer.wrap(answer.body().getBytes(StandardCharsets.UTF_8)), callback);
        return true;
    }

    /** Browsers say where a request comes from; scripts and tests say nothing. */
    private static boolean foreign(Request request) {
        HttpFields headers = request.getHeaders();
        String origin = headers.get("Origin");
        String site = headers.get("Sec-Fetch-Site");
        return (origin != null && !origin.equals("http://" + headers.get("Host")))
                || (site != null && !site.equals("same-origin") && !site.equals("none"));
    }

    private Answer answer(String route, Request request) {
        return switch (route) {
            case "GET /" ->
                new Answer(
                        200,
                        PAGE,
                        HtmlReport.livePage(
                                specification,
                                "http://" + request.getHttpURI().getAuthority() + "/" + EventEndpoint.PATH));
            case "GET /live.js" -> new Answer(200, "text/javascript", HtmlReport.liveScript());
            case "GET /live" -> new Answer(200, PAGE, HtmlReport.body(collector.report(true), options.strict(), true));
            case "GET /api/report" ->
                report(Objects.requireNonNullElse(
                        Request.extractQueryParameters(request).getValue("format"), "json"));
            case "POST /api/reset" -> {
                collector.reset();
                yield new Answer(204, TEXT, "");
            }
            default ->
                new Answer(
                        404,
                        TEXT,
                        "The collector has GET /, POST /api/events, GET /api/report, POST /api/reset, GET /events and GET /health.\n");
        };
    }

    private Answer report(String name) {
        for (Format format : Format.values()) {
            if (format.name().equalsIgnoreCase(name)) {
                String type = switch (format) {
                    case JSON -> "application/json";
                    case JUNIT -> "application/xml";
                    case HTML -> PAGE;
                    default -> TEXT;
                };
                return new Answer(200, type, format.render(collector.report(format == Format.HTML), options.strict()));
            }
        }
        return new Answer(
                400,
                TEXT,
                "format is one of " + Arrays.toString(Format.values()).toLowerCase(Locale.ROOT) + "\n");
    }
}
