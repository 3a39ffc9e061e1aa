package dev.cuebook.scenario.run;

/** Thrown by a step that found a wrong value which timing cannot explain. */
public final class WrongValueError extends AssertionError {
    private static final long serialVersionUID = 1L;

    public WrongValueError(String message) {
        super(message);
    }
}
