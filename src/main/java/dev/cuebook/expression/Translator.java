package dev.cuebook.expression;

import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.Operator;
import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr;
import dev.cel.common.ast.CelExpr.CelCall;
import dev.cel.common.ast.CelExpr.ExprKind.Kind;
import dev.cel.common.values.NullValue;
import dev.cuebook.text.Suggestions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns CEL's syntax tree into {@link Term}s. On the way it checks each name, and notes the paths that are read. */
final class Translator {
    private static final Set<String> NAMESPACES = Set.of("math", "base64", "strings");
    private static final Set<Operator> COMPARISONS = Set.of(
            Operator.EQUALS,
            Operator.NOT_EQUALS,
            Operator.LESS,
            Operator.LESS_EQUALS,
            Operator.GREATER,
            Operator.GREATER_EQUALS);

    private final CelAbstractSyntaxTree tree;
    private final Collection<String> variables;
    private final @Nullable String main;
    /** The name that each enclosing macro gives to its item, outermost first. */
    private final List<String> itemNames = new ArrayList<>();

    private final Set<List<String>> reads = new LinkedHashSet<>();
    private final Map<Long, Term> termsByNode = new HashMap<>();
    private final Map<Long, BuiltInFunction> functionsByNode = new HashMap<>();

    /** @param main the variable whose fields an unknown name most likely means, if there is one */
    Translator(CelAbstractSyntaxTree tree, Collection<String> variables, @Nullable String main) {
        this.main = main;
        this.tree = tree;
        this.variables = variables;
    }

    Term root() {
        return term(tree.getExpr());
    }

    /** Complete once {@link #root} has returned. */
    Set<List<String>> reads() {
        return reads;
    }

    /** The term that {@link #root} has made of a node. A name of a type or of a namespace has none. */
    Optional<Term> termOf(CelExpr node) {
        return Optional.ofNullable(termsByNode.get(node.id()));
    }

    /** The function that a node calls, unless the node is an operator, a macro or {@code has()}. */
    Optional<BuiltInFunction> functionOf(CelExpr node) {
        return Optional.ofNullable(functionsByNode.get(node.id()));
    }

    private Term term(CelExpr node) {
        return term(node, List.of(), false);
    }

    /**
     * @param keys the keys that are then looked up in the node's value: {@code [b, c]} for the {@code a} of {@code a.b.c}
     * @param testsPresence whether the node is on the path that {@code has()} asks about
     */
    private Term term(CelExpr node, List<String> keys, boolean testsPresence) {
        int offset = offset(node);
        try {
            Term term = switch (node.getKind()) {
                case CONSTANT -> fixed(constant(node.constant()));
                case IDENT -> name(node.ident().name(), keys, offset);
                case SELECT -> select(node.select().operand(), node.select().field(), keys, testsPresence);
                case CALL -> isIndex(node) ? index(node.call(), keys, testsPresence) : call(node);
                case LIST -> list(terms(node.list().elements()));
                case MAP -> object(node.map());
                default -> throw new Failure("a name cannot stand before {; write an object as {'key': 1}");
            };
            var placed = new Placed(term, offset);
            termsByNode.put(node.id(), placed);
            return placed;
        } catch (Failure failure) {
            throw failure.at(offset);
        }
    }

    /** The parser places a call at its parenthesis, and a message points at the function's name. */
    int offset(CelExpr node) {
        String function = node.callOrDefault().function();
        return tree.getSource().getPositionsMap().getOrDefault(node.id(), 0)
                - (function.matches("\\w+") ? function.length() : 0);
    }

    private boolean isVariable(String name) {
        return variables.contains(name) || itemNames.contains(name);
    }

    /** Counts a term's step, and gives its failure a place. */
    private record Placed(Term term, int offset) implements Term {
        @Override
        public Object value(Evaluation evaluation) {
            try {
                evaluation.spend(1);
                Object value = term.value(evaluation);
                evaluation.observer.accept(value);
                return value;
            } catch (Failure failure) {
                throw failure.at(offset);
            }
        }
    }

    private List<Term> terms(List<CelExpr> nodes) {
        return nodes.stream().map(this::term).toList();
    }

    private static List<Object> values(List<Term> terms, Evaluation evaluation) {
        var values = new ArrayList<Object>(terms.size());
        for (Term term : terms) {
            values.add(term.value(evaluation));
        }
        return values;
    }

    private static Term fixed(Object value) {
        return evaluation -> value;
    }

    static Object constant(CelConstant constant) {
        return switch (constant.getKind()) {
            case BOOLEAN_VALUE -> constant.booleanValue();
            case INT64_VALUE -> constant.int64Value();
            case UINT64_VALUE -> Numbers.of(constant.uint64Value().bigIntegerValue());
            case DOUBLE_VALUE -> Numbers.of(constant.doubleValue());
            case STRING_VALUE -> constant.stringValue();
            case BYTES_VALUE -> constant.bytesValue();
            default -> NullValue.NULL_VALUE;
        };
    }

