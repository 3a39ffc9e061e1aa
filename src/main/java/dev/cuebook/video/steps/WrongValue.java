package dev.cuebook.video.steps;

/** A step found a value that no delay on a busy machine could explain. */
public final class WrongValue extends AssertionError {
    private static final long serialVersionUID = 1L;

    WrongValue(String message) {
        super(message);
    }
}
