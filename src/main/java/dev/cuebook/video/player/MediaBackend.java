package dev.cuebook.video.player;

import java.util.List;

/** All that a real player talks to during one scenario: media, metadata and the endpoint for its events. */
public interface MediaBackend extends AutoCloseable {
    /** Where an item is found. */
    record Addresses(String id, String url, String metadataUrl, String tokenUrl) {}

    String eventsUrl();

    /** Begins to serve an item. */
    Addresses offer(MediaItem item);

    /** Follows an order that concerns the network or the stream, and passes over any other. */
    void follow(PlayerCommand.Simple order);

    List<String> received();

    @Override
    void close();
}
