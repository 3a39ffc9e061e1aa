package dev.cuebook.scenario.run;

/** Thrown by a step that found other events than it expected. This may be an echo of another requirement's failure. */
public final class WrongEventsError extends AssertionError {
    private static final long serialVersionUID = 1L;

    public WrongEventsError(String message) {
        super(message);
    }
}
