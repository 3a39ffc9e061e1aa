package dev.cuebook.capture.channel;

import dev.cuebook.capture.EventRecognizer;
import dev.cuebook.capture.RawRecord;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The channels of one file, and what they share: where records go, and the memory for entries that are not yet decided. */
public final class FileChannels {
    public static final String BROKEN_WRAPPER = "the JSON that opens here breaks off";

    private static final int BYTES_PER_ENTRY = 200;

    private final String name;
    private final EventRecognizer recognizer;
    private final Expectation expectation;
    private final Consumer<RawRecord> records;
    private final Channel top;
    private Tally breaks = Tally.NONE;
    private String firstBreak = "";
    private int channels;
    private long bytesHeld;
    private boolean gaveRecord;
    private int lastBrokenLine;

    public FileChannels(String name, EventRecognizer recognizer, Expectation expectation, Consumer<RawRecord> records) {
        this.name = name;
        this.recognizer = recognizer;
        this.expectation = expectation;
        this.records = records;
        this.top = new Channel(this, ChannelKind.TOP_LEVEL, "");
        if (expectation == Expectation.RECORDS) {
            top.markAsCollectorsFile();
        }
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
        return gaveRecord;
    }

    /** Reports that the file, or a wrapper of events, stops too early. An event that is cut short there says so already. */
    public void addBreak(Location location, String problem) {
        breaks = breaks.plus(1, location.line());
        firstBreak = location.line() == breaks.firstLine() ? problem : firstBreak;
    }

    /** To be called at the end of the file. Returns what the channels held; nothing if the file gave no record. */
    public List<ChannelSummary> finish() {
        if (!gaveRecord()) {
            top.judgeNearEvents();
        }
        List<ChannelSummary> summaries = new ArrayList<>();
        top.finish(name, summaries);
        if (breaks.count() > 0 && lastBrokenLine < breaks.firstLine()) {
            String problem = firstBreak + breaks.others() + ", and events may be missing; save it again";
            handOn(RawRecord.missing(new Location(name, breaks.firstLine()), problem), true);
        }
        return gaveRecord() ? summaries : List.of();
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

    void handOn(RawRecord record, boolean isCutShort) {
        if (record.bytes().length > Limit.EVENT_SIZE.max()) {
            throw Limit.EVENT_SIZE.exceededAt(record.location());
        }
        lastBrokenLine = isCutShort ? Math.max(lastBrokenLine, record.location().line()) : lastBrokenLine;
        gaveRecord = true;
        records.accept(record);
    }
}
