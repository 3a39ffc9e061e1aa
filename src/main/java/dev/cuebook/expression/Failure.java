package dev.cuebook.expression;

/** Why an expression, or a part of it, has no value. It has no stack trace, since {@code has()} and {@code ||} catch many. */
final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int NOWHERE = -1;

    /** Of two failures that stand side by side in {@code a || b}, the one whose cause is listed later counts. */
    private enum Cause {
        ABSENCE,
        MISTAKE,
        UNKNOWN
    }

    private final Cause cause;
    private final int offset;

    Failure(String problem) {
        this(problem, Cause.MISTAKE, NOWHERE);
    }

    private Failure(String problem, Cause cause, int offset) {
        super(problem, null, false, false);
        this.cause = cause;
        this.offset = offset;
    }

    /** A variable or key is absent. That is no mistake. */
    static Failure absence() {
        return new Failure("absent", Cause.ABSENCE, 0);
    }

    /** A value is {@link Unknown}. That is no mistake either. */
    static Failure unknown() {
        return new Failure("unknown", Cause.UNKNOWN, 0);
    }

    boolean isAbsence() {
        return cause == Cause.ABSENCE;
    }

    boolean isMistake() {
        return cause == Cause.MISTAKE;
    }

    boolean outweighs(Failure other) {
        return cause.compareTo(other.cause) > 0;
    }

    /** The same failure at so many code points into the expression, unless it has its place already. */
    Failure at(int place) {
        return offset == NOWHERE ? new Failure(String.valueOf(getMessage()), cause, place) : this;
    }

    int offset() {
        return Math.max(0, offset);
    }
}
