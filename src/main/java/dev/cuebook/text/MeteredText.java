package dev.cuebook.text;

import dev.cuebook.finding.Limit;

/** Text that counts each character that is read, so that a parser or a pattern that takes too long can be stopped. */
public abstract class MeteredText implements CharSequence {
    protected final String text;

    protected MeteredText(String text) {
        this.text = text;
    }

    /** Text that may be read as many times as a limit allows; {@code where} is what the error names. */
    public static MeteredText within(Limit limit, Object where, String text) {
        return new MeteredText(text) {
            private int steps;

            @Override
            protected void step() {
                if (++steps > limit.max()) {
                    throw limit.exceededAt(where);
                }
            }
        };
    }

    protected abstract void step();

    @Override
    public final char charAt(int index) {
        step();
        return text.charAt(index);
    }

    @Override
    public final int length() {
        return text.length();
    }

    @Override
    public final CharSequence subSequence(int start, int end) {
        return text.substring(start, end);
    }

    @Override
    public final String toString() {
        return text;
    }
}
