package dev.cuebook.expression;

import dev.cel.common.Operator;
import dev.cel.common.ast.CelExpr;
import dev.cel.common.ast.CelExpr.CelCall;
import dev.cel.common.ast.CelExpr.ExprKind.Kind;
import dev.cuebook.expression.Values.ValueType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * Checks an expression against the {@link Shape}s of its variables, and tells the shapes what it reads. It refuses only what
 * could never work: a key that no value has, or a type that never fits.
 */
final class TypeChecker {
    private static final Set<ValueType> TIMES = EnumSet.of(ValueType.TIMESTAMP, ValueType.DURATION);

    private final Translator translated;
    /** The variables, and the items of the enclosing macros. */
    private Map<String, Possible> names = new HashMap<>();

    TypeChecker(Translator translated, Map<String, Shape> variables) {
        this.translated = translated;
        variables.forEach((name, shape) -> names.put(name, Possible.of(shape)));
    }

    /** Throws a {@link Failure} unless the node can be true or false. */
    void checkTruth(CelExpr node) {
        Possible value = read(node);
        if (!value.mayBe(ValueType.BOOL)) {
            throw refuse(node, "expected true or false, but " + is(node, value) + "; compare it, as in x != 0");
        }
    }

    Possible read(CelExpr node) {
        Possible value = check(node);
        value.readWhole();
        return value;
    }

    private Possible check(CelExpr node) {
        return switch (node.getKind()) {
            case CONSTANT -> Possible.of(Values.typeOf(Translator.constant(node.constant())));
            case IDENT ->
                translated.termOf(node).isEmpty()
                        ? Possible.of(ValueType.TYPE)
                        : names.getOrDefault(node.ident().name(), Possible.ANYTHING);
            case SELECT -> key(node, node.select().operand(), node.select().field());
            case LIST ->
                Possible.listOf(Possible.anyOf(node.list().elements().stream().map(this::check)));
            case MAP -> {
                node.map()
                        .entries()
                        .forEach(entry -> Stream.of(entry.key(), entry.value()).forEach(this::read));
                yield Possible.of(ValueType.MAP);
            }
            default -> call(node);
        };
    }

    private Possible key(CelExpr node, CelExpr operand, String key) {
        Possible whole = check(operand);
        if (!whole.mayBe(ValueType.MAP)) {
            String fix =
                    whole.mayBe(ValueType.LIST) ? "; go through its items, as in LIST.all(x, x." + key + " > 0)" : "";
            throw refuse(node, is(operand, whole) + ", and so has no key " + key + fix);
        }
        refuseIfAllDo(node, whole, shape -> shape.whyNoKey(key));
        return whole.key(key);
    }

    /** Refuses a node if a value can only be one of its shapes, and each of those has an objection. */
    private void refuseIfAllDo(CelExpr node, Possible value, Function<Shape, Optional<String>> objection) {
        List<String> objections = value.shapes().stream()
                .flatMap(shape -> objection.apply(shape).stream())
                .toList();
        if (!value.calculated()
                && !objections.isEmpty()
                && objections.size() == value.shapes().size()) {
            throw refuse(node, objections.get(0));
        }
    }

    private Possible call(CelExpr node) {
        CelCall call = node.call();
        Optional<BuiltInFunction> function = translated.functionOf(node);
        if (function.isPresent()) {
            return function(node, function.get());
        } else if (Macro.NAMES.contains(call.function())) {
            return macro(call);
        } else if (call.function().equals("has")) {
            check(call.args().get(0));
            return Possible.of(ValueType.BOOL);
        }
        List<CelExpr> operands = call.args();
        Operator operator = Operator.findReverse(call.function()).orElseThrow();
        switch (operator) {
            case INDEX -> {
                return index(node, operands.get(0), operands.get(1));
            }
            case CONDITIONAL -> {
                checkTruth(operands.get(0));
                return check(operands.get(1)).or(check(operands.get(2)));
            }
            case LOGICAL_NOT, LOGICAL_AND, LOGICAL_OR -> operands.forEach(this::checkTruth);
            case EQUALS, NOT_EQUALS -> {
                CelExpr left = operands.get(0);
                CelExpr right = operands.get(1);
                checkEquality(node, left, read(left), right, read(right));
            }
            case IN -> checkMembership(node, operands.get(0), operands.get(1));
            case LESS, LESS_EQUALS, GREATER, GREATER_EQUALS -> checkOrder(node, operands.get(0), operands.get(1));
            default -> {
                return calculation(node, operator);
            }
        }
        return Possible.of(ValueType.BOOL);
    }

