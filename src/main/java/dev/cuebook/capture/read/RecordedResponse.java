package dev.cuebook.capture.read;

import dev.cuebook.capture.EventRecognizer;
import dev.cuebook.capture.PostedBody;
import dev.cuebook.capture.RawRecord;
import dev.cuebook.capture.Sign;
import dev.cuebook.capture.channel.Form;
import dev.cuebook.capture.skim.Escapes;
import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The response of a {@link RecordedRequest}, where the protocol has events there too. */
record RecordedResponse(JsonValue response) {
    /** How an event stream begins: with a field, or with a comment. */
    private static final Pattern EVENT_STREAM = Pattern.compile("\\s*+(data|event|id|retry|):");

    /** A comment, or a field other than {@code data}; but not {@code id: 2data: {}}, which has lost a line end. */
    private static final Pattern OTHER_LINE = Pattern.compile("(?s):.*|[\\w-]++:[^{]*+|data|\\s++");

    /**
     * Searches a body of JSON, or the data of each server-sent event. Other bodies, such as a page or the word {@code Accepted},
     * are passed over.
     *
     * @param answersEvents whether the request had events, so that the first response can be judged without a sound neighbour
     */
    Found search(ByteWindow window, Place place, boolean answersEvents, JsonSearch json) {
        FileContext file = json.file();
        boolean isExpected = answersEvents || place.channel().contents().has(Form.EVENT);
        JsonValue body = RecordedRequest.bodyOfResponse(response).orElse(null);
        if (body == null) {
            return reportLostBody(window.location(), place, isExpected, file);
        }
        Location location = window.view(body).location();
        String text = body.isString() ? decoded(body.content()).replaceFirst("^\\xEF\\xBB\\xBF", "") : body.written();
        boolean isJson = JsonValue.of(Escapes.bytesOf(text)).isContainer();
        boolean isStream =
                !isJson && (says("event-stream") || EVENT_STREAM.matcher(text).lookingAt());
        Found found = Found.NOTHING;
        for (String piece : isStream ? dataIn(text, file.recognizer()) : List.of(text)) {
            var record = RawRecord.ofBytesIn(location, piece);
            JsonValue value = JsonValue.of(record.bytes());
            boolean showsEvent = file.recognizer().mayBeEvent(value)
                    || file.recognizer().signIn(value).showsKey();
            boolean isData = isStream || (isSuccess() && (isJson || says("json")) && !piece.isBlank());
            // Sound JSON that shows no event may be a mere receipt, such as {"ok":true}. Only its channel can tell.
            boolean isSurelyRecord = isStream
                    || (showsEvent && isJson)
                    || (isData && record.isDamaged())
                    || (!isJson && hasEventAfterText(piece, file.recognizer()));
            if (isExpected && isSurelyRecord) {
                new PostedBody(record, file.recognizer()).records().forEach(place.channel()::addPosted);
                found = Found.EVENT;
            } else if (isData || (showsEvent && isJson)) {
                found = found.or(json.searchContent(location, piece, place, null));
            }
        }
        return found;
    }

    /** As in <code>Warning: no cache {"type":"done"}</code>, which no client can read. A page may quote anything. */
    private boolean hasEventAfterText(String body, EventRecognizer recognizer) {
        return isSuccess() && !says("html") && recognizer.signIn(body).showsKey();
    }

    private Found reportLostBody(Location location, Place place, boolean isExpected, FileContext file) {
        if (response.isTooLarge()) {
            boolean seemsToHaveEvents = says("json")
                    && file.recognizer().areTelling(file.recognizer().keysIn(response.written()));
            if (isExpected || seemsToHaveEvents || says("event-stream")) {
                throw Limit.EVENT_SIZE.exceededAt(location);
            }
        } else if (isSuccess()
                && (says("event-stream") || (says("json") && member("size").matches("[1-9]\\d*")))) {
            var missing =
                    RawRecord.missing(location, "this response was saved without its body; save it again with content");
            if (isExpected) {
                place.channel().addPosted(missing);
                return Found.EVENT;
            }
            place.add(missing, Form.JSON, Sign.NONE);
        }
        return Found.NOTHING;
    }

    /** The data of each server-sent event, less what keeps the connection open. Several lines of data are one text. */
    private static List<String> dataIn(String stream, EventRecognizer recognizer) {
        List<String> records = new ArrayList<>();
        List<String> data = new ArrayList<>();
        String name = "";
        for (String line : (stream + "\n\n").lines().toList()) {
            String value = line.substring(line.indexOf(':') + 1).strip();
            if (line.isEmpty()) {
                String text = String.join("\n", data);
                if (!text.isBlank() && !KeepAlive.is(name, text, recognizer)) {
                    records.add(text);
                }
                data.clear();
                name = "";
            } else if (line.startsWith("data:")) {
                data.add(value);
            } else if (!OTHER_LINE.matcher(line).matches()) {
                // The line has lost its field's name or a line end, so a client never gets its event.
                records.add(line);
            } else if (line.startsWith("event:")) {
                name = value;
            }
        }
        return records;
    }

    private String decoded(String content) {
        try {
            return member("encoding").equals("\"base64\"")
                    ? new String(Base64.getMimeDecoder().decode(content), StandardCharsets.ISO_8859_1)
                    : Escapes.withoutBase64(content);
        } catch (IllegalArgumentException notBase64) {
            return content;
        }
    }

    /** A record without a status counts as a success. */
    private boolean isSuccess() {
        return !member("status").matches("\"?[013-5]\\d*\"?");
    }

    private boolean says(String mediaType) {
        return member("mimeType").toLowerCase(Locale.ROOT).contains(mediaType);
    }

    /** A value as it is written, from the response's {@code content} or from the response itself; empty if neither has it. */
    private String member(String key) {
        return response.get("content")
                .flatMap(content -> content.get(key))
                .or(() -> response.get(key))
                .map(value -> value.written().strip())
                .orElse("");
    }
}
