package dev.cuebook.video.player;

import java.util.List;

/** All that a real player talks to during one scenario: media, metadata and the endpoint for its events. */
public interface MediaBackend extends AutoCloseable {
    /** Where an item is found. */
    record Addresses(String id, String url, String metadataUrl, String tokenUrl) {}

    String eventsUrl();

    /** Begins to serve an item. */
    Addresses publish(MediaItem item);

    /** Carries out a command that concerns the network or the stream, and passes over any other. */
    void apply(PlayerCommand.Simple command);

    List<String> received();

    @Override
    void close();
}
