package dev.cuebook.finding;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Input is wrong at one line. Whoever reads the enclosing block turns this into a finding, and carries on. */
public final class InvalidInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private record Problem(Location location, String text) {}

    private final transient List<Problem> problems;

    public InvalidInputException(Location location, String problem) {
        this(List.of(new Problem(location, problem)));
    }

    private InvalidInputException(List<Problem> problems) {
        super(problems.stream().map(each -> each.location + ": " + each.text).collect(Collectors.joining("\n")));
        this.problems = problems;
    }

    /** Several mistakes at once, for a reader that goes on after the first. */
    public static InvalidInputException ofAll(List<InvalidInputException> mistakes) {
        return new InvalidInputException(mistakes.stream()
                .flatMap(each -> each.problems.stream())
                .distinct()
                .sorted(Comparator.comparing(Problem::location))
                .toList());
    }

    /** The finding of its first mistake. */
    public Finding toFinding(BuiltInRule rule) {
        return toFindings(rule).get(0);
    }

    public List<Finding> toFindings(BuiltInRule rule) {
        return problems.stream().map(each -> rule.at(each.location, each.text)).toList();
    }
}
