package dev.cuebook.capture;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tells a protocol's events, even broken ones, from the other JSON in a log or among a page's requests. */
public final class EventRecognizer {
    private final String typeKey;
    private final String sessionKey;
    private final Pattern knownType;
    private final List<String> keys;

    /** @param keys all the keys at the top of an event, those of its type and session included */
    public EventRecognizer(String typeKey, Set<String> types, String sessionKey, Set<String> keys) {
        this.typeKey = typeKey;
        this.sessionKey = quoted(sessionKey);
        this.knownType = Pattern.compile(Pattern.quote(quoted(typeKey)) + "\\s*+:\\s*+\"?(?i:"
                + types.stream().map(Pattern::quote).collect(Collectors.joining("|")) + ")[\",}\\s]");
        this.keys = keys.stream().map(EventRecognizer::quoted).toList();
    }

    String typeKey() {
        return typeKey;
    }

    /** Analytics events often share a key or two with a protocol, so one is not enough. */
    boolean isEvent(String text) {
        int known = countKnownKeys(text);
        return (known >= 3 && text.contains(sessionKey))
                || (known >= 2 && knownType.matcher(text).find());
    }

    /** How many of the keys at the top of an event the text has; it stops at three. */
    int countKnownKeys(String text) {
        int known = 0;
        for (int i = 0; i < keys.size() && known < 3; i++) {
            known += text.contains(keys.get(i)) ? 1 : 0;
        }
        return known;
    }

    private static String quoted(String key) {
        return '"' + key + '"';
    }
}
