package dev.cuebook.scenario.run;

import org.jspecify.annotations.Nullable;

/** Thrown by a step that can say what sort of thing is wrong. Any other {@link AssertionError} fails a step too. */
public final class UnmetExpectation extends AssertionError {
    private static final long serialVersionUID = 1L;

    private final StepFailure.Problem problem;

    private final transient @Nullable Objection objection;

    public UnmetExpectation(StepFailure.Problem problem, String message, @Nullable Objection objection) {
        super(message);
        this.objection = objection;
        this.problem = problem;
    }

    public @Nullable Objection objection() {
        return objection;
    }

    public StepFailure.Problem problem() {
        return problem;
    }
}
