package dev.cuebook.scenario.declared;

import java.util.function.Consumer;

/** A server that takes the events which implementations post, apart for each attempt at a scenario. */
public interface Inboxes extends AutoCloseable {
    /** The address for one attempt. What is posted there once it is closed is dropped. */
    interface Inbox extends AutoCloseable {
        String url();

        @Override
        void close();
    }

    /**
     * Opens an address of its own for one attempt.
     *
     * @param events takes each body, from any thread
     */
    Inbox open(Consumer<String> events);

    @Override
    void close();
}
