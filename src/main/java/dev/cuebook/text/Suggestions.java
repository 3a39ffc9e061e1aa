package dev.cuebook.text;

import java.util.Locale;
import java.util.Optional;

/** Finds what a mistyped name was probably meant to be. */
public final class Suggestions {
    private static final int LONGEST_COMPARED = 300;

    private Suggestions() {}

    /** {@code "; did you mean x?"}, or nothing where no candidate is close. */
    public static String hint(String typed, Iterable<String> candidates) {
        return nearest(typed, candidates)
                .map(name -> "; did you mean " + name + "?")
                .orElse("");
    }

    /** The closest candidate, the alphabetically first among equals, if about two thirds of it match. */
    public static Optional<String> nearest(String typed, Iterable<String> candidates) {
        if (typed.length() > LONGEST_COMPARED) {
            return Optional.empty();
        }
        String wanted = typed.toLowerCase(Locale.ROOT);
        String best = null;
        int least = Math.max(1, (wanted.length() + 1) / 3);
        for (String candidate : candidates) {
            int distance = distance(wanted, candidate.toLowerCase(Locale.ROOT), least);
            if (distance < least || (distance == least && (best == null || candidate.compareTo(best) < 0))) {
                best = candidate;
                least = distance;
            }
        }
        return Optional.ofNullable(best);
    }

    /** Edit distance with swapped neighbours as one edit; anything above {@code bound} is just above it. */
    private static int distance(String a, String b, int bound) {
        if (Math.abs(a.length() - b.length()) > bound) {
            return bound + 1;
        }
        int[][] rows = new int[3][b.length() + 1];
        for (int j = 0; j <= b.length(); j++) {
            rows[0][j] = j;
        }
        for (int i = 1; i <= a.length(); i++) {
            int[] row = rows[i % 3];
            int[] above = rows[(i - 1) % 3];
            row[0] = i;
            int lowest = i;
            for (int j = 1; j <= b.length(); j++) {
                int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                row[j] = Math.min(above[j - 1] + change, Math.min(above[j], row[j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    row[j] = Math.min(row[j], rows[(i - 2) % 3][j - 2] + 1);
                }
                lowest = Math.min(lowest, row[j]);
            }
            if (lowest > bound) {
                return bound + 1;
            }
        }
        return rows[a.length() % 3][b.length()];
    }
}
