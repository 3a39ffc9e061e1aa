package dev.cuebook.capture;

import dev.cuebook.capture.skim.Escapes;
import dev.cuebook.capture.skim.JsonValue;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Knows a protocol's events by their outer keys, in any letter case and with any punctuation. Safe to share among threads. */
public final class EventRecognizer {
    /** Analytics events and log records often share a key or two with a protocol, but seldom so many. */
    private static final int TELLING_KEYS = 3;

    /** What follows a key in {@code "type":"shipped"}, {@code 'type' => shipped} or {@code type=shipped}: any quote, and the next word. */
    private static final String AFTER_KEY =
            "(\\\\*+(?:[\"']++|x22|\\xE2\\x80[\\x98-\\x9D]))?+ ?+(?::|=>?)(?=[\\s\\\\\"']*+([\\w./-]*+))";

    /** Under these keys a logger writes a word such as {@code error}, which may also be the name of a type. */
    private static final Pattern LOG_LEVEL_KEY = Pattern.compile("(?i).*(level|severity|status).*");

    private final EventKeys keys;
    private final DeclaredBatch batch;
    private final int fewestKeys;
    private final Pattern printedKey;
    private final Map<String, String> keysByLetters = new HashMap<>();

    public EventRecognizer(EventKeys keys) {
        this.keys = keys;
        this.batch = new DeclaredBatch(keys.batch(), value -> recognizeByKeys(value) == Recognition.EVENT);
        this.fewestKeys = keys.signatures().stream().mapToInt(Set::size).min().orElse(0);
        keys.known().forEach(key -> keysByLetters.put(letters(key), key));
        keys.renamed().forEach((renamed, key) -> keysByLetters.putIfAbsent(letters(renamed), key));
        // Most words of a log fail at their first letter.
        String initials = keysByLetters.keySet().stream()
                .map(key -> key.replaceFirst("(?<=.).*", ""))
                .collect(Collectors.joining());
        printedKey = Pattern.compile("(?i)([_@$" + initials + "](?<![\\w@$-].)[\\w@$-]{0,63}+)" + AFTER_KEY);
    }

    public DeclaredBatch batch() {
        return batch;
    }

    public boolean readsResponses() {
        return keys.inResponses();
    }

    public boolean allowsOnlyEvents() {
        return keys.onlyEvents();
    }

    /** Whether the protocol has a type of which it names no key. */
    public boolean takesAnyObject() {
        return fewestKeys == 0;
    }

    /** Whether an event still has the keys that a backend would have renamed. */
    public boolean isAsSent(JsonValue event) {
        return !keys.renamed().isEmpty() && event.hasAll(keys.renamed().values());
    }

    /**
     * A declared batch with an event in it counts as an event, and is opened when it is handed on. One that is cut short or too
     * large is left to be searched like any wrapper. One without an event may be another program's <code>{"data":[1]}</code>.
     */
    public Recognition recognize(JsonValue value) {
        if (!batch.matches(value)) {
            return recognizeByKeys(value);
        } else if (!value.closed() || value.isTooLarge()) {
            return Recognition.OTHER;
        }
        return batch.itemsIn(value).anyMatch(this::showsEvent) ? Recognition.EVENT : recognizeByKeys(value);
    }

    /** An item that is an event in quotes is a broken event. */
    private boolean showsEvent(JsonValue item) {
        JsonValue unquoted = item.isString() ? JsonValue.of(Escapes.bytesOf(item.content())) : item;
        return recognizeByKeys(unquoted) != Recognition.OTHER || signIn(unquoted) == Sign.NEAR_EVENT;
    }

    private Recognition recognizeByKeys(JsonValue value) {
        if (!value.isObject()) {
            return Recognition.OTHER;
        }
        if (keys.known().isEmpty()) {
            return isHar(value) ? Recognition.OTHER : Recognition.ONE_KEY;
        }
        int signature = longestSignatureIn(value);
        if (signature >= TELLING_KEYS && !value.holdsOnlyArrays()) {
            return Recognition.EVENT;
        }
        var found = new KeysFound(value);
        if (areTelling(found.known) && (value.holdsOnlyArrays() || hasDottedKeysAndNoObject(value))) {
            return Recognition.FLATTENED;
        }
        boolean anyTypeWillDo = keys.typeNames().isEmpty();
        boolean hasKeysOfAType = signature > 0 && (found.namesType || anyTypeWillDo);
        // Also with a type that the protocol lacks: {"Type":"halt","Session":"a","Time":1,"x":1}
        boolean hasMostOfAnEvent = found.areMostlyKnown(TELLING_KEYS) && (identifies(found.known) || anyTypeWillDo);
        if (hasKeysOfAType && signature > 1) {
            return Recognition.EVENT;
        } else if (found.unknown == 0) {
            return hasKeysOfAType || hasMostOfAnEvent || found.namesType ? Recognition.EVENT : Recognition.OTHER;
        } else if (hasMostOfAnEvent || (found.namesType && found.known.size() > 1)) {
            return Recognition.DAMAGED;
        }
        return hasKeysOfAType ? Recognition.ONE_KEY : Recognition.OTHER;
    }

    /** Whether a value has enough of an event to make a batch of the array in which it stands. */
    public boolean mayBeEvent(JsonValue value) {
        Recognition recognition = recognize(value);
        return recognition != Recognition.OTHER && recognition != Recognition.FLATTENED;
    }

    /** Only a HAR can be told from an event of which nothing is known: <code>{"log":{"entries":[]}}</code>. */
    private static boolean isHar(JsonValue object) {
        return object.get("log").filter(log -> log.has("entries")).isPresent();
    }

