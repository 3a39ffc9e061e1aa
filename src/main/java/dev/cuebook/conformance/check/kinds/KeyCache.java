package dev.cuebook.conformance.check.kinds;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Remembers an answer for each key, since events repeat their keys. It stays small whatever the keys are. */
final class KeyCache<T> {
    private static final int MAX_KEYS = 10_000;
    private static final int LONGEST_KEY = 200;

    private final Map<String, T> answers = new ConcurrentHashMap<>();

    T get(String key, Function<String, T> answer) {
        T known = answers.get(key);
        if (known != null) {
            return known;
        }
        return answers.size() < MAX_KEYS && key.length() < LONGEST_KEY
                ? answers.computeIfAbsent(key, answer)
                : answer.apply(key);
    }
}
