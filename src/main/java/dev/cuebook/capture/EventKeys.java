package dev.cuebook.capture;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a protocol says of the outer keys of its events.
 *
 * @param known all that it names
 * @param signatures for each type, the keys that every event of it has
 * @param identifying the keys that tell an event's type or session
 * @param typeKey the key whose value names the type, if there is one
 * @param typeNames the values that the type key may have; none if it may have any
 * @param renamed the keys that a backend stores under another name: the sent name by the stored one
 * @param added the other keys that only stored events have
 * @param onlyEvents whether the protocol allows nothing but events on its stream
 * @param inResponses whether events also come in HTTP responses
 * @param batch the keys that lead to the events of a batch; none if the protocol declares no batches
 */
public record EventKeys(
        Set<String> known,
        List<Set<String>> signatures,
        Set<String> identifying,
        @Nullable String typeKey,
        Set<String> typeNames,
        Map<String, String> renamed,
        Set<String> added,
        boolean onlyEvents,
        boolean inResponses,
        List<String> batch) {}