    private Possible index(CelExpr node, CelExpr operand, CelExpr index) {
        if (constant(index).isString()) {
            return key(node, operand, constant(index).stringValue());
        }
        read(index);
        return withItems(operand).anyItem();
    }

    private Possible withItems(CelExpr node) {
        Possible value = check(node);
        if (!value.mayBe(ValueType.LIST) && !value.mayBe(ValueType.MAP)) {
            String fix =
                    value.mayBe(ValueType.STRING) ? "; for text, write whole.contains(part) or whole.split(',')" : "";
            throw refuse(node, "expected a list or an object, but " + is(node, value) + fix);
        }
        return value;
    }

    private Possible macro(CelCall call) {
        Possible range = withItems(call.target().orElseThrow());
        Possible values = range.anyItem();
        Possible keys = range.calculated() ? Possible.ANYTHING : Possible.of(ValueType.STRING);
        Possible item = !range.mayBe(ValueType.MAP) ? values : range.mayBe(ValueType.LIST) ? values.or(keys) : keys;
        Map<String, Possible> outer = names;
        names = new HashMap<>(outer);
        names.put(call.args().get(0).ident().name(), item);
        boolean isMap = call.function().equals("map");
        if (!isMap || call.args().size() == 3) {
            checkTruth(call.args().get(1));
        }
        Possible result = isMap ? check(call.args().get(call.args().size() - 1)) : item;
        names = outer;
        return isMap || call.function().equals("filter") ? Possible.listOf(result) : Possible.of(ValueType.BOOL);
    }

    private Possible function(CelExpr node, BuiltInFunction function) {
        List<CelExpr> arguments = new ArrayList<>(node.call().args());
        node.call().target().filter(target -> !function.name().contains(".")).ifPresent(each -> arguments.add(0, each));
        Possible first = check(arguments.get(0));
        if (first.types().stream().noneMatch(function::takesFirst)) {
            throw refuse(node, is(arguments.get(0), first) + ", but " + function.name() + " takes " + function.takes());
        }
        if (function.name().equals("size")) {
            first.anyItem();
        } else {
            first.readWhole();
        }
        arguments.subList(1, arguments.size()).forEach(this::read);
        tryConstants(node, function, arguments);
        return function.gives().map(Possible::of).orElse(Possible.ANYTHING);
    }

    /** Finds a mistake in a constant, as in {@code duration('5 s')} or {@code x.matches('(')}. */
    private void tryConstants(CelExpr node, BuiltInFunction function, List<CelExpr> arguments) {
        List<Object> values = new ArrayList<>();
        for (CelExpr argument : arguments) {
            if (argument.getKind() == Kind.CONSTANT) {
                values.add(Translator.constant(argument.constant()));
            } else if (values.isEmpty() && function.name().equals("matches")) {
                values.add("");
            } else {
                return;
            }
        }
        try {
            function.call(values, new Evaluation(MissingNode.getInstance()));
        } catch (Failure failure) {
            throw failure.at(translated.offset(node));
        }
    }

    /** A test for null is let through, since it is written to be safe against an event that breaks its schema. */
    private void checkEquality(CelExpr node, CelExpr left, Possible a, CelExpr right, Possible b) {
        if (constant(left).isNull() || constant(right).isNull()) {
            return;
        }
        if (Collections.disjoint(a.types(), b.types())) {
            throw refuse(node, is(left, a) + " and " + is(right, b) + ", so they are never equal" + conversion(a, b));
        }
        checkConstant(right, a);
        checkConstant(left, b);
    }

