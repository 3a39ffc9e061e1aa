package dev.cuebook.finding;

/**
 * The line that a finding says, in two parts, so that a report can name the session between them.
 *
 * @param problem what was found
 * @param advice what was expected, or what to do; may be empty
 */
public record Message(String problem, String advice) {
    public static Message of(String problem) {
        return new Message(problem, "");
    }

    /** The line, with some words such as " in session 4de4" after the problem. */
    public String with(String context) {
        return problem + context + (advice.isEmpty() ? "" : "; " + advice);
    }

    @Override
    public String toString() {
        return with("");
    }
}
