package dev.cuebook.expression;

import dev.cuebook.finding.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;

/** The state of one evaluation: its variables, and the work done so far. */
final class Evaluation {
    /** The steps charged for making one item of a list or an object, so that the limit on work bounds memory too. */
    static final long ITEM = 20;

    final JsonNode variables;
    /** The current item of each enclosing macro, outermost first. */
    private final List<Object> items = new ArrayList<>();

    private long spent;

    /** Is given the value of every term. */
    Consumer<Object> observer = value -> {};

    Evaluation(JsonNode variables) {
        this.variables = variables;
    }

    /** Evaluates a term of a macro for one item. */
    Object with(Object item, Term term) {
        enter(item);
        try {
            return term.value(this);
        } finally {
            leave();
        }
    }

    /** Makes an item the current one of a further macro. */
    void enter(Object item) {
        items.add(item);
    }

    void leave() {
        items.remove(items.size() - 1);
    }

    long spent() {
        return spent;
    }

    Object item(int level) {
        return items.get(level);
    }

    /** A step is one term evaluated or one character handled. Once past the limit, every further step fails too. */
    void spend(long steps) {
        spent += steps;
        if (isExhausted()) {
            throw exhaust();
        }
    }

    /** Uses up all work that is left. */
    Failure exhaust() {
        spent = Limit.EXPRESSION_WORK.max() + 1L;
        return new Failure(Limit.EXPRESSION_WORK.problem() + "; go through fewer or shorter values");
    }

    boolean isExhausted() {
        return spent > Limit.EXPRESSION_WORK.max();
    }
}
