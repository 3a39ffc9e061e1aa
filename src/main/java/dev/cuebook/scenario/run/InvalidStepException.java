package dev.cuebook.scenario.run;

/** Thrown by a step that cannot run as it is written, or whose outcome no implementation could change. */
public final class InvalidStepException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InvalidStepException(String problem) {
        super(problem);
    }
}
