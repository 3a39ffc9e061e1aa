package dev.cuebook.cli;

import dev.cuebook.player.Audience;
import dev.cuebook.player.Faults;
import dev.cuebook.source.Refusal;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "simulate",
        description = "Prints the reference player's events as JSON Lines, or sends them.",
        footer = {"", "Example:", "  cuebook simulate --fault start-once | cuebook check -"})
final class SimulateCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--sessions", paramLabel = "N", description = "How many sessions (default: 10).")
    private int sessions = 10;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same events (default: 1).")
    private long seed = 1;

    @Option(names = "--fault", paramLabel = "ID", description = "Make the player break this requirement.")
    private @Nullable String fault;

    @Option(names = "--post", paramLabel = "URL", description = "Send each event to this endpoint.")
    private @Nullable URI post;

    SimulateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (sessions < 1) {
            throw new Refusal("--sessions must be at least 1");
        }
        var faulty = Faults.named(fault);
        var audience = new Audience(seed);
        Consumer<String> sink = post == null ? terminal.out()::println : poster(post);
        for (int i = 0; i < sessions && !terminal.out().checkError(); i++) {
            faulty.apply(audience.nextSession()).forEach(event -> sink.accept(event.toString()));
        }
        return 0;
    }

    private static Consumer<String> poster(URI endpoint) {
        HttpClient client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        return event -> {
            try {
                var request = HttpRequest.newBuilder(endpoint)
                        .timeout(Duration.ofSeconds(10))
                        .header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofString(event));
                int status = client.send(request.build(), HttpResponse.BodyHandlers.discarding())
                        .statusCode();
                if (status / 100 != 2) {
                    throw new Refusal(endpoint + " answered with status " + status);
                }
            } catch (IOException | InterruptedException | IllegalArgumentException e) {
                throw new Refusal("cannot post to " + endpoint + "; is it an http address with a server behind it?", e);
            }
        };
    }
}
