package dev.cuebook.text;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Limit;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jcodings.exception.JCodingsException;
import org.jcodings.specific.UTF8Encoding;
import org.joni.Matcher;
import org.joni.Option;
import org.joni.Regex;
import org.joni.Syntax;
import org.joni.WarnCallback;
import org.joni.exception.JOniException;

/** A regular expression of ECMA-262 that throws a {@link CannotRunException} where it would backtrack for long. */
public final class BoundedPattern {
    private final String written;
    private final String name;
    private final Pattern pattern;

    /** @throws PatternSyntaxException if it is not a regular expression */
    public BoundedPattern(String written) {
        this.written = written;
        this.name = "the pattern " + written;
        try {
            this.pattern = Pattern.compile(EcmaSyntax.toJava(written));
        } catch (PatternSyntaxException e) {
            throw new PatternSyntaxException(e.getDescription(), written, -1);
        }
    }

    public boolean foundIn(String text) {
        return foundIn(MeteredText.within(Limit.PATTERN_STEPS, name, text));
    }

    /** For a caller that counts the steps against a limit of its own. */
    public boolean foundIn(MeteredText text) {
        try {
            return pattern.matcher(text).find();
        } catch (StackOverflowError e) {
            return LongText.matches(pattern, text.toString(), name);
        }
    }

    @Override
    public String toString() {
        return written;
    }

    /** Java's engine recurses each time that a group repeats. Joni does not, but is slow to load. */
    private static final class LongText {
        /** Joni cannot count its steps. This is ample time for as many as the limit allows. */
        private static final Duration TIMEOUT = Duration.ofSeconds(3);

        static boolean matches(Pattern pattern, String text, String name) {
            byte[] source =
                    pattern.pattern().replaceAll("(\\\\[pP]\\{)Is", "$1").getBytes(StandardCharsets.UTF_8);
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            try {
                Matcher matcher = new Regex(
                                source,
                                0,
                                source.length,
                                Option.NONE,
                                UTF8Encoding.INSTANCE,
                                Syntax.RUBY,
                                WarnCallback.NONE)
                        .matcherNoRegion(bytes);
                matcher.setTimeout(TIMEOUT.toNanos());
                int start = matcher.search(0, bytes.length, Option.NONE);
                if (start < Matcher.FAILED) {
                    throw Limit.PATTERN_STEPS.exceededAt(name);
                }
                return start != Matcher.FAILED;
            } catch (JOniException | JCodingsException e) {
                throw Limit.PATTERN_STEPS.exceededAt(name);
            }
        }
    }
}
