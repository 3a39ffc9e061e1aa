package dev.cuebook.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import dev.cuebook.http.EventSender;
import dev.cuebook.text.Json;
import dev.cuebook.video.driver.SimulatorDriver;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import tools.jackson.databind.node.ObjectNode;

/** The simulator's driver, with the events of one type stamped earlier: {@code RetimingDriver START 6}. */
public final class RetimingDriver {
    private RetimingDriver() {}

    public static void main(String[] args) throws IOException {
        var sender = new EventSender();
        var cuebook = new AtomicReference<String>();
        HttpServer relay = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        relay.createContext("/", exchange -> {
            var event = (ObjectNode) Json.MAPPER.readTree(exchange.getRequestBody());
            if (event.path("event_name").asString().equals(args[0])) {
                event.put("timestamp", event.path("timestamp").asLong() - Long.parseLong(args[1]));
                event.put("session_id", event.path("session_id").asString().toUpperCase(Locale.ROOT));
            }
            exchange.sendResponseHeaders(sender.post(cuebook.get(), event.toString()), -1);
            exchange.close();
        });
        relay.start();
        var driver = new SimulatorDriver(null, false);
        new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().forEach(line -> {
            var command = (ObjectNode) Json.MAPPER.readTree(line);
            if (command.has("events_url")) {
                cuebook.set(command.get("events_url").asString());
                command.put(
                        "events_url", "http://127.0.0.1:" + relay.getAddress().getPort());
            }
            driver.serve(new ByteArrayInputStream(command.toString().getBytes(UTF_8)), System.out);
        });
        relay.stop(0);
    }
}
