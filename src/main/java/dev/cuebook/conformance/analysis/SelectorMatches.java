package dev.cuebook.conformance.analysis;

/**
 * An event's type, and which checks' selectors pick it. Few differ, so events share them.
 *
 * @param rank the type's place in the order that breaks ties
 * @param bits a character for each check, of {@link #SUBJECT}, {@link #ANCHOR} and {@link #OTHER}
 */
public record SelectorMatches(String type, int rank, boolean ends, boolean unique, String bits) {
    public static final int SUBJECT = 1;
    public static final int ANCHOR = 2;
    public static final int OTHER = 4;

    public boolean has(int duty, int bit) {
        return (bits.charAt(duty) & bit) != 0;
    }
}
