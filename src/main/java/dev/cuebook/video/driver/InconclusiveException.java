package dev.cuebook.video.driver;

/** A scenario could not be played as written, which says nothing about the player's events. */
public final class InconclusiveException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    InconclusiveException(String reason) {
        super(reason, null, false, false);
    }
}
