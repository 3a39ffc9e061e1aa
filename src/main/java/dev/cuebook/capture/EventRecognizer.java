package dev.cuebook.capture;

import dev.cuebook.text.Suggestions;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells a protocol's events, even badly wrong ones, from other JSON by their outer keys. Safe to share among threads. */
public final class EventRecognizer {
    /** Analytics events and log records often share a key or two with a protocol, but seldom so many. */
    private static final int TELLING_KEYS = 3;

    /** A shorter key is too easily another word, as {@code date} is beside {@code data}. */
    private static final int SHORTEST_MISSPELT = 5;

    private static final int MAX_KEYS_REMEMBERED = 10_000;
    private static final int MAX_MEMBERS_COMPARED = 200;

    private final EventKeys keys;
    private final StoredEvents stored;
    private final SignatureMatcher asSent;
    private final int fewestKeys;
    private final Map<String, String> byLetters = new HashMap<>();
    private final Map<String, Optional<String>> meantKeys = new ConcurrentHashMap<>();

    public EventRecognizer(EventKeys keys, StoredEvents stored) {
        this.keys = keys;
        this.stored = stored;
        this.fewestKeys = keys.signatures().stream().mapToInt(Set::size).min().orElse(0);
        this.asSent = new SignatureMatcher(keys.signatures().stream()
                .filter(signature -> stored.isToldByRenamedKeys() && (signature.size() >= TELLING_KEYS || knowsNoKey()))
                .map(signature -> Stream.concat(signature.stream(), stored.renamedKeys().values().stream())
                        .collect(Collectors.toSet()))
                .toList());
        keys.known().keySet().forEach(key -> byLetters.put(letters(key), key));
        stored.renamedKeys().forEach((renamed, key) -> byLetters.putIfAbsent(letters(renamed), key));
    }

    StoredEvents stored() {
        return stored;
    }

    /** Whether the protocol has a type of which it names no key. */
    boolean takesAnyObject() {
        return fewestKeys == 0;
    }

    /** Whether the protocol says too little to rule out any object that stands beside its events. */
    boolean rulesOutNothing() {
        return fewestKeys <= 1 || keys.onlyAnyType();
    }

    private boolean knowsNoKey() {
        return keys.signatures().stream().allMatch(Set::isEmpty);
    }

    /** A quick test for the usual case, an event as it was sent. Where it says no, {@link #likeness} decides. */
    boolean isPlainlyEvent(byte[] json, int from, JsonObjectBounds bounds) {
        return asSent.matches(json, from, bounds);
    }

    /** @param object begins with its brace, and may be damaged or cut short */
    Likeness likeness(byte[] object) {
        if (knowsNoKey()) {
            return Likeness.EVENT;
        }
        var evidence = new Evidence(object);
        if (evidence.isFlattened()) {
            return Likeness.FLATTENED;
        }
        int matched = evidence.longestSignature();
        boolean onlyKnownKeys = evidence.foreign == 0;
        if (matched > 1 || (matched == 1 && onlyKnownKeys)) {
            return Likeness.EVENT;
        }
        if (evidence.isDamagedEvent()) {
            return onlyKnownKeys && evidence.meant.contains(keys.typeKey()) ? Likeness.EVENT : Likeness.DAMAGED;
        }
        if (matched == 1) {
            return Likeness.ONE_KEY;
        }
        return evidence.isPossibleEvent() ? Likeness.POSSIBLE : Likeness.NONE;
    }

    /** The protocol's key that a word is, in any letter case and with any punctuation. */
    Optional<String> keyNamed(String word) {
        return Optional.ofNullable(byLetters.get(letters(word)));
    }

    /** Whether so many of the protocol's keys are unlikely to come together by chance. */
    boolean areTelling(Set<String> named) {
        return named.size() >= Math.max(2, Math.min(TELLING_KEYS, keys.known().size()))
                && (keys.identifying().isEmpty() || !Collections.disjoint(named, keys.identifying()));
    }

    private Optional<String> keyMeantBy(String written) {
        Optional<String> meant = meantKeys.get(written);
        if (meant == null) {
            meant = keyNamed(written)
                    .or(() -> written.length() < SHORTEST_MISSPELT
                            ? Optional.empty()
                            : Suggestions.nearest(written, keys.known().keySet()));
            if (meantKeys.size() < MAX_KEYS_REMEMBERED && written.length() < 100) {
                meantKeys.put(written, meant);
            }
        }
        return meant;
    }

