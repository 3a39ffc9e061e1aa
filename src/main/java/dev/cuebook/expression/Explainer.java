package dev.cuebook.expression;

import dev.cel.common.Operator;
import dev.cel.common.ast.CelExpr;
import dev.cel.common.ast.CelExpr.CelCall;
import dev.cel.common.ast.CelExpr.ExprKind.Kind;
import dev.cuebook.text.CanonicalJson;
import dev.cuebook.text.Excerpt;
import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Makes one {@link Explanation}: goes down to the part of an expression that decides, and writes it with its values. */
final class Explainer {
    private static final int LONGEST_TEXT = 1_000;
    private static final int LONGEST_NUMBER = 40;

    private final Translator translated;
    private final Evaluation evaluation;
    private final String main;
    private final Set<JsonNode> containersRead = Collections.newSetFromMap(new IdentityHashMap<>());

    /** Such as {@code i is items[1]}, for each macro that one item decides. */
    private final List<String> items = new ArrayList<>();
    /** The keys within the main variable that a name stands for; empty for a name that stands for something else. */
    private final Map<String, Optional<List<String>>> keysByName = new HashMap<>();

    private List<String> firstKeys = List.of();

    /** @param main the variable whose fields go by their last key: {@code city} for {@code event.shop.city} */
    Explainer(Translator translated, JsonNode variables, String main) {
        this.translated = translated;
        this.evaluation = new Evaluation(variables);
        this.main = main;
        keysByName.put(main, Optional.of(List.of()));
    }

    Explanation explain(CelExpr node, boolean truth) {
        CelCall call = node.callOrDefault();
        Operator operator = Operator.findReverse(call.function()).orElse(null);
        Optional<CelExpr> deciding = Optional.empty();
        if (operator == Operator.LOGICAL_NOT) {
            return explain(call.args().get(0), !truth);
        } else if (operator == (truth ? Operator.LOGICAL_OR : Operator.LOGICAL_AND)) {
            deciding = call.args().stream().filter(each -> is(each, truth)).findFirst();
        } else if (operator == Operator.CONDITIONAL) {
            // A branch that is just true or false would tell nothing.
            deciding = Optional.of(call.args().get(is(call.args().get(0), true) ? 1 : 2))
                    .filter(branch -> branch.getKind() != Kind.CONSTANT && is(branch, truth));
            deciding.ifPresent(branch -> noteReadBy(call.args().get(0)));
        } else if (call.function().equals(truth ? "exists" : "all") && enterDecidingItem(call, truth)) {
            deciding = Optional.of(call.args().get(1));
        }
        if (deciding.isPresent()) {
            return explain(deciding.get(), truth);
        }
        noteReadBy(node);
        String text = Excerpt.of(write(node, Set.of(), false), LONGEST_TEXT) + " is " + truth
                + (items.isEmpty() ? "" : ", where " + String.join(" and ", items));
        return new Explanation(text, firstKeys, containersRead);
    }

    private void noteReadBy(CelExpr node) {
        Consumer<Object> before = evaluation.observer;
        evaluation.observer = this::noteRead;
        valueOf(node);
        evaluation.observer = before;
    }

    private void noteRead(Object value) {
        Optional.ofNullable(Values.containerOf(value)).ifPresent(containersRead::add);
    }

    private boolean is(CelExpr node, boolean truth) {
        return valueOf(node) instanceof Boolean value && value == truth;
    }

    private @Nullable Object valueOf(CelExpr node) {
        try {
            return translated.termOf(node).map(term -> term.value(evaluation)).orElse(null);
        } catch (Failure none) {
            return null;
        }
    }

    /** Makes the first item for which a macro's condition has a value the current one. */
    private boolean enterDecidingItem(CelCall macro, boolean truth) {
        CelExpr range = macro.target().orElseThrow();
        Object whole = valueOf(range);
        int index = 0;
        for (Object item : itemsOf(macro, whole)) {
            evaluation.enter(item);
            if (is(macro.args().get(1), truth)) {
                String name = macro.args().get(0).ident().name();
                String place = String.valueOf(index);
                noteRead(item);
                items.add(name + " is " + describe(item, range, index));
                Optional<List<String>> keys =
                        keysOf(range).filter(any -> whole instanceof List).map(ofList -> append(ofList, place));
                keysByName.put(name, keys);
                return true;
            }
            evaluation.leave();
            index++;
        }
        return false;
    }

    /** Those before the first that is unknown; none if the macro could not go through the value. */
    private static List<Object> itemsOf(CelCall macro, @Nullable Object whole) {
        List<Object> known = new ArrayList<>();
        try {
            Macro.itemsOf(macro.function(), whole == null ? List.of() : whole).forEach(known::add);
            return known;
        } catch (Failure noMore) {
            return known;
        }
    }

    private String describe(Object item, CelExpr range, int index) {
        return Values.containerOf(item) != null && isPath(range)
                ? path(range, Set.of()) + "[" + index + "]"
                : show(item).orElse("an item");
    }

