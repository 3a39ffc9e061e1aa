package dev.cuebook.text;

import com.networknt.schema.regex.RegularExpressions;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Limit;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** A regular expression that throws a {@link CannotRunException} where it would backtrack for long. */
public final class BoundedPattern {
    private final String written;
    private final String name;
    private final Pattern pattern;

    /** @throws PatternSyntaxException if it is not a regular expression */
    public BoundedPattern(String written) {
        this.written = written;
        this.name = "the pattern " + written;
        this.pattern = Pattern.compile(RegularExpressions.replaceLongformCharacterProperties(
                RegularExpressions.replaceDollarAnchors(written)));
    }

    public boolean foundIn(String text) {
        try {
            return pattern.matcher(MeteredText.within(Limit.PATTERN_STEPS, name, text))
                    .find();
        } catch (StackOverflowError e) {
            throw Limit.PATTERN_STEPS.exceededAt(name);
        }
    }

    @Override
    public String toString() {
        return written;
    }
}
