package dev.cuebook.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A call such as {@code list.all(x, x > 0)}, which evaluates its last arguments for each item of a list or key of an
 * object.
 *
 * @param result what {@code map} makes of an item
 */
record Macro(
        String name, Term range, Term condition, @Nullable Term result) implements Term {
    static final List<String> NAMES = List.of("all", "exists", "exists_one", "existsOne", "filter", "map");

    @Override
    public Object value(Evaluation evaluation) {
        Object whole = range.value(evaluation);
        Iterable<?> items = itemsOf(name, whole);
        Failure gap = whole instanceof PartlyKnownList partly ? partly.gap : null;
        if (name.equals("all") || name.equals("exists")) {
            boolean decisive = name.equals("exists");
            boolean truth = decide(decisive, items, item -> evaluation.with(item, condition), evaluation);
            if (gap != null && truth != decisive) {
                throw gap;
            }
            return truth;
        }
        var kept = new ArrayList<Object>();
        for (Object item : items) {
            try {
                if (Values.truth(evaluation.with(item, condition))) {
                    evaluation.spend(Evaluation.ITEM);
                    kept.add(result == null ? item : evaluation.with(item, result));
                }
            } catch (Failure failure) {
                if (failure.isMistake()) {
                    throw failure;
                }
                evaluation.spend(Evaluation.ITEM);
                gap = gap == null || failure.outweighs(gap) ? failure : gap;
            }
        }
        List<Object> all = gap == null ? kept : new PartlyKnownList(kept, gap);
        return name.startsWith("exists") ? (Object) (kept.size() < 2 && all.size() == 1) : all;
    }

    /** The known items of a list, or the keys of an object. */
    static Iterable<?> itemsOf(String name, Object whole) {
        if (whole instanceof List<?> list) {
            return list instanceof PartlyKnownList partly ? partly.known : list;
        } else if (whole instanceof Map<?, ?> map) {
            return map.keySet();
        }
        throw new Failure(name + " cannot go through " + Values.describe(whole) + "; it takes a list or an object");
    }

    /**
     * CEL's rule for {@code ||} and {@code exists}: one true condition decides, wherever it stands, even if others fail.
     * For {@code &&} and {@code all}, one false condition does. Where none decides, the weightiest failure counts.
     */
    static <T> boolean decide(
            boolean decisive, Iterable<T> items, Function<T, Object> condition, Evaluation evaluation) {
        Failure worst = null;
        for (T item : items) {
            try {
                if (Values.truth(condition.apply(item)) == decisive) {
                    return decisive;
                }
            } catch (Failure failure) {
                if (evaluation.isExhausted()) {
                    throw failure;
                }
                evaluation.spend(Evaluation.ITEM);
                worst = worst == null || failure.outweighs(worst) ? failure : worst;
            }
        }
        if (worst != null) {
            throw worst;
        }
        return !decisive;
    }
}
