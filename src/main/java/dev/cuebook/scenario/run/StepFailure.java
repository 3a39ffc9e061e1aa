package dev.cuebook.scenario.run;

import dev.cuebook.finding.Finding;

/** What went wrong in a step, with the finding that it becomes unless it is held back as an echo. */
public record StepFailure(Problem problem, Finding finding) {
    public enum Problem {
        /** The step threw a {@link WrongEventsError}. */
        WRONG_EVENTS,
        /** The step threw a {@link WrongValueError}. */
        WRONG_VALUE,
        /** Any other expectation was not met. */
        OTHER_EXPECTATION,
        /** The step does not exist, or cannot run as it is written. */
        INVALID_STEP
    }
}
