package dev.cuebook.published;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.cuebook.testing.Cli;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Serves a folder on loopback as a plain host does: {@code /a} from {@code a}, {@code a.html} or {@code a/index.html}. */
record Host(Path folder, HttpServer server) implements AutoCloseable {
    static Host of(Path folder) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            String path = folder + exchange.getRequestURI().getPath();
            Path file = Stream.of(path, path + ".html", path + "/index.html")
                    .map(Path::of)
                    .filter(Files::isRegularFile)
                    .findFirst()
                    .orElse(null);
            answer(exchange, file == null ? 404 : 200, file == null ? new byte[0] : Files.readAllBytes(file));
        });
        server.start();
        return new Host(folder, server);
    }

    static void answer(HttpExchange exchange, int status, byte[] body) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
            exchange.getResponseBody().write(body);
        }
    }

    /** Builds a project into a folder of this host, errors or not, and returns the site's address. */
    String publish(Path project, String path) {
        Cli.run("build", project, "--out", folder.resolve(path));
        return url(path + "/");
    }

    /** Has a handler answer for all below a path, and returns that address. */
    String handle(String path, HttpHandler handler) {
        server.createContext("/" + path + "/", handler);
        return url(path + "/");
    }

    String url(String path) {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/" + path;
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
