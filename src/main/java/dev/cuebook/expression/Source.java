package dev.cuebook.expression;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import dev.cuebook.text.Excerpt;
import dev.cuebook.text.Yaml;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text of an expression, and where it stands.
 *
 * @param lineStarts for each line of the file after the first, the index in the text at which the line begins
 */
record Source(String text, Location start, List<Integer> lineStarts) {
    private static final int LONGEST_SHOWN = 80;

    /** Text in quotes is matched too, so that the slashes of {@code 'https://'} are no comment. */
    private static final Pattern TEXT_OR_COMMENT = Pattern.compile("('{3}|\"{3}|['\"])(?s:\\\\.|(?!\\1).)*+\\1|//.*");

    /** Refuses an expression that YAML has read as something else. */
    static Source of(Yaml written) {
        if (!(written instanceof Yaml.Scalar scalar)) {
            throw written.invalid("YAML reads this expression as a list or as keys; put it in double quotes");
        } else if (scalar.tagged()) {
            throw written.invalid("YAML reads ! as the start of a tag; put the expression in double quotes");
        }
        var source = new Source(scalar.value(), scalar.location(), scalar.lineStarts());
        source.refuseCommentOverLines();
        return source;
    }

    /** YAML joins the lines of a value unless they stand after {@code |}. A comment would then hide the rest of the expression. */
    private void refuseCommentOverLines() {
        if (lineStarts.isEmpty() || text.length() > Limit.EXPRESSION_SIZE.max()) {
            return;
        }
        for (Matcher found = TEXT_OR_COMMENT.matcher(text); found.find(); ) {
            if (found.group().startsWith("//")
                    && lineStarts.stream().anyMatch(line -> found.start() < line && line < found.end())) {
                throw invalid(new Failure("YAML joins these lines, so this comment hides the next;"
                                + " put the expression on its own lines after |")
                        .at(text.codePointCount(0, found.start())));
            }
        }
    }

    InvalidInputException invalid(Failure failure) {
        return new InvalidInputException(locate(failure), describe(failure));
    }

    Location locate(Failure failure) {
        int index = indexOf(failure);
        return start.plus(
                (int) lineStarts.stream().filter(each -> each <= index).count());
    }

    /** Such as {@code column 3 of `a +`: the expression ends too soon}. */
    String describe(Failure failure) {
        int index = indexOf(failure);
        int from = text.lastIndexOf('\n', index - 1) + 1;
        int to = text.length();
        for (int lineStart : lineStarts) {
            from = lineStart <= index ? Math.max(from, lineStart) : from;
            to = lineStart > index ? Math.min(to, lineStart) : to;
        }
        String line = text.substring(from, to).lines().findFirst().orElse("").stripTrailing();
        int column = text.codePointCount(from, index) + 1;
        // More of a long line is shown if the failure is further along.
        String shown =
                Excerpt.of(line, column > LONGEST_SHOWN && column <= 4 * LONGEST_SHOWN ? column + 20 : LONGEST_SHOWN);
        return (line.isBlank() ? "" : "column " + column + " of `" + shown + "`: ") + failure.getMessage();
    }

    private int indexOf(Failure failure) {
        int index = text.offsetByCodePoints(0, Math.min(failure.offset(), text.codePointCount(0, text.length())));
        return Math.min(index, text.stripTrailing().length());
    }
}
