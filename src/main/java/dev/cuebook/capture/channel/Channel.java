package dev.cuebook.capture.channel;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.capture.Sign;
import dev.cuebook.capture.channel.Entry.Form;
import dev.cuebook.capture.channel.HeldEntries.Held;
import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One place in a file. Its events are handed on at once. What becomes of its other entries depends on what the channel turns
 * out to be, and {@link #isJudged} has the rule.
 */
public final class Channel {
    /** A key or a column that holds what was sent, as in nginx's <code>{"request_body":"…"}</code>. */
    private static final Pattern BODY_NAME = Pattern.compile("(?i)((request|req|raw|http)[_ .-]?)?(body|payload)");

    /** A key under which a logger puts an object or words: <code>{"message":"started"}</code>. */
    private static final Pattern MESSAGE_NAME = Pattern.compile("(?i)(.*\\W)?(message|msg|log)");

    private static final String ADVICE = "if the file mixes events with a program's other output, check it with --log";

    /** Where an object is a map from ids to records, its further keys share one channel. */
    private static final int MAX_KEYS = 1000;

    /** Most channels never get an event, so few entries are kept before the first. */
    private static final int MAX_KEPT_BEFORE_EVENTS = 100;

    private record Child(ChannelKind kind, String name) {}

    private final FileChannels file;
    private final ChannelKind kind;
    private final String name;
    private final Map<Child, Channel> children = new LinkedHashMap<>();
    private final HeldEntries held = new HeldEntries();
    private final EventsByTag events = new EventsByTag();
    private final Tally textPassedOver = new Tally();
    private final Tally jsonPassedOver = new Tally();
    private long records;
    private long entriesRead;
    private boolean hasEvents;
    private boolean hasBareEvents;
    private boolean hasBatches;
    private boolean hasWrappers;
    private boolean hasText;
    private boolean textIsBrokenEvent;

    Channel(FileChannels file, ChannelKind kind, String name) {
        this.file = file;
        this.kind = kind;
        this.name = name;
        boolean isTop = kind == ChannelKind.TOP_LEVEL;
        textIsBrokenEvent =
                !kind.allowsText() || (isTop && (file.expectation() == Expectation.JSON || takesOnlyEvents()));
        if (isTop && file.expectation() == Expectation.RECORDS) {
            markAsCollectorsFile();
        }
    }

    public static boolean namesBody(String name) {
        return BODY_NAME.matcher(name).matches();
    }

    public Channel member(String key) {
        String path = kind == ChannelKind.TOP_LEVEL ? "" : name + (kind == ChannelKind.ITEMS ? "[]." : ".");
        boolean hasRoom = children.size() < MAX_KEYS || children.containsKey(new Child(ChannelKind.KEY, path + key));
        return child(namesBody(key) ? ChannelKind.BODIES_UNDER_KEY : ChannelKind.KEY, path + (hasRoom ? key : "*"));
    }

    public Channel items() {
        return child(ChannelKind.ITEMS, kind == ChannelKind.ITEMS ? name + "[]" : name);
    }

    public Channel column(String heading) {
        return child(namesBody(heading) ? ChannelKind.BODIES_UNDER_KEY : ChannelKind.COLUMN, heading);
    }

    public Channel serverSentData() {
        return child(ChannelKind.SERVER_SENT, "");
    }

    public Channel bodiesSentTo(String address) {
        return child(ChannelKind.BODIES_SENT, address);
    }

    private Channel child(ChannelKind childKind, String childName) {
        return children.computeIfAbsent(new Child(childKind, childName), unseen -> {
            file.countChannel();
            return new Channel(file, childKind, childName);
        });
    }

    public boolean holdsBodies() {
        return kind == ChannelKind.BODIES_SENT || kind == ChannelKind.BODIES_UNDER_KEY;
    }

    public boolean hasEvents() {
        return hasEvents;
    }

    public boolean hasText() {
        return hasText;
    }

    /** Whether JSON that is open at the end of a line is broken, and never the first piece of a split message. */
    public boolean hasWholeLines() {
        return kind == ChannelKind.TOP_LEVEL && textIsBrokenEvent && file.expectation() != Expectation.LOG;
    }

    /** Whether the channel is a stream, whatever else may follow. */
    public boolean isSurelyStream() {
        return textIsBrokenEvent && isStream();
    }

    /** Whether nothing that stands here may be searched for a wrapped event. */
    public boolean forbidsWrappers() {
        return takesOnlyEvents() && isStream();
    }

    private boolean takesOnlyEvents() {
        return kind == ChannelKind.TOP_LEVEL && file.recognizer().allowsOnlyEvents();
    }

    /** Whether the channel is a stream so far. */
    public boolean isStream() {
        return hasBareEvents && file.expectation() != Expectation.LOG && (textIsBrokenEvent || !hasFreeText());
    }

    /**
     * A log's messages are strings. Beside events that are objects or in base64, <code>"_source":"oops"</code> is JSON, and no
     * free text.
     */
    private boolean hasFreeText() {
        return hasText
                && (kind == ChannelKind.TOP_LEVEL
                        || events.hasSomeInPlainStrings()
                        || MESSAGE_NAME.matcher(name).matches());
    }

    /** In a stream every entry is judged as an event. Elsewhere only one that shows something of an event is. */
    private boolean isJudged(Entry entry) {
        if (isStream() || ((hasEvents || hasBatches) && entry.sign().showsKey())) {
            return true;
        }
        // Among wrappers, sound JSON may have the session's key as any record of a log may: {"level":1,"session":"a"}.
        return hasEvents
                ? entry.sign() == Sign.WEAK && events.hasEventsUnder(entry.tag(), entry.form() == Form.TEXT)
                : hasWrappers && entry.form() != Form.JSON && entry.sign().showsKey();
    }

    /**
     * Hands on an event.
     *
     * @param tag that of its log line; null if no words stand beside it
     * @param quoting how many times it was stringified
     */
    public void addEvent(Location location, JsonValue event, @Nullable String tag, int quoting) {
        noteEvent(tag != null);
        events.add(tag == null ? "" : tag, quoting, location);
        RawRecord record = RawRecord.of(location, event);
        handOn(file.recognizer().isAsSent(event) ? record.asSent() : record, !event.closed());
    }

    /** Hands on what a player sent to the address of events, unchanged, whatever it looks like. */
    public void addPosted(RawRecord record) {
        noteEvent(false);
        handOn(record.asSent(), false);
    }

    /** Says that every line of this top level is a record, from the first on. */
    public void markAsCollectorsFile() {
        textIsBrokenEvent = true;
        hasText = false;
        noteEvent(false);
    }

    /**
     * Says that a batch stands here, which is no mistake among events. Its items are a channel of their own.
     *
     * @param isBare whether it is an array or a string, and not an object that may be any record with events in it
     */
    public void addBatch(Location location, boolean isBare, @Nullable String tag, int quoting) {
        hasBatches = true;
        if (takesOnlyEvents() && tag == null) {
            add(Entry.at(location, Form.WRAPPER));
        } else if (tag != null) {
            noteEvent(true);
            events.add(tag, quoting, location);
        } else if (kind == ChannelKind.TOP_LEVEL ? isBare : kind == ChannelKind.SERVER_SENT || holdsBodies()) {
            noteEvent(false);
        }
    }

    /** Says that words stand in this channel, beside an event or an entry. */
    public void markText() {
        hasText = true;
    }

    /** Says that a piece of a split message stands here, so that its wrapper is not counted as passed over. */
    public void countPiece() {
        entriesRead++;
    }

    private void noteEvent(boolean inText) {
        if (hasBareEvents || (hasEvents && inText)) {
            return;
        }
        hasEvents = true;
        if (!inText && hasText && hasWholeLines() && !takesOnlyEvents()) {
            // A file of JSON is a stream only from its first bare event on. Before that it may have HTTP headers.
            decideHeld();
        }
        hasBareEvents = !inText;
        held.take(this::isSurelyJudged).forEach(this::judge);
    }

    private boolean isSurelyJudged(Entry entry) {
        return isSurelyStream() || (hasEvents && entry.sign().showsKey());
    }

    public void add(Entry entry) {
        hasText |= entry.form() == Form.TEXT;
        hasWrappers |= entry.form() == Form.WRAPPER;
        if (isSurelyJudged(entry)) {
            judge(new Held(entry, 1));
        } else if ((entry.sign() != Sign.NONE || held.size() < MAX_KEPT_BEFORE_EVENTS || isStream())
                && file.reserve(entry, hasEvents)) {
            held.keep(entry);
        } else if (entry.sign() == Sign.MOST_KEYS && kind == ChannelKind.TOP_LEVEL && !file.gaveRecord()) {
            takeLikelyEvents();
            judge(new Held(entry, 1));
        } else {
            held.count(entry);
        }
    }

    /** In a file with no event, what stands by itself and has much of one is taken for one: <code>{"type":"STPO"}</code>. */
    void takeLikelyEvents() {
        var likely = held.take(entry -> entry.tag().isEmpty()
                && (entry.sign() == Sign.MOST_KEYS
                        || (entry.form() == Form.BROKEN_JSON && entry.sign() != Sign.NONE && !hasText)));
        likely.forEach(this::judge);
        if (!likely.isEmpty()) {
            noteEvent(false);
        }
    }

    private void decideHeld() {
        held.take(this::isJudged).forEach(this::judge);
        if ((hasWrappers || hasBatches) && !hasEvents && !hasText && file.expectation() != Expectation.LOG) {
            // Among wrappers, one that is broken may have lost its event.
            held.take(entry -> entry.form() == Form.BROKEN_JSON)
                    .forEach(broken -> file.addBreak(broken.entry().record().location(), FileChannels.BROKEN_WRAPPER));
        }
        for (Held left : held.take(entry -> true)) {
            if (left.entry().form() != Form.WRAPPER && left.entry().form() != Form.EMPTY) {
                (left.entry().form() == Form.TEXT ? textPassedOver : jsonPassedOver)
                        .add(left.entry().record().location(), left.count());
            }
        }
    }

    private void judge(Held judged) {
        Entry entry = judged.entry();
        RawRecord record = entry.record();
        if (entry.form() == Form.TOO_LARGE) {
            throw Limit.EVENT_SIZE.exceededAt(record.location());
        }
        if (judged.count() > 1) {
            record = RawRecord.missing(
                    record.location(),
                    "this and " + (judged.count() - 1) + " more records stand among events and are none");
        }
        entriesRead += judged.count();
        handOn(
                entry.sign().showsKey() ? record : record.withAdvice(isStream() ? ADVICE : ""),
                entry.form() == Form.BROKEN_JSON);
    }

    private void handOn(RawRecord record, boolean isCutShort) {
        records++;
        file.handOn(record, isCutShort);
    }

    /** Decides all that is held, here and within, and reports. Returns how many entries there were beside events. */
    long finish(String fileName, List<ChannelSummary> summaries) {
        long within = 0;
        for (Channel child : children.values()) {
            within += child.finish(fileName, summaries);
        }
        decideHeld();
        for (Tally quoted : events.stringifiedTooOften()) {
            String problem = "this event is stringified once more than its neighbours" + quoted.others();
            file.handOn(RawRecord.missing(quoted.first(), problem), false);
        }
        // A wrapper with no event is not counted again if what it wraps was.
        boolean listsWrappers = kind == ChannelKind.TOP_LEVEL || (kind == ChannelKind.ITEMS && hasWrappers);
        long json = hasEvents ? jsonPassedOver.count() : Math.max(0, jsonPassedOver.count() - within);
        var summary = new ChannelSummary(
                fileName,
                kind.describe(name),
                hasEvents && !isStream(),
                hasBareEvents,
                records,
                new ChannelSummary.PassedOver(textPassedOver.count(), textPassedOver.firstLine()),
                new ChannelSummary.PassedOver(json, jsonPassedOver.firstLine()));
        boolean isWorthTelling = records > 0 || ((hasEvents || listsWrappers) && summary.passedOver() > 0);
        if (isWorthTelling) {
            summaries.add(summary);
        }
        return within + entriesRead + (isWorthTelling ? summary.passedOver() : 0);
    }
}
