package dev.cuebook.capture;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Limit;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/**
 * A way in which a file holds events, such as a browser's HAR. It need not be JSON. To add one, implement this and put
 * it in {@link #ALL}. For a format with one event on each line:
 *
 * <pre>{@code
 * while (window.more()) {
 *     RawRecord line = window.takeRestOfLine();
 *     window.skipByte(); // the line end
 *     records.accept(RawRecord.of(line.location(), toJson(line.text())));
 * }
 * return Ending.COMPLETE;
 * }</pre>
 *
 * <p>A format sees a file after it was unzipped and taken out of UTF-16. One instance reads all files, on any thread,
 * so it keeps no state. It finds records and leaves the judging to others: a damaged event is handed over as it is.
 */
interface CaptureFormat {
    /** The first that recognises a file reads it. The last takes any file. */
    List<CaptureFormat> ALL = List.of(new HarFormat(), new SearchExportFormat(), new JsonSequenceFormat());

    enum Ending {
        COMPLETE,
        /** The file stops before its format says that it should. The caller reports that events may be missing. */
        CUT_SHORT
    }

    /**
     * Whether a file is of this format. It is asked of every file, and of each body that a collector saves, so it must be
     * quick to say no, and must say no to JSON Lines of events.
     *
     * @param head the first 64 KiB at most, each byte as one character; it may begin with a byte-order mark
     */
    boolean recognizes(String head, EventRecognizer recognizer);

    /**
     * Hands over one record for each event, in any order: its JSON, and the line of the file on which it begins. Where
     * the file shows that an event was lost, that is a {@link RawRecord#missing} record. What may be no event at all
     * goes through {@link UnconfirmedRecords}.
     *
     * @param window at the file's first byte
     * @throws CannotRunException if the file passes a {@link Limit}, or was saved without its events; in a folder, a
     *     file that has given no event so far is then skipped
     */
    Ending read(ByteWindow window, EventRecognizer recognizer, Consumer<RawRecord> records) throws IOException;
}
