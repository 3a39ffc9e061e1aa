package dev.cuebook.scenario.run;

/** Thrown by a step that can say what sort of thing is wrong. Any other {@link AssertionError} fails a step too. */
public final class UnmetExpectation extends AssertionError {
    private static final long serialVersionUID = 1L;

    private final StepFailure.Problem problem;

    public UnmetExpectation(StepFailure.Problem problem, String message) {
        super(message);
        this.problem = problem;
    }

    public StepFailure.Problem problem() {
        return problem;
    }
}
