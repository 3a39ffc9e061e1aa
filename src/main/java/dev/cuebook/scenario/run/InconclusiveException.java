package dev.cuebook.scenario.run;

/** Thrown when an attempt at a scenario did not go as it is written, and so says nothing about the implementation. */
public final class InconclusiveException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InconclusiveException(String reason) {
        super(reason, null, false, false);
    }
}
