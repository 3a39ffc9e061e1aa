package dev.cuebook.capture.channel;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.capture.Sign;
import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One place in a file. Its events are handed on at once. Its other entries are held until its {@link ChannelContents} show
 * whether they are judged or passed over.
 */
public final class Channel {
    /** A key or a column that holds what was sent, as in nginx's <code>{"request_body":"…"}</code>. */
    private static final Pattern BODY_NAME = Pattern.compile("(?i)((request|req|raw|http)[_ .-]?)?(body|payload)");

    private static final String ADVICE = "if the file mixes events with a program's other output, check it with --log";

    /** Where an object is a map from ids to records, its further keys share one channel. */
    private static final int MAX_KEYS = 1000;

    /** Most channels never get an event, so few entries are kept before the first. */
    private static final int MAX_KEPT_BEFORE_EVENTS = 100;

    private record Child(ChannelKind kind, String name) {}

    /** Each held entry has its own number while there is room. After that, those of one form and sign share the number 0. */
    private record Slot(Form form, Sign sign, long number) {}

    private final FileChannels file;
    private final ChannelKind kind;
    private final String name;
    private final Map<Child, Channel> children = new LinkedHashMap<>();
    private final Map<Slot, Entry> held = new LinkedHashMap<>();
    private final ChannelContents contents;
    private Tally textPassedOver = Tally.NONE;
    private Tally jsonPassedOver = Tally.NONE;
    private long slots;
    private long records;
    private long entriesRead;

    Channel(FileChannels file, ChannelKind kind, String name) {
        this.file = file;
        this.kind = kind;
        this.name = name;
        this.contents = new ChannelContents(file, kind, name);
    }