    private static String letters(String key) {
        var letters = new StringBuilder();
        key.chars().filter(Character::isLetterOrDigit).forEach(letters::appendCodePoint);
        return letters.toString().toLowerCase(Locale.ROOT);
    }

    /** What speaks for and against one object being an event. */
    private final class Evidence {
        private final byte[] json;
        private final List<JsonMember> members;

        /** The protocol's keys that it has, rightly spelt. */
        private final Set<String> exact = new HashSet<>();

        /** Those, and the ones that it misspells. */
        private final Set<String> meant = new HashSet<>();

        private final boolean cutShort;
        private int foreign;
        private boolean dottedKey;
        private boolean rightType;
        private boolean typeUnderAnyKey;
        private boolean objectUnderKnownKey;
        private boolean knownContent;

        Evidence(byte[] json) {
            this.json = json;
            this.members = JsonMember.allOf(json, 0);
            this.cutShort = !JsonObjectBounds.byBrackets(json, 0).closed();
            for (int i = 0; i < members.size(); i++) {
                JsonMember member = members.get(i);
                String key = stored.renamedKeys().getOrDefault(member.key(), member.key());
                if (keys.known().containsKey(key)) {
                    exact.add(key);
                    add(member, Optional.of(key));
                } else if (i >= MAX_MEMBERS_COMPARED) {
                    foreign++;
                } else if (!stored.addedKeys().contains(key)) {
                    String head = key.substring(0, Math.max(0, key.indexOf('.')));
                    dottedKey |=
                            keys.known().containsKey(head) || stored.addedKeys().contains(head);
                    add(member, keyMeantBy(key));
                }
            }
        }

        private void add(JsonMember member, Optional<String> key) {
            key.ifPresentOrElse(meant::add, () -> foreign++);
            if (member.startsWith('{', json)) {
                objectUnderKnownKey |= key.isPresent();
                knownContent = knownContent || hasKnownKeys(member);
            } else if (!keys.typeNames().isEmpty()) {
                String value = member.unquoted(json);
                typeUnderAnyKey |= keys.typeNames().contains(value);
                rightType |= key.isPresent()
                        && key.get().equals(keys.typeKey())
                        && keys.typeNames().stream().anyMatch(value::equalsIgnoreCase);
            }
        }

        /** Whether most keys of a nested object are those of one of the protocol's. */
        private boolean hasKnownKeys(JsonMember object) {
            List<JsonMember> inner = JsonMember.allOf(json, object.start());
            return inner.size() >= 2
                    && keys.known().values().stream()
                            .mapToLong(known -> inner.stream()
                                    .filter(member -> known.contains(member.key()))
                                    .count())
                            .anyMatch(count -> count >= 2 && 2 * count > inner.size());
        }

        /** The number of keys of the longest signature that it has. Few keys count only with the name of a type. */
        int longestSignature() {
            boolean named = rightType || keys.typeNames().isEmpty();
            return keys.signatures().stream()
                    .filter(signature -> exact.containsAll(signature) && (named || signature.size() >= TELLING_KEYS))
                    .mapToInt(Set::size)
                    .max()
                    .orElse(0);
        }

        boolean isFlattened() {
            return areTelling(meant)
                    && (members.stream().allMatch(member -> member.startsWith('[', json))
                            || (dottedKey && !objectUnderKnownKey));
        }

        boolean isDamagedEvent() {
            int known = meant.size();
            return (rightType && known >= 2)
                    || (known >= TELLING_KEYS && areTelling(meant) && foreign <= 1)
                    || (known > TELLING_KEYS && known > foreign)
                    || (knownContent && typeUnderAnyKey && (objectUnderKnownKey || known >= 2))
                    || (foreign == 0 && (known >= 2 || (known == 1 && knownContent)) && cutShort);
        }

        boolean isPossibleEvent() {
            int known = meant.size();
            long identifying =
                    meant.stream().filter(keys.identifying()::contains).count();
            return rightType
                    || identifying >= 2
                    || (known > foreign && (identifying > 0 || foreign == 0 || known >= TELLING_KEYS))
                    || (knownContent && (objectUnderKnownKey || typeUnderAnyKey || identifying > 0))
                    || (typeUnderAnyKey && objectUnderKnownKey && members.size() >= fewestKeys)
                    || (known >= foreign && cutShort && hasQuotedKey());
        }

        private boolean hasQuotedKey() {
            int first = JsonMember.afterSpace(json, 1);
            return first < json.length && json[first] == '"';
        }
    }
}