    private Term name(String name, List<String> keys, int offset) {
        int level = itemNames.lastIndexOf(name);
        if (level >= 0) {
            return evaluation -> evaluation.item(level);
        }
        if (variables.contains(name)) {
            reads.add(prepend(name, keys));
            return evaluation -> Values.of(evaluation.variables.path(name));
        }
        throw new Failure("unknown name " + name + fixForName(name, offset));
    }

    private String fixForName(String name, int offset) {
        String text = tree.getSource().getContent().toString();
        if (text.substring(0, text.offsetByCodePoints(0, offset)).matches("(?s).*\\.\\w+[-/]")) {
            return "; write a key that is no plain name in brackets, as in a['b-c']";
        }
        var known = new TreeSet<>(variables);
        known.addAll(itemNames);
        String hint = Suggestions.hint(
                name,
                Stream.concat(known.stream(), Stream.of("true", "false", "null"))
                        .toList());
        if (hint.isEmpty() && main != null) {
            return "; write a field as " + main + "." + name + ", and put text in quotes";
        }
        return !hint.isEmpty()
                ? hint
                : "; put text in quotes" + (known.isEmpty() ? "" : ", or use one of " + String.join(", ", known));
    }

    private static <T> List<T> prepend(T first, List<T> rest) {
        return Stream.concat(Stream.of(first), rest.stream()).toList();
    }

    private Term select(CelExpr operand, String key, List<String> keys, boolean testsPresence) {
        Term whole = term(operand, prepend(key, keys), testsPresence);
        return evaluation -> Operators.select(whole.value(evaluation), key, testsPresence, evaluation);
    }

    static boolean isIndex(CelExpr node) {
        return node.callOrDefault().function().equals(Operator.INDEX.getFunction());
    }

    private Term index(CelCall call, List<String> keys, boolean testsPresence) {
        CelExpr operand = call.args().get(0);
        CelExpr inBrackets = call.args().get(1);
        if (inBrackets.getKind() == Kind.CONSTANT && constant(inBrackets.constant()) instanceof String key) {
            return select(operand, key, keys, testsPresence);
        }
        Term whole = term(operand, List.of(), testsPresence);
        Term key = term(inBrackets);
        return evaluation ->
                Operators.select(whole.value(evaluation), key.value(evaluation), testsPresence, evaluation);
    }

    private static Term list(List<Term> items) {
        return evaluation -> {
            evaluation.spend(Evaluation.ITEM * items.size());
            return values(items, evaluation);
        };
    }

    private Term object(CelExpr.CelMap map) {
        List<Term> keysAndValues = terms(map.entries().stream()
                .flatMap(entry -> Stream.of(entry.key(), entry.value()))
                .toList());
        return evaluation -> {
            evaluation.spend(Evaluation.ITEM * keysAndValues.size());
            List<Object> values = values(keysAndValues, evaluation);
            var object = new LinkedHashMap<Object, Object>();
            for (int i = 0; i < values.size(); i += 2) {
                evaluation.spend(Values.length(values.get(i)));
                if (object.put(Values.key(values.get(i)), values.get(i + 1)) != null) {
                    throw new Failure(Values.describe(values.get(i)) + " is a key twice in this object; remove one");
                }
            }
            return object;
        };
    }

    private Term call(CelExpr node) {
        CelCall call = node.call();
        if (call.function().equals("has")) {
            return has(call);
        } else if (Macro.NAMES.contains(call.function())) {
            return macro(call);
        }
        Operator operator = Operator.findReverse(call.function()).orElse(null);
        if (operator == null) {
            return function(node);
        }
        boolean comparesTypes = call.args().stream()
                .anyMatch(each -> each.callOrDefault().function().equals("type"));
        List<Term> operands = comparesTypes ? types(call.args()) : terms(call.args());
        Term term = operator(operator, operands);
        for (int side = 0; side < 2 && COMPARISONS.contains(operator); side++) {
            CelCall size = call.args().get(side).callOrDefault();
            if (size.function().equals("size")) {
                Term list = termOf(size.target().orElseGet(() -> size.args().get(0)))
                        .orElseThrow();
                term = alsoOfUnknownSize(term, operator, list, operands.get(1 - side), side == 0);
            }
        }
        return term;
    }

    /** {@code size(list) == 0} is false once one item of the list is known, even in a {@link PartlyKnownList}. */
    private static Term alsoOfUnknownSize(
            Term comparison, Operator operator, Term list, Term other, boolean sizeIsLeft) {
        return evaluation -> {
            try {
                return comparison.value(evaluation);
            } catch (Failure failure) {
                if (failure.isMistake() || !(list.value(evaluation) instanceof PartlyKnownList partly)) {
                    throw failure;
                }
                Object value = other.value(evaluation);
                return partly.compareSize(
                        value,
                        size -> sizeIsLeft
                                ? Operators.apply(operator, size, value, evaluation)
                                : Operators.apply(operator, value, size, evaluation));
            }
        };
    }