    public ChannelContents contents() {
        return contents;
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

    /** Addresses that differ only in their query, as {@code /e?a} and {@code /e?b} do, have one channel. */
    public Channel bodiesSentTo(String address) {
        return child(ChannelKind.BODIES_SENT, withoutQuery(address));
    }

    public Channel responsesFrom(String address) {
        return child(ChannelKind.RESPONSES, withoutQuery(address));
    }

    private static String withoutQuery(String address) {
        return address.replaceFirst("(?s)[?#].*", "");
    }

    private Channel child(ChannelKind childKind, String childName) {
        return children.computeIfAbsent(new Child(childKind, childName), unseen -> {
            file.countChannel();
            return new Channel(file, childKind, childName);
        });
    }

    public boolean holdsBodies() {
        return kind == ChannelKind.BODIES_SENT || kind == ChannelKind.RESPONSES || kind == ChannelKind.BODIES_UNDER_KEY;
    }

    /**
     * Hands on an event.
     *
     * @param tag that of its log line; null if no words stand beside it
     * @param quoting how many times it was stringified
     */
    public void addEvent(Location location, JsonValue event, @Nullable String tag, int quoting) {
        noteEvent(tag == null ? Form.BARE_EVENT : Form.EVENT);
        contents.countEvent(tag == null ? "" : tag, quoting, location.line());
        RawRecord record = RawRecord.of(location, event);
        if (file.recognizer().batch().matches(event)) {
            file.recognizer()
                    .batch()
                    .open(record, quoting == 0)
                    .forEach(item -> handOn(item.asSent(), !event.closed()));
        } else {
            handOn(file.recognizer().isAsSent(event) ? record.asSent() : record, !event.closed());
        }
    }

    /** Hands on what a player sent to the address of events, unchanged, whatever it looks like. */
    public void addPosted(RawRecord record) {
        noteEvent(Form.BARE_EVENT);
        handOn(record.asSent(), false);
    }

    /** Says that every line of this top level is a record, from the first on. */
    public void markAsCollectorsFile() {
        contents.forbidText();
        noteEvent(Form.BARE_EVENT);
    }

    /**
     * Says that a batch stands here, which is no mistake among events. Its items are a channel of their own.
     *
     * @param isBare whether it is an array or a string, and not an object that may be any record with events in it
     */
    public void addBatch(Location location, boolean isBare, @Nullable String tag, int quoting) {
        contents.add(Form.BATCH);
        if (tag != null) {
            noteEvent(Form.EVENT);
            contents.countEvent(tag, quoting, location.line());
        } else if (contents.takesOnlyEvents()) {
            addWithoutText(location, Form.WRAPPER);
        } else if (kind == ChannelKind.TOP_LEVEL ? isBare : kind == ChannelKind.SERVER_SENT || holdsBodies()) {
            noteEvent(Form.BARE_EVENT);
        }
    }

    /** Says that a piece of a split message stands here, so that its wrapper is not counted as passed over. */
    public void countPiece() {
        entriesRead++;
    }

    private void noteEvent(Form form) {
        if (contents.has(form)) {
            return;
        }
        contents.add(Form.EVENT);
        boolean afterText = contents.isJsonFile() && contents.has(Form.TEXT);
        if (form == Form.BARE_EVENT && afterText && !contents.takesOnlyEvents()) {
            // A file of JSON is a stream only from its first bare event on. Before that it may have HTTP headers.
            decideHeld();
        }
        contents.add(form);
        takeHeld(contents::isJudgedAtOnce).forEach(this::judge);
    }

    /** Adds a wrapper, or an entry that is too large. */
    public void addWithoutText(Location location, Form form) {
        var record = RawRecord.missing(location, "this is not an event as its neighbours are, but has one inside it");
        add(record, form, Sign.NONE, "");
    }

    /** Adds what was not recognized as an event. */
    public void add(RawRecord record, Form form, Sign sign, String tag) {
        var entry = new Entry(record, form, sign, tag, 1);
        contents.add(form);
        if (contents.isJudgedAtOnce(entry)) {
            judge(entry);
        } else if ((sign != Sign.NONE || held.size() < MAX_KEPT_BEFORE_EVENTS || contents.isStream())
                && file.reserve(entry, contents.has(Form.EVENT))) {
            held.put(new Slot(form, sign, ++slots), entry);
        } else if (sign == Sign.NEAR_EVENT && kind == ChannelKind.TOP_LEVEL && !file.gaveRecord()) {
            // There is no room to wait for the end of the file.
            judgeNearEvents();
            judge(entry);
        } else {
            held.merge(new Slot(form, sign, 0), entry, Entry::plus);
        }
    }

    /** In a file with no event, what stands by itself and has much of one is taken for one: <code>{"type":"STPO"}</code>. */
    void judgeNearEvents() {
        Predicate<Entry> isCutEvent = entry -> entry.form() == Form.BROKEN_JSON && entry.sign() != Sign.NONE;
        List<Entry> nearEvents = takeHeld(entry -> entry.tag().isEmpty()
                && (entry.sign() == Sign.NEAR_EVENT || (isCutEvent.test(entry) && !contents.has(Form.TEXT))));
        nearEvents.forEach(this::judge);
        if (!nearEvents.isEmpty()) {
            noteEvent(Form.BARE_EVENT);
        }
    }

    private List<Entry> takeHeld(Predicate<Entry> which) {
        List<Entry> taken = held.values().stream().filter(which).toList();
        held.values().removeIf(which);
        return taken;
    }

    private void decideHeld() {
        takeHeld(contents::isJudged).forEach(this::judge);
        for (Entry left : takeHeld(entry -> true)) {
            Location location = left.record().location();
            if (left.form() == Form.BROKEN_JSON && contents.holdsOnlyWrappers()) {
                file.addBreak(location, FileChannels.BROKEN_WRAPPER);
            } else if (left.form() == Form.TEXT) {
                textPassedOver = textPassedOver.plus(left.count(), location.line());
            } else if (left.form() != Form.WRAPPER && left.form() != Form.EMPTY) {
                jsonPassedOver = jsonPassedOver.plus(left.count(), location.line());
            }
        }
    }

    private void judge(Entry entry) {
        RawRecord record = entry.record();
        if (entry.form() == Form.TOO_LARGE) {
            throw Limit.EVENT_SIZE.exceededAt(record.location());
        } else if (entry.count() > 1) {
            String problem = "this and " + (entry.count() - 1) + " more records stand among events and are none";
            record = RawRecord.missing(record.location(), problem);
        }
        entriesRead += entry.count();
        boolean mayBeOtherOutput = contents.isStream() && !entry.sign().showsKey();
        for (RawRecord each : file.recognizer().batch().open(record, kind == ChannelKind.TOP_LEVEL)) {
            // A collector reports an empty batch without this advice, and its file must give the same report.
            boolean isAdvised = mayBeOtherOutput && Objects.equals(each.problem(), record.problem());
            handOn(isAdvised ? each.withAdvice(ADVICE) : each, entry.form() == Form.BROKEN_JSON);
        }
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
        for (Tally quoted : contents.stringifiedTooOften()) {
            String problem = "this event is stringified once more than its neighbours" + quoted.others();
            file.handOn(RawRecord.missing(new Location(fileName, quoted.firstLine()), problem), false);
        }
        boolean hasEvents = contents.has(Form.EVENT);
        // A wrapper with no event is not counted again if what it wraps was.
        var json =
                new Tally(Math.max(0, jsonPassedOver.count() - (hasEvents ? 0 : within)), jsonPassedOver.firstLine());
        boolean isLog = hasEvents && !contents.isStream();
        var summary = new ChannelSummary(
                fileName, kind.describe(name), isLog, contents.has(Form.BARE_EVENT), records, textPassedOver, json);
        boolean listsWrappers =
                kind == ChannelKind.TOP_LEVEL || (kind == ChannelKind.ITEMS && contents.has(Form.WRAPPER));
        if (records > 0 || ((hasEvents || listsWrappers) && summary.passedOver() > 0)) {
            summaries.add(summary);
            entriesRead += summary.passedOver();
        }
        return within + entriesRead;
    }
}