    private int longestSignatureIn(JsonValue object) {
        int longest = 0;
        for (Set<String> signature : keys.signatures()) {
            longest = signature.size() > longest && object.hasAll(signature) ? signature.size() : longest;
        }
        return longest;
    }

    /** As in <code>{"type":"shipped","item.price":1}</code>. */
    private static boolean hasDottedKeysAndNoObject(JsonValue object) {
        return object.members().stream().anyMatch(member -> member.key().contains("."))
                && object.values().stream().noneMatch(JsonValue::isObject);
    }

    /** The keys of an object, sorted by whether the protocol has them. */
    private final class KeysFound {
        final Set<String> known = new HashSet<>();
        int unknown;

        /** Whether the type key has the name of a type. */
        boolean namesType;

        KeysFound(JsonValue object) {
            for (JsonValue.Member member : object.members()) {
                String key = keyNamed(member.key()).orElse(null);
                if (key != null) {
                    known.add(key);
                    namesType |= key.equals(keys.typeKey()) && holdsTypeName(object, member);
                } else if (!keys.added().contains(member.key())) {
                    unknown++;
                }
            }
        }

        boolean areMostlyKnown(int atLeast) {
            return known.size() >= atLeast && known.size() > unknown;
        }
    }

    private boolean holdsTypeName(JsonValue object, JsonValue.Member member) {
        JsonValue value = object.valueOf(member);
        return isTypeName(value.isString() ? value.content() : value.written().strip());
    }

    private boolean isTypeName(String word) {
        return keys.typeNames().stream().anyMatch(word::equalsIgnoreCase);
    }

    /** What JSON that was not recognized as an event still shows of one. */
    public Sign signIn(JsonValue value) {
        Sign printed = value.isBroken() ? signIn(value.written()) : Sign.NONE;
        if (!value.isObject()) {
            return printed;
        }
        var found = new KeysFound(value);
        boolean identified = identifies(found.known);
        if (identified && !value.isBroken() && isOfAnotherProtocol(found)) {
            return Sign.WEAK;
        } else if ((takesAnyObject() && !isHar(value)) || (identified && found.areMostlyKnown(1))) {
            return Sign.NEAR_EVENT;
        } else if (identified || printed.showsKey()) {
            return Sign.KEY;
        }
        // What is cut among the protocol's keys has no others yet: {"item":{"pri
        boolean isCut = !value.closed() && found.unknown == 0 && value.written().contains("\"");
        return isCut || batch.matches(value) || found.areMostlyKnown(TELLING_KEYS) || namesTypeUnderAnyKey(value)
                ? Sign.WEAK
                : Sign.NONE;
    }

    /** As an analytics library's <code>{"type":"play"}</code> is: it names none of the types, and has no session. */
    private boolean isOfAnotherProtocol(KeysFound found) {
        return !keys.typeNames().isEmpty()
                && !found.namesType
                && found.known.size() < Math.min(fewestKeys, TELLING_KEYS)
                && found.known.stream().allMatch(key -> key.equals(keys.typeKey()) || !identifies(Set.of(key)));
    }

    /** As an event does whose keys are all renamed: <code>{"e":"shipped","s":"a","t":1,"d":{}}</code>. */
    private boolean namesTypeUnderAnyKey(JsonValue object) {
        return object.members().size() > TELLING_KEYS
                && object.members().stream()
                        .anyMatch(member -> holdsTypeName(object, member)
                                && !LOG_LEVEL_KEY.matcher(member.key()).matches());
    }

    /**
     * What a text shows of an event. {@code "type":} in quotes is its key. Weak signs are another of its keys in an object without a
     * beginning, and what {@code toString} prints: {@code type=shipped}, or several keys.
     */
    public Sign signIn(String text) {
        Set<String> printed = new HashSet<>();
        boolean isWeak = false;
        boolean lacksBeginning = text.indexOf('}') >= 0 && text.indexOf('{') < 0;
        for (Matcher match = printedKey.matcher(text); match.find(); ) {
            String key = keyNamed(match.group(1)).orElse(null);
            boolean isQuoted = match.group(2) != null;
            if (key != null && isQuoted && keys.identifying().contains(key)) {
                return Sign.KEY;
            } else if (key != null) {
                printed.add(key);
                isWeak |= (isQuoted && lacksBeginning) || (key.equals(keys.typeKey()) && isTypeName(match.group(3)));
            }
        }
        return isWeak || areTelling(printed) ? Sign.WEAK : Sign.NONE;
    }

    /** The protocol's keys that a text has, as any language prints them. */
    public Set<String> keysIn(String text) {
        return keysIn(printedKey.matcher(text));
    }

    /** The same, where the first group of each match may be a key. */
    public Set<String> keysIn(Matcher words) {
        return words.results().flatMap(word -> keyNamed(word.group(1)).stream()).collect(Collectors.toSet());
    }

    /** The protocol's key that a word is. */
    public Optional<String> keyNamed(String word) {
        return keys.known().contains(word) ? Optional.of(word) : Optional.ofNullable(keysByLetters.get(letters(word)));
    }

    /** Whether so many of the protocol's keys are unlikely to come together by chance. */
    public boolean areTelling(Set<String> found) {
        return found.size() >= Math.max(2, Math.min(TELLING_KEYS, keys.known().size()))
                && (keys.identifying().isEmpty() || identifies(found));
    }

    private boolean identifies(Set<String> found) {
        return !Collections.disjoint(found, keys.identifying());
    }

    private static String letters(String key) {
        var letters = new StringBuilder();
        key.chars().filter(Character::isLetterOrDigit).forEach(letters::appendCodePoint);
        return letters.toString().toLowerCase(Locale.ROOT);
    }
}
