package dev.cuebook.expression;

import dev.cel.common.Operator;
import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr;
import dev.cel.common.ast.CelExpr.CelCall;
import dev.cel.common.ast.CelExpr.ExprKind.Kind;
import dev.cuebook.text.JsonString;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a syntax tree as text, with one way of spacing and quoting and no needless parentheses. */
final class ExpressionText {
    private ExpressionText() {}

    static String of(CelExpr node) {
        return of(node, ExpressionText::of);
    }

    /** @param part writes each of the nodes directly within this one */
    static String of(CelExpr node, Function<CelExpr, String> part) {
        return switch (node.getKind()) {
            case CONSTANT -> constant(node.constant());
            case IDENT -> node.ident().name();
            case SELECT ->
                within(0, node.select().operand(), part) + "." + node.select().field();
            case LIST -> "[" + joined(node.list().elements(), part) + "]";
            case MAP ->
                node.map().entries().stream()
                        .map(entry -> part.apply(entry.key()) + ": " + part.apply(entry.value()))
                        .collect(Collectors.joining(", ", "{", "}"));
            case CALL -> call(node.call(), part);
            default -> throw new Failure("a name cannot stand before {; write an object as {'key': 1}");
        };
    }

    /** For {@code &&}: the {@code a}, {@code b} and {@code c} of {@code a && (b && c)}, and any other node itself. */
    static Stream<CelExpr> operands(String operator, CelExpr node) {
        return Operator.lookupBinaryOperator(node.callOrDefault().function()).equals(Optional.of(operator))
                ? node.call().args().stream().flatMap(each -> operands(operator, each))
                : Stream.of(node);
    }

    private static String constant(CelConstant constant) {
        return switch (constant.getKind()) {
            case STRING_VALUE -> JsonString.of(constant.stringValue());
            case BYTES_VALUE -> "b" + Arrays.toString(constant.bytesValue().toByteArray());
            case NULL_VALUE -> "null";
            default -> Translator.constant(constant).toString();
        };
    }

    private static String call(CelCall call, Function<CelExpr, String> part) {
        String function = call.function();
        List<CelExpr> arguments = call.args();
        int precedence = Operator.lookupPrecedence(function);
        Optional<String> unary = Operator.lookupUnaryOperator(function);
        Optional<String> binary = Operator.lookupBinaryOperator(function);
        if (function.equals(Operator.INDEX.getFunction())) {
            return within(0, arguments.get(0), part) + "[" + part.apply(arguments.get(1)) + "]";
        } else if (function.equals(Operator.CONDITIONAL.getFunction())) {
            return within(precedence - 1, arguments.get(0), part) + " ? "
                    + within(precedence - 1, arguments.get(1), part) + " : " + part.apply(arguments.get(2));
        } else if (unary.isPresent()) {
            return unary.get() + within(precedence, arguments.get(0), part);
        } else if (binary.isPresent()) {
            boolean regroups = binary.get().equals("&&") || binary.get().equals("||");
            return within(precedence, arguments.get(0), part) + " " + binary.get() + " "
                    + within(regroups ? precedence : precedence - 1, arguments.get(1), part);
        }
        return call.target().map(target -> within(0, target, part) + ".").orElse("") + function + "("
                + joined(arguments, part) + ")";
    }

    /** In parentheses if the node's operator binds more loosely than a precedence; a greater one is looser. */
    private static String within(int precedence, CelExpr node, Function<CelExpr, String> part) {
        boolean looser = node.getKind() == Kind.CALL
                && !Translator.isIndex(node)
                && Operator.lookupPrecedence(node.call().function()) > precedence;
        return looser ? "(" + part.apply(node) + ")" : part.apply(node);
    }

    private static String joined(List<CelExpr> nodes, Function<CelExpr, String> part) {
        return nodes.stream().map(part).collect(Collectors.joining(", "));
    }
}
