package dev.cuebook.conformance.check;

import dev.cuebook.protocol.FieldPath;
import java.util.Arrays;
import java.util.List;

/**
 * What is true of the whole capture that a session lies in.
 *
 * @param latestTime the time of its latest event
 * @param strayTimes the sorted times of its events that could not be placed in a session
 * @param numberFields the fields whose numbers its events keep, in the order in which they keep them
 */
@SuppressWarnings("ArrayRecordComponent") // searched, never compared
public record CaptureContext(CaptureMode mode, long latestTime, long[] strayTimes, List<FieldPath> numberFields) {
    boolean hasStrayBetween(long from, long to) {
        int found = Arrays.binarySearch(strayTimes, from);
        int next = found < 0 ? -found - 1 : found;
        return next < strayTimes.length && strayTimes[next] <= to;
    }
}
