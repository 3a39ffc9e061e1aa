package dev.cuebook.capture;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Limit;
import java.io.IOException;
import java.util.List;

/**
 * A way in which a file holds events. JSON needs no format of its own, however a tool wraps it: {@link
 * JsonSequenceFormat} finds it. For events that are not JSON, implement this and put it in {@link #ALL}. With one event
 * on each line:
 *
 * <pre>{@code
 * while (window.more()) {
 *     RawRecord line = window.takeRestOfLine();
 *     window.skipByte(); // the line end
 *     if (!line.text().isBlank()) {
 *         found.addEvent(FoundRecords.BARE, toJson(line.text())
 *                 .map(json -> RawRecord.of(line.location(), json))
 *                 .orElseGet(() -> RawRecord.missing(line.location(), "this line cannot be decoded", null)));
 *     }
 * }
 * }</pre>
 *
 * <p>A format sees a file after it was unpacked and put into UTF-8, and without its byte-order mark; bytes of
 * Windows-1252 are left for {@link RawRecord#text}. One instance reads all files, on any thread, so it keeps no state. It
 * finds records and leaves the judging to others: a damaged event is handed over as it is, and one that cannot be
 * decoded as a {@link RawRecord#missing} record. Either is one finding, and the rest of the file is still read.
 */
interface CaptureFormat {
    /** The first that recognises a file reads it. The last takes any file. */
    List<CaptureFormat> ALL = List.of(new JsonSequenceFormat());

    /**
     * Whether a file is of this format. It is asked of every file, so it must be quick to say no, and must say no to JSON
     * Lines of events.
     *
     * @param head the first 64 KiB at most, each byte as one character
     */
    boolean recognizes(String head);

    /**
     * Adds one record for each event, in the order of the file: its JSON, and the line on which it begins. What may be
     * no event at all goes to {@link FoundRecords#addIfConfirmed}.
     *
     * @throws CannotRunException if the file passes a {@link Limit}; in a folder, a file that has given no event so far
     *     is then skipped
     */
    void read(ByteWindow window, FoundRecords found) throws IOException;
}
