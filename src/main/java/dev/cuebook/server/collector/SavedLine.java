package dev.cuebook.server.collector;

import dev.cuebook.capture.EventRecognizer;
import dev.cuebook.capture.RawRecord;
import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.finding.Limit;
import dev.cuebook.protocol.StoredEventRestorer;
import dev.cuebook.text.JsonString;
import java.nio.charset.StandardCharsets;

/**
 * A line of a collector's file. An event stands there as it is. Any other record is quoted, as in <code>
 * {"cuebook_received":"not json"}</code>, so that a reader gets it back unchanged.
 *
 * @param record what reading the line gives
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record SavedLine(byte[] line, RawRecord record) {
    /** Escapes can make a line longer than its record. */
    static final int LONGEST = Limit.EVENT_SIZE.max() + (1 << 15);

    static SavedLine of(RawRecord record, EventRecognizer recognizer, StoredEventRestorer stored) {
        String text = record.text();
        if (text.indexOf('\n') >= 0 && !record.isDamaged()) {
            return of(
                    RawRecord.of(record.location(), text.replace('\n', ' ')).withProblem(record.problem()),
                    recognizer,
                    stored);
        }
        byte[] line = isPlainEvent(record, recognizer, stored) ? record.bytes() : quoted(text);
        return record.bytes().length > Limit.EVENT_SIZE.max() || line.length > LONGEST
                ? of(RawRecord.of(record.location(), text.substring(0, Limit.EVENT_SIZE.max() / 8)), recognizer, stored)
                : new SavedLine(line, record);
    }

    private static boolean isPlainEvent(RawRecord record, EventRecognizer recognizer, StoredEventRestorer stored) {
        JsonValue json = JsonValue.of(record.bytes());
        // A reader opens a batch. That is right for one that was refused as a whole, and wrong for an item that looks
        // like one.
        return (recognizer.batch().matches(json)
                        ? record.problem() != null
                        : recognizer.recognize(json).isEventByItself())
                && !json.isBroken()
                && json.length() == record.bytes().length
                && json.lineEnds() == 0
                && !json.has(RawRecord.QUOTING_KEY)
                && stored.restore(record).isEmpty();
    }

    private static byte[] quoted(String text) {
        return ("{\"" + RawRecord.QUOTING_KEY + "\":" + JsonString.of(text) + "}").getBytes(StandardCharsets.UTF_8);
    }
}
