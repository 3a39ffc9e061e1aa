package dev.cuebook.capture.read;

import dev.cuebook.capture.EventRecognizer;
import dev.cuebook.capture.PostedBody;
import dev.cuebook.capture.RawRecord;
import dev.cuebook.capture.Recognition;
import dev.cuebook.capture.channel.FileChannels;
import dev.cuebook.capture.skim.Escapes;
import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Notices forms in which events have lost what is needed to judge them, to explain a file that gives none. */
final class LostForms {
    /** A heading, up to its first dot: {@code order,"item.price"}. */
    private static final Pattern COLUMN = Pattern.compile("(?:^|[,;\t|]) *+\"?+([\\w@$ -]{1,64}+)(?=[.\",;\t|]|$)");

    /** What curl's {@code --trace} and {@code --trace-ascii} write before a body: {@code => Send data, 686 bytes}. */
    private static final Pattern CURL_DUMP = Pattern.compile("([\\d:.]++ )?=> Send data, \\d++ bytes");

    /** A table may have a title above its header. */
    private static final int LAST_HEADER_LINE = 10;

    private static final int MAX_CHARACTERS_READ = 4 << 20;

    private final FileChannels channels;
    private final EventRecognizer recognizer;
    private final boolean mayBeProse;
    private final Set<String> printedKeys = new HashSet<>();
    private long charactersRead;
    private @Nullable CannotRunException first;

    /** @param mayBeProse whether the file may be notes or source code, which name the protocol's keys without holding events */
    LostForms(EventRecognizer recognizer, FileChannels channels, boolean mayBeProse) {
        this.channels = channels;
        this.recognizer = recognizer;
        this.mayBeProse = mayBeProse;
    }

    /** A server may answer with the event itself. Another event in a response is one half of an exchange. */
    void refuseAnswerWithEvents(Location location, RawRecord sentBody, JsonValue response) {
        RawRecord firstSent = new PostedBody(sentBody, recognizer).records().get(0);
        JsonValue sent = JsonValue.of(firstSent.bytes());
        String body =
                RecordedRequest.bodyOfResponse(response).map(JsonValue::content).orElse("");
        JsonValue answer = JsonValue.of(Escapes.bytesOf(body.substring(Math.max(0, body.indexOf('{')))));
        if (!recognizer.takesAnyObject()
                && recognizer.recognize(answer) == Recognition.EVENT
                && !sent.members().stream().allMatch(member -> answer.has(member.key()))) {
            throw new CannotRunException(
                    location,
                    "the responses here have events too, and only requests are read; to have both judged, write"
                            + " events-in-responses: true into the specification's front matter");
        }
    }

    private void note(Location location, String problem) {
        first = first == null ? new CannotRunException(location, problem) : first;
    }

    void noteJson(Location location, JsonValue value, Recognition recognition) {
        if (recognition == Recognition.FLATTENED) {
            note(
                    location,
                    "the events here are flat lists of fields, which have lost their types and nesting; export the stored"
                            + " documents instead, which in a search is _source and not fields");
        } else if (value.hasStrayText() && !channels.gaveRecord()) {
            noteText(location, value.written());
        }
    }

    /** Returns the record that stands for the body. */
    RawRecord noteRequestWithoutBody(Location location) {
        String advice = "; save it again with content, or point the player at 'cuebook collect'";
        note(location, "this recording was saved without request bodies, so it holds no events" + advice);
        return RawRecord.missing(location, "this request was saved without its body" + advice);
    }

    void noteTooLarge(Location location) {
        if (!mayBeProse) {
            note(location, Limit.EVENT_SIZE.problem());
        }
    }

    void noteText(Location location, String line) {
        if (line.contains("=> Send data") && CURL_DUMP.matcher(line).lookingAt()) {
            throw new CannotRunException(
                    location,
                    "this is a dump by curl, which has dots for line ends and accents; save the bodies themselves, or send"
                            + " them to 'cuebook collect'");
        }
        charactersRead += line.length();
        boolean isStillLooking = first == null && !channels.gaveRecord() && charactersRead <= MAX_CHARACTERS_READ;
        if (mayBeProse || !isStillLooking || line.contains("{\"") || line.contains("\\\"")) {
            return;
        }
        if (location.line() <= LAST_HEADER_LINE && recognizer.areTelling(recognizer.keysIn(COLUMN.matcher(line)))) {
            note(
                    location,
                    "this is a table with a column for each field, which has lost types, nesting and time zones;"
                            + " export the events as JSON instead, or as one column of JSON");
        }
        printedKeys.addAll(recognizer.keysIn(line));
        if (recognizer.areTelling(printedKeys)) {
            note(
                    location,
                    "the events here are printed as a program's objects (toString, a dictionary), which is not JSON"
                            + " and not what was sent; log the request bodies, or point the player at 'cuebook collect'");
        }
    }

    /** To be called at the end of a file that has given no record. */
    void refuseIfAny() {
        if (first != null) {
            throw first;
        }
    }
}
