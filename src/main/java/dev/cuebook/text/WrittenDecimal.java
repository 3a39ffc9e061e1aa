package dev.cuebook.text;

import java.math.BigDecimal;

/** An exact number that prints as it was written, so that a message can quote it. */
final class WrittenDecimal extends BigDecimal {
    private static final long serialVersionUID = 1L;

    private final String written;

    WrittenDecimal(String written) {
        super(written);
        this.written = written;
    }

    @Override
    public String toString() {
        return written;
    }
}