    /** Only beside {@code type(x)} is a name such as {@code duration} a type. Elsewhere it is a misspelt variable. */
    private List<Term> types(List<CelExpr> nodes) {
        return nodes.stream()
                .map(node -> switch (node.getKind()) {
                    case LIST -> list(types(node.list().elements()));
                    case IDENT -> type(node);
                    default -> term(node);
                })
                .toList();
    }

    private Term type(CelExpr node) {
        String name = node.ident().name();
        for (Values.ValueType type : Values.ValueType.values()) {
            if (type.name().toLowerCase(Locale.ROOT).equals(name)) {
                return fixed(type);
            }
        }
        if (isVariable(name)) {
            return term(node);
        }
        throw new Failure("unknown type " + name
                        + "; the types are number, string, bool, list, map, null_type, bytes, timestamp and duration")
                .at(offset(node));
    }

    private static Term operator(Operator operator, List<Term> operands) {
        Term first = operands.get(0);
        return switch (operator) {
            case LOGICAL_NOT -> evaluation -> !Values.truth(first.value(evaluation));
            case NEGATE -> evaluation -> Operators.negate(first.value(evaluation));
            case CONDITIONAL ->
                evaluation -> operands.get(Values.truth(first.value(evaluation)) ? 1 : 2)
                        .value(evaluation);
            case LOGICAL_AND, LOGICAL_OR ->
                evaluation -> Macro.decide(
                        operator == Operator.LOGICAL_OR, operands, each -> each.value(evaluation), evaluation);
            default ->
                evaluation -> Operators.apply(
                        operator, first.value(evaluation), operands.get(1).value(evaluation), evaluation);
        };
    }

    private Term has(CelCall call) {
        CelExpr path =
                call.args().size() == 1 && call.target().isEmpty() ? call.args().get(0) : null;
        if (path == null || !(path.getKind() == Kind.IDENT || path.getKind() == Kind.SELECT || isIndex(path))) {
            throw new Failure("has takes one name or path; write has(a), has(a.b) or has(a['b'])");
        }
        Term term = term(path, List.of(), true);
        return evaluation -> {
            try {
                term.value(evaluation);
                return true;
            } catch (Failure failure) {
                if (!failure.isAbsence()) {
                    throw failure;
                }
                evaluation.spend(Evaluation.ITEM);
                return false;
            }
        };
    }

    private Term macro(CelCall call) {
        String name = call.function();
        boolean isMap = name.equals("map");
        int count = call.args().size();
        if (call.target().isEmpty()
                || !(count == 2 || (isMap && count == 3))
                || call.args().get(0).getKind() != Kind.IDENT) {
            throw new Failure(name + " is written LIST." + name + "(NAME, " + (isMap ? "VALUE)" : "CONDITION)"));
        }
        Term range = term(call.target().get());
        itemNames.add(call.args().get(0).ident().name());
        List<Term> body = terms(call.args().subList(1, count));
        itemNames.remove(itemNames.size() - 1);
        return new Macro(
                name, range, isMap && count == 2 ? fixed(true) : body.get(0), isMap ? body.get(count - 2) : null);
    }

    private Term function(CelExpr node) {
        CelCall call = node.call();
        // The parser reads math.abs(x) as it reads text.trim(): a call on the value before the dot.
        String before = call.target().map(each -> each.identOrDefault().name()).orElse("");
        boolean inNamespace = NAMESPACES.contains(before)
                && (BuiltInFunction.named(before + "." + call.function()).isPresent() || !isVariable(before));
        String name = inNamespace ? before + "." + call.function() : call.function();
        BuiltInFunction function = BuiltInFunction.named(name)
                .orElseThrow(() -> new Failure("unknown function " + name + fixForFunction(name)));
        boolean afterDot = call.target().isPresent() && !inNamespace;
        if (!function.allows(afterDot, call.args().size())) {
            throw new Failure(name + " is written " + function.usage());
        }
        functionsByNode.put(node.id(), function);
        List<Term> arguments = terms(afterDot ? prepend(call.target().get(), call.args()) : call.args());
        return evaluation -> function.call(values(arguments, evaluation), evaluation);
    }

    private static String fixForFunction(String name) {
        var known = new ArrayList<>(BuiltInFunction.names());
        known.addAll(Macro.NAMES);
        known.add("has");
        String meant = name.replaceFirst("^(math\\.)?max$", "greatest").replaceFirst("^(math\\.)?min$", "least");
        String hint = Suggestions.hint(known.contains("math." + meant) ? "math." + meant : name, known);
        return hint.isEmpty() ? "; the manual's page on expressions lists the functions" : hint;
    }
}
