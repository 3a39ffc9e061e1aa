package dev.cuebook.capture.channel;

import dev.cuebook.capture.EventRecognizer;
import dev.cuebook.capture.RawRecord;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The channels of one file, and what they share: where records go, and the memory for entries that are not yet decided. */
public final class FileChannels {
    /** What is known of a file before it is read. */
    public enum Expectation {
        ANYTHING,
        /** Its name ends in {@code .json}, {@code .jsonl} or {@code .ndjson}. */
        JSON,
        /** A collector wrote it, so that each line is a record. */
        RECORDS,
        /** The user said {@code --log}. */
        LOG
    }

    public static final String BROKEN_WRAPPER = "the JSON that opens here breaks off";

    private static final int BYTES_PER_ENTRY = 200;

    private final String name;
    private final EventRecognizer recognizer;
    private final Expectation expectation;
    private final Consumer<RawRecord> records;
    private final Channel top;
    private final List<ChannelSummary> summaries = new ArrayList<>();
    private final List<Finding> notes = new ArrayList<>();
    private final Tally breaks = new Tally();
    private String firstBreak = "";
    private int channels;
    private long bytesHeld;
    private long recordsGiven;
    private int lastBrokenLine;
    private @Nullable Location firstStored;

    public FileChannels(String name, EventRecognizer recognizer, Expectation expectation, Consumer<RawRecord> records) {
        this.name = name;
        this.recognizer = recognizer;
        this.expectation = expectation;
        this.records = records;
        this.top = new Channel(this, ChannelKind.TOP_LEVEL, "");
    }

    public Channel top() {
        return top;
    }

    EventRecognizer recognizer() {
        return recognizer;
    }

    Expectation expectation() {
        return expectation;
    }

    public boolean gaveRecord() {
        return recordsGiven > 0;
    }

    public List<ChannelSummary> summaries() {
        return summaries;
    }

    public List<Finding> notes() {
        return notes;
    }

    public Optional<Location> firstStored() {
        return Optional.ofNullable(firstStored);
    }

    /** Reports that the file, or a wrapper of events, stops too early. An event that is cut short there says so already. */
    public void addBreak(Location location, String problem) {
        breaks.add(location, 1);
        firstBreak = location.equals(breaks.first()) ? problem : firstBreak;
    }

    /** To be called at the end of the file. */
    public void finish() {
        if (!gaveRecord()) {
            top.takeLikelyEvents();
        }
        top.finish(name);
        if (breaks.count() > 0 && lastBrokenLine < breaks.firstLine()) {
            String problem = firstBreak + breaks.others() + ", and events may be missing; save it again";
            handOn(RawRecord.missing(breaks.first(), problem), true);
        }
    }

    void countChannel() {
        if (++channels > Limit.CHANNELS.max()) {
            throw Limit.CHANNELS.exceededAt(name);
        }
    }

    /** Reserves memory for an entry, if there is room. A channel with no event so far leaves half of it to the others. */
    boolean reserve(Entry entry, boolean amongEvents) {
        boolean fits = bytesHeld < Limit.UNDECIDED.max() / (amongEvents ? 1 : 2);
        bytesHeld += fits ? BYTES_PER_ENTRY + entry.record().bytes().length : 0;
        return fits;
    }

    /** The record as it was sent, if a backend has stored it. */
    RawRecord restored(RawRecord record) {
        Optional<RawRecord> sent = recognizer.stored().restore(record);
        firstStored = firstStored == null && sent.isPresent() ? record.location() : firstStored;
        return sent.orElse(record);
    }

    void handOn(RawRecord record, boolean isCutShort) {
        if (record.bytes().length > Limit.EVENT_SIZE.max()) {
            throw Limit.EVENT_SIZE.exceededAt(record.location());
        }
        lastBrokenLine = isCutShort ? Math.max(lastBrokenLine, record.location().line()) : lastBrokenLine;
        recordsGiven++;
        records.accept(record);
    }
}
