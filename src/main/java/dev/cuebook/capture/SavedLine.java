package dev.cuebook.capture;

import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import tools.jackson.core.io.JsonStringEncoder;

/**
 * A line of a collector's file. An event stands there as it is. Any other record is quoted, as in <code>
 * {"cuebook_received":"not json"}</code>, so that a reader gets it back unchanged.
 *
 * @param record what reading the line gives
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record SavedLine(byte[] line, RawRecord record) {
    /** Escapes can make a line longer than its record. */
    public static final int LONGEST = Limit.EVENT_SIZE.max() + (1 << 15);

    private static final String KEY = "cuebook_received";

    public static SavedLine of(RawRecord record, EventRecognizer recognizer) {
        String text = record.text();
        if (text.indexOf('\n') >= 0 && !record.isDamaged()) {
            return of(RawRecord.of(record.location(), text.replace('\n', ' ')), recognizer);
        }
        byte[] line = isPlainEvent(record, recognizer) ? record.bytes() : quoted(text);
        return record.bytes().length > Limit.EVENT_SIZE.max() || line.length > LONGEST
                ? of(RawRecord.of(record.location(), text.substring(0, Limit.EVENT_SIZE.max() / 8)), recognizer)
                : new SavedLine(line, record);
    }

    private static boolean isPlainEvent(RawRecord record, EventRecognizer recognizer) {
        JsonValue json = JsonValue.of(record.bytes());
        Recognition recognition = recognizer.recognize(json);
        return (recognition == Recognition.EVENT || recognition == Recognition.ONE_KEY)
                && !json.isBroken()
                && json.length() == record.bytes().length
                && json.lineEnds() == 0
                && !json.has(KEY)
                && !(recognizer.stored().mayBeStored(json)
                        && recognizer.stored().restore(record).isPresent());
    }

    private static byte[] quoted(String text) {
        var escaped = new String(JsonStringEncoder.getInstance().quoteAsCharArray(text));
        return ("{\"" + KEY + "\":\"" + escaped + "\"}").getBytes(StandardCharsets.UTF_8);
    }

    /** The record that an object quotes, if a collector wrote the object. */
    public static Optional<RawRecord> recordIn(JsonValue object, Location location) {
        return object.members().size() == 1 && object.closed()
                ? object.get(KEY)
                        .filter(JsonValue::isString)
                        .map(quoted -> RawRecord.ofBytesIn(location, quoted.content()))
                : Optional.empty();
    }
}
