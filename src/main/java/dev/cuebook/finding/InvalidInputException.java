package dev.cuebook.finding;

/** A fault at one place in the input. Whoever reads the enclosing block turns it into a finding and carries on. */
public final class InvalidInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Location location;
    private final String problem;

    public InvalidInputException(Location location, String problem) {
        super(location + ": " + problem, null, false, false);
        this.location = location;
        this.problem = problem;
    }

    public Finding toFinding(BuiltInRule rule) {
        return rule.at(location, problem);
    }
}
