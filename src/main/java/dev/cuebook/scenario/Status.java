package dev.cuebook.scenario;

/** How a scenario or a requirement fared. */
public enum Status {
    PASSED,
    FAILED,
    /** Only a person can tell whether the requirement is met. */
    MANUAL,
    NOT_RUN
}
