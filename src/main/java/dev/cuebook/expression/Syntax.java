package dev.cuebook.expression;

import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.CelIssue;
import dev.cel.common.CelOptions;
import dev.cel.common.CelValidationException;
import dev.cel.common.CelValidationResult;
import dev.cel.parser.CelParser;
import dev.cel.parser.CelParserFactory;
import dev.cuebook.finding.Limit;
import dev.cuebook.text.Excerpt;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs CEL's parser, and rewords its errors. Macros such as {@code all} stay calls in the tree. */
final class Syntax {
    /** The Pratt parser starts much sooner than the default one, and needs no ANTLR. */
    static final CelOptions OPTIONS = CelOptions.current()
            .enablePrattParser(true)
            .maxParseRecursionDepth(Limit.EXPRESSION_DEPTH.max())
            .retainRepeatedUnaryOperators(true)
            .build();

    private static final CelParser PARSER =
            CelParserFactory.standardCelParserBuilder().setOptions(OPTIONS).build();

    /** What other languages write, and what CEL has for it. */
    private static final Map<String, String> INSTEAD =
            Map.of("=", "==", "and", "&&", "&", "&&", "or", "||", "|", "||", "if", "CONDITION ? A : B");

    private Syntax() {}

    static CelAbstractSyntaxTree parse(String text) {
        if (text.isBlank()) {
            throw new Failure("the expression is empty; write a value, such as 1 + 2");
        }
        if (text.length() > Limit.EXPRESSION_SIZE.max()) {
            throw new Failure(Limit.EXPRESSION_SIZE.problem() + "; shorten it");
        }
        CelValidationResult result = PARSER.parse(text);
        try {
            return result.getAst();
        } catch (CelValidationException e) {
            CelIssue first = e.getErrors().get(0);
            int offset = result.getSource()
                    .getLocationOffset(first.getSourceLocation())
                    .orElse(0);
            int index = text.offsetByCodePoints(0, Math.min(offset, text.codePointCount(0, text.length())));
            throw new Failure(reword(first.getMessage(), text.substring(0, index), text.substring(index))).at(offset);
        }
    }

    private static String reword(String message, String before, String rest) {
        Matcher next = Pattern.compile("\\w+|\\S").matcher(rest);
        String token = next.find() ? Excerpt.of(next.group(), 40) : "";
        Matcher expected = Pattern.compile("expect(?:ed|ing) '([)\\]}:])'").matcher(message);
        if (message.contains("recursion limit")) {
            return Limit.EXPRESSION_DEPTH.problem() + "; simplify it";
        } else if (message.contains("unterminated")) {
            return "this text has no closing quote; add one";
        } else if (message.contains("escape sequence")) {
            return "this text has a backslash that escapes nothing; double it, or put r before the opening quote";
        } else if (message.contains("int literal")) {
            return "this whole number is too long; end it with .0";
        } else if (message.contains("after '.'")) {
            return "a name must follow the dot; write any other key in brackets, as in a['b-c']";
        } else if (INSTEAD.containsKey(token) && !before.endsWith("=")) {
            return "unexpected " + token + "; write " + INSTEAD.get(token);
        } else if (message.contains("reserved identifier")) {
            return token + " is a reserved word; use another name";
        } else if (token.equals("$")) {
            return "unexpected $; inside an expression, write a name without it";
        } else if (expected.find()) {
            return "expected " + expected.group(1) + (token.isEmpty() ? " at the end" : " before " + token);
        }
        return token.isEmpty()
                ? "the expression ends too soon; add the value that is missing"
                : "unexpected " + token + "; remove it, or add what is missing before it";
    }
}