    /**
     * @param unbound the names of items that have no one value here, like the {@code c} of a false {@code exists(c, …)}
     * @param bare whether to leave out the node's own value, as for the list of {@code size(items)}
     */
    private String write(CelExpr node, Set<String> unbound, boolean bare) {
        CelCall call = node.callOrDefault();
        String text;
        if (isPath(node)) {
            text = path(node, unbound);
            if (firstKeys.isEmpty() && !mentions(node, unbound)) {
                firstKeys = keysOf(node).orElse(List.of());
            }
        } else if (Macro.NAMES.contains(call.function())) {
            Set<String> inner = new HashSet<>(unbound);
            inner.add(call.args().get(0).ident().name());
            long range = call.target().orElseThrow().id();
            text = ExpressionText.of(
                    node, part -> part.id() == range ? write(part, unbound, true) : writeInMacro(part, inner));
        } else {
            text = ExpressionText.of(node, part -> write(part, unbound, isBare(part, node, bare)));
        }
        boolean hasOwnValue = operandOf(node).isPresent()
                || node.getKind() == Kind.IDENT
                || translated.functionOf(node).isPresent()
                || Macro.NAMES.contains(call.function());
        Object value = bare || !hasOwnValue || mentions(node, unbound) ? null : valueOf(node);
        return value != null && (isPath(node) || !(value instanceof Boolean))
                ? show(value).map(shown -> text + " " + shown).orElse(text)
                : text;
    }

    /** The macro has no current item, but takes up its place, since the terms of inner macros count on that. */
    private String writeInMacro(CelExpr part, Set<String> unbound) {
        evaluation.enter(false);
        String text = write(part, unbound, false);
        evaluation.leave();
        return text;
    }

    /** Whether a node reads only some of a part's value. The rest of such a value may not have been kept, so it is not shown. */
    private boolean isBare(CelExpr part, CelExpr node, boolean nodeIsBare) {
        String function = node.callOrDefault().function();
        if (operandOf(node).isPresent()) {
            return operandOf(node).get().id() == part.id();
        } else if (function.equals(Operator.IN.getFunction())) {
            return node.call().args().get(1).id() == part.id() && valueOf(part) instanceof Map;
        }
        return function.equals("has")
                || function.equals("size")
                || (nodeIsBare && translated.functionOf(node).isEmpty());
    }

    private Optional<String> show(Object value) {
        if (value instanceof Number) {
            return Optional.of(Excerpt.of(CanonicalJson.ofNumber(value.toString()), LONGEST_NUMBER));
        }
        try {
            return Optional.of(Json.show(Values.toJson(value, evaluation)));
        } catch (Failure noJson) {
            return Optional.empty();
        }
    }

    /** A field of the main variable goes by its last key, unless the expression reads another field with that key. */
    private String path(CelExpr node, Set<String> unbound) {
        List<String> names = namesOf(node);
        String last = names.get(names.size() - 1);
        if (names.size() == 1 || !names.get(0).equals(main) || unbound.contains(main)) {
            return ExpressionText.of(node);
        }
        boolean ambiguous = translated.reads().stream()
                .anyMatch(other ->
                        other.get(0).equals(main) && other.get(other.size() - 1).equals(last) && !other.equals(names));
        return ambiguous ? String.join(".", names.subList(1, names.size())) : last;
    }

    private Optional<List<String>> keysOf(CelExpr node) {
        List<String> names = namesOf(node);
        return names.isEmpty()
                ? Optional.empty()
                : keysByName
                        .getOrDefault(names.get(0), Optional.empty())
                        .map(keys -> Stream.concat(keys.stream(), names.stream().skip(1))
                                .toList());
    }

    private static boolean isPath(CelExpr node) {
        return !namesOf(node).isEmpty();
    }

    /** {@code [a, b, c-d]} for {@code a.b['c-d']}; empty for a node that is no name with constant keys. */
    private static List<String> namesOf(CelExpr node) {
        if (node.getKind() == Kind.IDENT) {
            return List.of(node.ident().name());
        }
        List<String> before = operandOf(node).map(Explainer::namesOf).orElse(List.of());
        if (before.isEmpty()) {
            return before;
        } else if (node.getKind() == Kind.SELECT) {
            return append(before, node.select().field());
        }
        CelExpr index = node.call().args().get(1);
        return index.getKind() == Kind.CONSTANT && Translator.constant(index.constant()) instanceof String key
                ? append(before, key)
                : List.of();
    }

    /** The {@code a} of {@code a.b} or {@code a[0]}. */
    private static Optional<CelExpr> operandOf(CelExpr node) {
        if (node.getKind() == Kind.SELECT) {
            return Optional.of(node.select().operand());
        }
        return Translator.isIndex(node) ? Optional.of(node.call().args().get(0)) : Optional.empty();
    }

    private static boolean mentions(CelExpr node, Set<String> names) {
        Stream<CelExpr> parts = switch (node.getKind()) {
            case SELECT -> Stream.of(node.select().operand());
            case CALL -> Stream.concat(node.call().target().stream(), node.call().args().stream());
            case LIST -> node.list().elements().stream();
            case MAP -> node.map().entries().stream().flatMap(entry -> Stream.of(entry.key(), entry.value()));
            default -> Stream.empty();
        };
        return names.contains(node.identOrDefault().name()) || parts.anyMatch(part -> mentions(part, names));
    }

    private static List<String> append(List<String> keys, String key) {
        return Stream.concat(keys.stream(), Stream.of(key)).toList();
    }
}
