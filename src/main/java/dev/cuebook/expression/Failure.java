package dev.cuebook.expression;

/** Why an expression, or a part of it, has no value. It has no stack trace, since {@code has()} and {@code ||} catch many. */
final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int UNKNOWN = -1;

    private final boolean absence;
    private final int offset;

    Failure(String problem) {
        this(problem, false, UNKNOWN);
    }

    private Failure(String problem, boolean absence, int offset) {
        super(problem, null, false, false);
        this.absence = absence;
        this.offset = offset;
    }

    /** A variable or key is absent. That is no mistake. */
    static Failure absence() {
        return new Failure("absent", true, 0);
    }

    boolean isAbsence() {
        return absence;
    }

    /** The same failure at so many code points into the expression, unless it has its place already. */
    Failure at(int place) {
        return offset == UNKNOWN ? new Failure(String.valueOf(getMessage()), absence, place) : this;
    }

    int offset() {
        return Math.max(0, offset);
    }
}
