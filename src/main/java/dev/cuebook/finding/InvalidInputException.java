package dev.cuebook.finding;

/** Input is wrong at one line. Whoever reads the enclosing block turns this into a finding, and carries on. */
public final class InvalidInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Location location;
    private final String problem;

    public InvalidInputException(Location location, String problem) {
        super(location + ": " + problem);
        this.location = location;
        this.problem = problem;
    }

    public Finding toFinding(BuiltInRule rule) {
        return rule.at(location, problem);
    }
}
