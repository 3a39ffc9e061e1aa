package dev.cuebook.expression;

import java.util.Map;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.text.Excerpt;
import dev.cel.common.CelAbstractSyntaxTree;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** A compiled expression, such as {@code playing ? position / 1000 : 0}. Threads can share it. */
public final class Expression {
    private static final int LONGEST_SHOWN = 80;

    private final String text;
    private final Location at;
    private final Term root;
    private final Set<List<String>> reads;

    private Expression(String text, Location at, Term root, Set<List<String>> reads) {
        this.text = text;
        this.at = at;
        this.root = root;
        this.reads = Collections.unmodifiableSet(reads);
    }

    /** A variable can hold any JSON value. Throws an {@link InvalidInputException} at {@code at}. */
    public static Expression compile(String text, Location at, Collection<String> variables) {
        try {
            var translator = new Translator(Syntax.parse(text), variables);
            Term root = translator.root();
            return new Expression(text, at, root, translator.reads());
        } catch (Failure failure) {
            throw explain(failure, text, at);
        }
    }

    /**
     * The paths that the expression reads from variables, also inside {@code has()}. {@code event.data['a-b'] +
     * events[0].x} reads {@code [event, data, a-b]} and {@code [events]}.
     */
    public Set<List<String>> reads() {
        return reads;
    }

    /** Throws an {@link InvalidInputException} if the expression could never work on variables of these shapes. */
    public void verify(Map<String, Shape> variables) {
        try {
            CelAbstractSyntaxTree parsed = Syntax.parse(text);
            var translator = new Translator(parsed, variables.keySet());
            translator.root();
            new TypeChecker(translator, variables).read(parsed.getExpr());
        } catch (Failure failure) {
            throw explain(failure, text, at);
        }
    }

    /**
     * The value, given an object that holds the variables. It is a missing node if the expression needs a variable or key
     * that is absent. Any other failure is an {@link InvalidInputException}.
     */
    public JsonNode evaluate(JsonNode variables) {
        var evaluation = new Evaluation(variables);
        try {
            return Values.toJson(root.value(evaluation), evaluation);
        } catch (Failure failure) {
            if (!failure.isMistake()) {
                return MissingNode.getInstance();
            }
            throw explain(failure, text, at);
        }
    }

    static InvalidInputException explain(Failure failure, String text, Location at) {
        return new InvalidInputException(at, describe(failure, text));
    }

    /** Such as {@code column 3 of `a +`: the expression ends too soon}. */
    static String describe(Failure failure, String text) {
        int offset = text.offsetByCodePoints(0, Math.min(failure.offset(), text.codePointCount(0, text.length())));
        offset = Math.min(offset, text.stripTrailing().length());
        int lineStart = text.lastIndexOf('\n', offset - 1) + 1;
        String line = text.substring(lineStart).lines().findFirst().orElse("");
        int column = text.codePointCount(lineStart, offset) + 1;
        String place = line.isBlank() ? "" : "column " + column + " of `" + Excerpt.of(line, LONGEST_SHOWN) + "`: ";
        return place + failure.getMessage();
    }
}
