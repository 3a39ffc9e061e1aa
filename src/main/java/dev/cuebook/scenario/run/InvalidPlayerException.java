package dev.cuebook.scenario.run;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import java.util.List;
import java.util.function.Supplier;

/** The declaration of the reference player has mistakes. A run on the simulator lists them as findings; any other job ends. */
public final class InvalidPlayerException extends CannotRunException {
    private static final long serialVersionUID = 1L;

    private final transient List<Finding> findings;

    private InvalidPlayerException(InvalidInputException mistakes) {
        super("the reference player has mistakes; mend them first\n" + mistakes.getMessage(), mistakes);
        findings = mistakes.toFindings(BuiltInRule.INVALID_PLAYER);
    }

    /** Reads or evaluates a part of the declaration. */
    public static <T> T guarding(Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException mistakes) {
            throw new InvalidPlayerException(mistakes);
        }
    }

    public List<Finding> findings() {
        return findings;
    }
}
