package dev.cuebook.capture.read;

import dev.cuebook.capture.channel.Channel;
import dev.cuebook.capture.skim.Escapes;
import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gathers the {@code data} of server-sent events, which may take several lines. */
final class ServerSentEvents {
    /** What tells an event stream: <code>data: {"a":1}</code>. */
    private static final Pattern JSON_DATA = Pattern.compile("(?m)^data: ?[\\[{]");

    private static final Pattern FIELD = Pattern.compile("(data|event|id|retry|): ?(.*)", Pattern.DOTALL);

    /** What servers send to keep a connection open or to close it, as data or as the name of an event. */
    private static final Pattern KEEP_ALIVE = Pattern.compile("p[io]ng|keep-?alive|connected|\\[DONE]");

    private final TextSearch text;
    private final Place place;
    private final StringBuilder data = new StringBuilder();
    private @Nullable Location start;
    private boolean isKeepAlive;

    private ServerSentEvents(TextSearch text, Place place) {
        this.text = text;
        this.place = place;
    }

    static Optional<ServerSentEvents> beginningWith(String head, TextSearch text, Channel top) {
        return head.contains("data:") && JSON_DATA.matcher(head).find()
                ? Optional.of(new ServerSentEvents(text, Place.in(top.serverSentData())))
                : Optional.empty();
    }

    /** Returns whether the line is a field or a comment of an event stream. */
    boolean read(Location location, String line) {
        Matcher field = FIELD.matcher(line);
        if (!field.matches()) {
            endEvent();
            return false;
        }
        String value = field.group(2);
        if (field.group(1).equals("event")) {
            isKeepAlive = KEEP_ALIVE.matcher(value).matches();
        } else if (field.group(1).equals("data")) {
            // `grep data:` leaves no blank lines, so a whole object on one line is an event by itself.
            JsonValue json = JsonValue.of(Escapes.bytesOf(value));
            boolean isWhole = json.start() == 0
                    && json.isObject()
                    && json.closed()
                    && json.length() == value.stripTrailing().length();
            if (isWhole && !data.toString().stripTrailing().matches("(?s)[\\[{].*[\\[:,]|\\[")) {
                searchData();
            }
            start = start == null ? location : start;
            data.append(value).append('\n');
            if (data.length() > Limit.EVENT_SIZE.max()) {
                throw Limit.EVENT_SIZE.exceededAt(start);
            }
        }
        return true;
    }

    /** To be called at a blank line, and at the end of the file. */
    void endEvent() {
        searchData();
        isKeepAlive = false;
    }

    private void searchData() {
        String content = data.toString().strip();
        if (start != null
                && !content.isEmpty()
                && !isKeepAlive
                && !KEEP_ALIVE.matcher(content).matches()) {
            text.searchLines(start, content, place);
        }
        data.setLength(0);
        start = null;
    }
}
