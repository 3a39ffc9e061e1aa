package dev.cuebook.http;

import dev.cuebook.finding.CannotRunException;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;

/** Sends events to an endpoint, as a native player does. */
public final class EventSender {
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** Returns the answer's status. */
    public int post(String endpoint, String event) {
        try {
            var request = HttpRequest.newBuilder(URI.create(endpoint))
                    .timeout(Duration.ofSeconds(10))
                    .header("Content-Type", "application/json")
                    .POST(HttpRequest.BodyPublishers.ofString(event));
            return client.send(request.build(), HttpResponse.BodyHandlers.discarding())
                    .statusCode();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CannotRunException("interrupted", e);
        } catch (IOException | IllegalArgumentException e) {
            throw new CannotRunException(
                    "cannot post to " + endpoint + "; is it an http address with a server behind it?", e);
        }
    }
}
