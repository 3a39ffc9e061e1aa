package dev.cuebook.capture.channel;

import dev.cuebook.capture.Sign;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** What has stood in a channel so far, and what follows from that: whether it is a stream, and which entries are judged. */
public final class ChannelContents {
    /** A key under which a logger puts an object or words: <code>{"message":"started"}</code>. */
    private static final Pattern MESSAGE_NAME = Pattern.compile("(?i)(.*\\W)?(message|msg|log)");

    private static final int MAX_TAGS = 1000;

    /** What text means beside bare events. */
    private enum TextRule {
        /** The channel is a stream whatever follows, as an array is, or the top level of a {@code .jsonl} file. */
        IS_BROKEN_EVENT,
        /** A string is JSON like any other, as <code>"_source":"oops"</code> is beside events that are objects or in base64. */
        IS_JSON,
        MAKES_A_LOG,
        /** The user said {@code --log}, so the channel is a log even without text. */
        ALWAYS_A_LOG
    }

    private final boolean isTopLevel;
    private final boolean takesOnlyEvents;
    private final Set<Form> forms = EnumSet.noneOf(Form.class);

    /** For each log tag, how many events were stringified how many times. */
    private final Map<String, SortedMap<Integer, Tally>> eventsByTag = new HashMap<>();

    private TextRule textRule;

    ChannelContents(FileChannels file, ChannelKind kind, String name) {
        isTopLevel = kind == ChannelKind.TOP_LEVEL;
        takesOnlyEvents = isTopLevel && file.recognizer().allowsOnlyEvents();
        if (file.expectation() == Expectation.LOG) {
            textRule = TextRule.ALWAYS_A_LOG;
        } else if (!kind.allowsText() || takesOnlyEvents || (isTopLevel && file.expectation() == Expectation.JSON)) {
            textRule = TextRule.IS_BROKEN_EVENT;
        } else {
            textRule = isTopLevel || MESSAGE_NAME.matcher(name).matches() ? TextRule.MAKES_A_LOG : TextRule.IS_JSON;
        }
    }

    public boolean has(Form form) {
        return forms.contains(form);
    }

    public void add(Form form) {
        forms.add(form);
    }

    void countEvent(String tag, int quoting, int line) {
        // Where events are plain strings, as a log's messages are, the other strings are messages too.
        textRule = quoting == 1 && textRule == TextRule.IS_JSON ? TextRule.MAKES_A_LOG : textRule;
        if (eventsByTag.size() < MAX_TAGS || eventsByTag.containsKey(tag)) {
            var byQuoting = eventsByTag.computeIfAbsent(tag, unseen -> new TreeMap<>());
            Tally before = byQuoting.getOrDefault(quoting, Tally.NONE);
            byQuoting.put(quoting, quoting == 0 ? before : before.plus(1, line)); // 0 is never too often
        }
    }

    /** Makes text a broken event, also the text that has come already. */
    void forbidText() {
        textRule = textRule == TextRule.ALWAYS_A_LOG ? textRule : TextRule.IS_BROKEN_EVENT;
        forms.remove(Form.TEXT);
    }

    /** Whether the channel is a stream so far. */
    public boolean isStream() {
        boolean isLog = textRule == TextRule.ALWAYS_A_LOG || (textRule == TextRule.MAKES_A_LOG && has(Form.TEXT));
        return has(Form.BARE_EVENT) && !isLog;
    }

    /** Whether the channel is a stream, whatever may follow. */
    public boolean staysStream() {
        return has(Form.BARE_EVENT) && textRule == TextRule.IS_BROKEN_EVENT;
    }

    /** Whether this is the top level of a file that should hold nothing but JSON, and in which no logger has split a line. */
    public boolean isJsonFile() {
        return isTopLevel && textRule == TextRule.IS_BROKEN_EVENT;
    }

    /** Whether this is a top level on which the protocol allows nothing but events. */
    boolean takesOnlyEvents() {
        return takesOnlyEvents;
    }

    /** Whether nothing that stands here may be searched for a wrapped event. */
    public boolean forbidsWrappers() {
        return takesOnlyEvents && isStream();
    }

    /** Whether an entry is judged, whatever may follow. */
    boolean isJudgedAtOnce(Entry entry) {
        return staysStream() || (has(Form.EVENT) && entry.sign().showsKey());
    }

    /** In a stream every entry is judged as an event. Elsewhere only one that shows something of an event is. */
    boolean isJudged(Entry entry) {
        if (isStream()) {
            return true;
        } else if (!entry.sign().showsKey()) {
            return entry.sign() == Sign.WEAK && hasEventsUnderTagOf(entry);
        }
        // Among wrappers, sound JSON may have the session's key as any record of a log may: {"level":1,"session":"a"}.
        return has(Form.EVENT) || has(Form.BATCH) || (has(Form.WRAPPER) && entry.form() != Form.JSON);
    }

    /** The tag of a line of mere text has the words of its message too: {@code I/Http: Message(type=shipped)}. */
    private boolean hasEventsUnderTagOf(Entry entry) {
        return eventsByTag.size() == MAX_TAGS
                || eventsByTag.keySet().stream()
                        .anyMatch(entry.form() == Form.TEXT ? entry.tag()::startsWith : entry.tag()::equals);
    }

    /** Whether broken JSON can only be a wrapper that has lost its event: <code>{"_index":"ev</code>. */
    boolean holdsOnlyWrappers() {
        boolean hasOthers = has(Form.EVENT) || has(Form.TEXT) || textRule == TextRule.ALWAYS_A_LOG;
        return (has(Form.WRAPPER) || has(Form.BATCH)) && !hasOthers;
    }

    /** The events that were stringified more often than others under their tag. */
    List<Tally> stringifiedTooOften() {
        return eventsByTag.values().stream()
                .flatMap(tallies -> tallies.values().stream().skip(1))
                .toList();
    }
}
