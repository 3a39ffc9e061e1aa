package dev.cuebook.capture;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Takes what is found in one file, and hands on the records. What may be no event at all is held back until a sure event
 * confirms its <em>place</em>: the same log tag, the same keys in a wrapper, or the same address.
 */
final class FoundRecords {
    /** The place of objects that have nothing before or around them, as in JSON Lines. */
    static final String BARE = "";

    /** The place that any event of the file confirms. */
    static final String ANYWHERE = "anywhere";

    private static final int MAX_BYTES_HELD = 8 << 20;
    private static final int MAX_PLACES = 10_000;
    private static final int BYTES_PER_RECORD = 200;

    private final EventRecognizer recognizer;
    private final ReadingBudget budget;
    private final FileOrigin origin;
    private final Consumer<RawRecord> records;
    private final LostForms lostForms;
    private final Map<String, List<RawRecord>> held = new HashMap<>();
    private final Set<String> confirmed = new HashSet<>();
    private boolean bareConfirmed;
    private long bytesHeld;
    private long events;
    private long cutRecords;
    private long passedOver;
    private @Nullable Location firstPassedOver;
    private @Nullable Location firstStored;
    private boolean gaveRecord;

    FoundRecords(EventRecognizer recognizer, ReadingBudget budget, FileOrigin origin, Consumer<RawRecord> records) {
        this.recognizer = recognizer;
        this.budget = budget;
        this.origin = origin;
        this.records = records;
        this.lostForms = new LostForms(recognizer);
    }

    EventRecognizer recognizer() {
        return recognizer;
    }

    ReadingBudget budget() {
        return budget;
    }

    LostForms lostForms() {
        return lostForms;
    }

    /** How many sure events there were so far. */
    long events() {
        return events;
    }

    /** How many records were cut short so far, or stood for a break. */
    long cutRecords() {
        return cutRecords;
    }

    boolean gaveRecord() {
        return gaveRecord;
    }

    Optional<Location> firstStored() {
        return Optional.ofNullable(firstStored);
    }

    /** Hands on a sure event, as it was sent if a backend has stored it. */
    void addEvent(String place, RawRecord record) {
        countIfCut(record);
        confirm(place);
        addPosted(restored(record));
    }

    /** The same for a {@link #BARE} event that is known to be whole and as it was sent. */
    void addPlainEvent(RawRecord record) {
        if (!bareConfirmed) {
            confirm(BARE);
        }
        addPosted(record);
    }

    /** Hands on what a player sent, unchanged, whatever it looks like. */
    void addPosted(RawRecord record) {
        if (events++ == 0) {
            confirm(ANYWHERE);
        }
        handOn(record);
    }

    /** Hands it on as soon as its place is confirmed, if ever. */
    void addIfConfirmed(String place, RawRecord record) {
        countIfCut(record);
        if (bytesHeld >= MAX_BYTES_HELD && place.equals(BARE)) {
            confirmBareIfNothingElse();
        }
        if (isConfirmed(place)) {
            handOn(restored(record));
        } else if (bytesHeld < MAX_BYTES_HELD) {
            bytesHeld += BYTES_PER_RECORD + place.length() + record.bytes().length;
            held.computeIfAbsent(place, unseen -> new ArrayList<>()).add(record);
        }
    }

    /** Beside whole events a flattened one is the player's mistake; without any, it is the export's. */
    void addFlattened(String place, RawRecord record) {
        lostForms.noteFlattened(record.location());
        addIfConfirmed(place, record);
    }

    /** Reports that the file, or a wrapper in it, stops too early. */
    void addBreak(Location location, String problem) {
        cutRecords++;
        addIfConfirmed(
                ANYWHERE, RawRecord.missing(location, problem + ", and events may be missing; save it again", null));
    }

    /** Counts a line or an object that is plainly not an event. */
    void passOver(Location location) {
        passedOver++;
        firstPassedOver = firstPassedOver == null ? location : firstPassedOver;
    }

    /** Looks at a line of text for a form that has lost its events, as long as there are none. */
    void noteText(Location location, String line) {
        if (events == 0) {
            lostForms.noteText(location, line);
        }
    }

    boolean isConfirmed(String place) {
        return confirmed.contains(place);
    }

    void confirm(String place) {
        bareConfirmed |= place.equals(BARE);
        if ((confirmed.size() < MAX_PLACES || place.equals(BARE)) && confirmed.add(place)) {
            Optional.ofNullable(held.remove(place))
                    .ifPresent(waiting -> waiting.forEach(record -> handOn(restored(record))));
        }
    }

    /** To be called at the end of the file. Returns a note on what was passed over among JSON Lines. */
    Optional<Finding> finish() {
        if (events == 0 && origin != FileOrigin.SAVED_BY_COLLECTOR) {
            lostForms.refusal().ifPresent(refusal -> {
                throw refusal;
            });
        }
        confirmBareIfNothingElse();
        String what = passedOver == 1
                ? "this is not an event, and was passed over"
                : "this and " + (passedOver - 1) + " more after it are not events, and were passed over";
        return Optional.ofNullable(firstPassedOver)
                .filter(first -> bareConfirmed && gaveRecord)
                .map(first -> BuiltInRule.SKIPPED_RECORD.at(first, what));
    }

    /** A file that was said to be a capture may have nothing but badly wrong events. */
    private void confirmBareIfNothingElse() {
        if (events == 0
                && lostForms.refusal().isEmpty()
                && (origin != FileOrigin.FOUND || recognizer.takesAnyObject())) {
            confirm(BARE);
            confirm(ANYWHERE);
        }
    }

    private void countIfCut(RawRecord record) {
        byte[] bytes = record.bytes();
        if (bytes.length > 0
                && bytes[0] == '{'
                && !JsonObjectBounds.byBrackets(bytes, 0).closed()) {
            cutRecords++;
        }
    }

    private RawRecord restored(RawRecord record) {
        Optional<RawRecord> sent = recognizer.stored().restore(record);
        firstStored = firstStored == null && sent.isPresent() ? record.location() : firstStored;
        return sent.orElse(record);
    }

    private void handOn(RawRecord record) {
        if (record.bytes().length > Limit.EVENT_SIZE.max()) {
            throw Limit.EVENT_SIZE.exceededAt(record.location());
        }
        gaveRecord = true;
        records.accept(record);
    }
}
