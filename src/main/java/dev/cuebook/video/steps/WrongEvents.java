package dev.cuebook.video.steps;

/** A step found other events than it expected, as opposed to a wrong value in the right one. */
public final class WrongEvents extends AssertionError {
    private static final long serialVersionUID = 1L;

    WrongEvents(String message) {
        super(message);
    }
}
