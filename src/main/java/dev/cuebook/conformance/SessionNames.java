package dev.cuebook.conformance;

import dev.cuebook.finding.Finding;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Shortens the ids of sessions for messages, each only as far as it stays distinct from every other in its capture. */
public final class SessionNames {
    private static final int SHORTEST = 4;
    private static final int SHOWN_WHOLE = 12;

    private SessionNames() {}

    /** The short name of each session that has a finding, by its id. */
    public static Map<String, String> of(List<Finding> findings, Stream<String> allIds) {
        TreeMap<String, Integer> lengths = new TreeMap<>();
        findings.stream().map(Finding::session).filter(Objects::nonNull).forEach(id -> lengths.put(id, SHORTEST));
        if (!lengths.isEmpty()) {
            // In sorted order, the longest prefix that an id shares with any other is shared with a neighbour. So each
            // id of the capture is compared only with its two neighbours among the ids to be named.
            Stream.concat(List.copyOf(lengths.keySet()).stream(), allIds)
                    .forEach(other -> Stream.of(lengths.lowerKey(other), lengths.higherKey(other))
                            .filter(Objects::nonNull)
                            .forEach(id -> lengths.merge(id, sharedLength(id, other) + 1, Math::max)));
        }
        Map<String, String> names = new HashMap<>();
        lengths.forEach((id, length) -> names.put(
                id, id.length() <= Math.max(SHOWN_WHOLE, length + SHORTEST) ? id : id.substring(0, length) + "…"));
        return names;
    }

    private static int sharedLength(String a, String b) {
        return Arrays.mismatch(a.toCharArray(), b.toCharArray());
    }
}
