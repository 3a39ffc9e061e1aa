package dev.cuebook.capture;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a protocol says of the outer keys of its events.
 *
 * @param known each key, with the keys that its value may have
 * @param signatures for each type, the keys that every event of it has
 * @param identifying the keys that tell an event's type or session
 * @param typeKey the key whose value names the type, if there is one
 * @param typeNames the values that it may have; none if it may have any
 * @param onlyAnyType whether {@code "*"} is the only type, and no field names it
 */
public record EventKeys(
        Map<String, Set<String>> known,
        List<Set<String>> signatures,
        Set<String> identifying,
        @Nullable String typeKey,
        Set<String> typeNames,
        boolean onlyAnyType) {}
