package dev.cuebook.scenario.run;

import dev.cuebook.finding.Finding;
import org.jspecify.annotations.Nullable;

/** What went wrong in a step, with the finding that it becomes unless it is held back as an echo. */
public record StepFailure(
        Problem problem, Finding finding, @Nullable Objection objection) {
    public StepFailure(Problem problem, Finding finding) {
        this(problem, finding, null);
    }

    public enum Problem {
        /** The step found other events than it expects. */
        WRONG_EVENTS,
        /** The step found a wrong value, which no delay can explain. */
        WRONG_VALUE,
        /** A body arrived that is no event, so the step cannot know which events were meant. */
        UNREADABLE_BODY,
        /** Any other expectation was not met. */
        OTHER_EXPECTATION,
        /** The step does not exist, or cannot run as it is written. */
        INVALID_STEP
    }
}