    private void checkConstant(CelExpr node, Possible comparedWith) {
        if (!constant(node).isMissingNode()) {
            refuseIfAllDo(node, comparedWith, shape -> shape.whyNever(constant(node)));
        }
    }

    private void checkMembership(CelExpr node, CelExpr part, CelExpr whole) {
        Possible wanted = read(part);
        if (whole.getKind() == Kind.LIST) {
            whole.list().elements().forEach(each -> checkEquality(each, part, wanted, each, read(each)));
            return;
        }
        Possible container = withItems(whole);
        if (!container.mayBe(ValueType.LIST) && constant(part).isString()) {
            key(part, whole, constant(part).stringValue());
            return;
        }
        Possible items = container.anyItem();
        if (container.mayBe(ValueType.LIST)) {
            items.readWhole();
        }
        if (!container.mayBe(ValueType.MAP) && !constant(part).isNull()) {
            if (Collections.disjoint(wanted.types(), items.types())) {
                throw refuse(
                        node,
                        is(part, wanted) + ", but each item of " + ExpressionText.of(whole) + " is " + items.describe()
                                + conversion(wanted, items));
            }
            checkConstant(part, items);
        }
    }

    private void checkOrder(CelExpr node, CelExpr left, CelExpr right) {
        Possible a = read(left);
        Possible b = read(right);
        if (Stream.of(
                        ValueType.NUMBER,
                        ValueType.STRING,
                        ValueType.BOOL,
                        ValueType.BYTES,
                        ValueType.TIMESTAMP,
                        ValueType.DURATION)
                .noneMatch(type -> a.mayBe(type) && b.mayBe(type))) {
            throw refuse(
                    node, is(left, a) + " and " + is(right, b) + ", so they cannot be compared" + conversion(a, b));
        }
    }

    private Possible calculation(CelExpr node, Operator operator) {
        List<CelExpr> operands = node.call().args();
        CelExpr left = operands.get(0);
        CelExpr right = operands.get(operands.size() - 1);
        Possible a = check(left);
        Possible b = operator == Operator.NEGATE ? a : check(right);
        Set<ValueType> types = operator == Operator.ADD
                ? EnumSet.of(ValueType.NUMBER, ValueType.STRING, ValueType.BYTES, ValueType.LIST)
                : EnumSet.of(ValueType.NUMBER);
        types.removeIf(type -> !a.mayBe(type) || !b.mayBe(type));
        if (!Collections.disjoint(a.types(), TIMES) && !Collections.disjoint(b.types(), TIMES)) {
            types.addAll(TIMES);
        }
        if (types.isEmpty()) {
            String found = is(left, a) + (operator == Operator.NEGATE ? "" : " and " + is(right, b));
            throw refuse(node, found + ", so this cannot be calculated" + conversion(a, b));
        }
        if (types.equals(EnumSet.of(ValueType.LIST))) {
            return Possible.listOf(a.anyItem().or(b.anyItem()));
        }
        a.readWhole();
        b.readWhole();
        return new Possible(types, List.of(), true, null);
    }

    private static String conversion(Possible a, Possible b) {
        if (!a.mayBe(ValueType.STRING) && !b.mayBe(ValueType.STRING)) {
            return "";
        }
        return "; string(x) makes text, double(x) a number, and timestamp(x) a time";
    }

    /** The text, number, truth value or null that a node is written as; a missing node for anything else. */
    private static JsonNode constant(CelExpr node) {
        Object value = node.getKind() == Kind.CONSTANT ? Translator.constant(node.constant()) : null;
        return value == null || Values.typeOf(value) == ValueType.BYTES
                ? MissingNode.getInstance()
                : Values.toJson(value, new Evaluation(MissingNode.getInstance()));
    }

    /** Such as {@code event.name is text}. */
    private static String is(CelExpr node, Possible value) {
        return ExpressionText.of(node) + " is " + value.describe();
    }

    private Failure refuse(CelExpr node, String problem) {
        return new Failure(problem).at(translated.offset(node));
    }
}
