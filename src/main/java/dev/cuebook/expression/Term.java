package dev.cuebook.expression;

/** A part of an expression, ready to be evaluated. */
interface Term {
    /** One of the {@link Values}. Throws a {@link Failure} where there is none. */
    Object value(Evaluation evaluation);
}
