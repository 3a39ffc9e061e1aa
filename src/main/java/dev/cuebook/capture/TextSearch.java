package dev.cuebook.capture;

import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the JSON objects in lines of text, whether plain, escaped, in base64 or split over lines, and hands each to
 * {@link ObjectSearch}. The lines are a file's or a JSON string's. All text here has one character for each byte.
 */
final class TextSearch {
    private static final int MAX_OPEN_OBJECTS = 8;
    private static final int MAX_OPEN_OF_ONE_ORIGIN = 2;
    private static final int MAX_LINES_BETWEEN_PIECES = 1000;

    /** What an object or an array of objects begins with in base64, with or without a byte-order mark. */
    private static final String BASE64_START = "(?:eyJ|eyA|ew[ok0]|W3s|WyB|Ww[o0]|77u)";

    private static final Pattern BASE64_WORD = Pattern.compile(BASE64_START + "(?<![\\w+/-].{3})[\\w+/-]{12,}+");
    private static final Pattern BASE64_TEXT = Pattern.compile(BASE64_START + "[\\w+/=\\r\\n-]*+");

    /** A message that is a brace and no more, between the quotes of its log. */
    private static final Pattern QUOTED_BRACE = Pattern.compile("\"\\{\"(?![^\\s,;])");

    private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]*+[mK]");

    private final ObjectSearch objects;
    private final FoundRecords found;

    /** The newest first. */
    private final List<SplitObject> open = new ArrayList<>();

    private long opened;

    TextSearch(ObjectSearch objects, FoundRecords found) {
        this.objects = objects;
        this.found = found;
    }

    /** The text that is encoded, if this is JSON in base64; else the same text. */
    static String withoutBase64(String text) {
        return BASE64_TEXT.matcher(text).matches() ? decodeBase64(text) : text;
    }

    private static String decodeBase64(String text) {
        String digits = text.replace('-', '+').replace('_', '/').replaceAll("[=\r\n]", "");
        // A last digit that is alone was cut from its partner.
        byte[] bytes =
                Base64.getDecoder().decode(digits.substring(0, digits.length() - (digits.length() % 4 == 1 ? 1 : 0)));
        return new String(bytes, StandardCharsets.ISO_8859_1).replaceFirst("^\u00ef\u00bb\u00bf", "");
    }

    /** Searches the content of a string, all of whose lines are at one location. */
    void searchString(String source, Location location, String content) {
        String text = withoutBase64(content);
        String stripped = text.strip();
        if (stripped.indexOf('\n') > 0 && isOneObject(stripped)) {
            objects.searchAlone(RawRecord.ofBytesIn(location, stripped), source);
            return;
        }
        text.lines().forEach(line -> {
            if (!continueObject(source, location, line)) {
                searchLine(source, location, line);
            }
        });
    }

    boolean hasOpenObject(String source) {
        for (int i = 0; i < open.size(); i++) {
            if (open.get(i).firstLine().source().equals(source)) {
                return true;
            }
        }
        return false;
    }

    /** Appends a line to the open object that it fits best, and returns whether there is one. */
    boolean continueObject(String source, Location location, String written) {
        if (!hasOpenObject(source)) {
            return false;
        }
        String line = withoutColours(written);
        found.budget().search((long) line.length() * open.size() / 2, location);
        List<SplitObject.Piece> pieces = new ArrayList<>();
        for (SplitObject object : open) {
            if (object.firstLine().source().equals(source)) {
                object.pieceIn(line).ifPresent(pieces::add);
            }
        }
        Optional<SplitObject.Piece> best = pieces.stream()
                .filter(piece -> !beginsWithEvent(piece.text()))
                .max(Comparator.comparing(SplitObject.Piece::fit).thenComparingInt(SplitObject.Piece::closeness));
        best.ifPresent(piece -> append(piece, location));
        open.stream()
                .filter(object -> object.linesRefused() > MAX_LINES_BETWEEN_PIECES)
                .findFirst()
                .ifPresent(this::close);
        return best.isPresent();
    }

    private boolean beginsWithEvent(String piece) {
        String text = piece.strip();
        return text.startsWith("{")
                && JsonObjectBounds.byBrackets(bytes(text), 0).closed()
                && found.recognizer().likeness(bytes(text)) == Likeness.EVENT;
    }

    private void append(SplitObject.Piece piece, Location location) {
        SplitObject object = piece.object();
        object.append(piece, location);
        if (object.isClosed() || object.length() > Limit.EVENT_SIZE.max()) {
            close(object);
            LogLine first = object.firstLine();
            var rest = new LogLine(
                    first.source(), location, first.length(), first.prefix(), piece.escapings(), piece.cutEscape());
            scan(rest, piece.text().substring(piece.used()));
        }
    }

    /** Returns whether the line gave an event, or opened an object. */
    boolean searchLine(String source, Location location, String written) {
        String line = withoutColours(written);
        long before = found.events() + opened;
        found.noteText(location, line);
        int cut = Escaping.startOfLastEscape(line);
        scan(new LogLine(source, location, line.length()).withCutEscape(line.substring(cut)), line.substring(0, cut));
        if (found.events() + opened > before) {
            return true;
        }
        if (isEndOfEvent(line)) {
            found.addIfConfirmed(FoundRecords.ANYWHERE, RawRecord.ofBytesIn(location, line.strip()));
            return true;
        }
        return false;
    }

    private static String withoutColours(String line) {
        return line.indexOf(0x1b) < 0 ? line : COLOUR.matcher(line).replaceAll("");
    }

    /** Whether a line is an event that has lost its beginning. */
    private boolean isEndOfEvent(String line) {
        return line.indexOf('}') >= 0
                && line.chars().map(c -> c == '}' ? 1 : c == '{' ? -1 : 0).sum() > 0
                && found.recognizer().areTelling(LostForms.quotedKeysIn(line, found.recognizer()));
    }

    private void scan(LogLine line, String text) {
        found.budget().search(text.length(), line.location());
        if (text.indexOf('{') < 0) {
            searchBase64(line, text);
            return;
        }
        Matcher start = Escaping.OBJECT_START.matcher(text);
        byte[] bytes = bytes(text);
        LogLine at = line;
        int done = 0;
        while (done < text.length() && start.find(done)) {
            int brace = start.start();
            // All objects of a line share the prefix of the first.
            at = done == 0 && line.escapings().isEmpty() && line.prefix().text().isEmpty()
                    ? line.withPrefix(text.substring(0, brace))
                    : at;
            searchBase64(at, text.substring(done, brace));
            if (brace > 0
                    && QUOTED_BRACE
                            .matcher(text)
                            .region(brace - 1, text.length())
                            .lookingAt()) {
                keepOpen(new SplitObject(at, "{"));
                done = brace + 1;
                continue;
            }
            Optional<Escaping> escaping = Escaping.ofObject(text, brace);
            if (escaping.isPresent() && at.escapings().size() < LogLine.MAX_ESCAPINGS) {
                done = escaping.get().end(text, brace);
                scanEscaped(at.inside(escaping.get()), escaping.get(), text.substring(brace, done));
                continue;
            }
            JsonObjectBounds bounds = JsonObjectBounds.byBrackets(bytes, brace);
            done = bounds.end();
            if (bounds.closed()) {
                objects.searchAlone(RawRecord.ofBytesIn(line.location(), text.substring(brace, done)), at.place());
            } else {
                keepOpen(new SplitObject(at, text.substring(brace)));
                return;
            }
        }
        searchBase64(at, text.substring(done));
    }

    private void scanEscaped(LogLine line, Escaping escaping, String escaped) {
        int cut = Escaping.startOfLastEscape(escaped);
        scan(line.withCutEscape(escaped.substring(cut) + line.cutEscape()), escaping.undo(escaped.substring(0, cut)));
    }

    private void searchBase64(LogLine line, String text) {
        for (Matcher word = BASE64_WORD.matcher(text); word.find(); ) {
            objects.searchWholeString(line.source() + " base64", line.location(), decodeBase64(word.group()));
        }
    }

    private void keepOpen(SplitObject object) {
        opened++;
        List<SplitObject> alike = open.stream().filter(object::hasSameOrigin).toList();
        if (alike.size() == MAX_OPEN_OF_ONE_ORIGIN) {
            close(alike.get(alike.size() - 1));
        }
        open.add(0, object);
        if (open.size() > MAX_OPEN_OBJECTS) {
            close(open.get(MAX_OPEN_OBJECTS));
        }
    }

    private void close(SplitObject object) {
        open.remove(object);
        LogLine first = object.firstLine();
        RawRecord record = RawRecord.ofBytesIn(first.location(), object.text().stripTrailing());
        String place = first.place();
        if (!object.isClosed() && place.equals(FoundRecords.BARE) && found.isConfirmed(place)) {
            // Among JSON Lines, whatever is cut short is one broken record.
            found.addIfConfirmed(place, record);
        } else {
            objects.searchAlone(record, place);
        }
    }

    /** Gives up waiting for the rest of the objects that are open in a source, or in the strings within it. */
    void closeAll(String source) {
        for (int i = open.size() - 1; i >= 0; i--) {
            if (open.get(i).firstLine().source().startsWith(source)) {
                close(open.get(i));
                i = open.size();
            }
        }
    }

    private static boolean isOneObject(String text) {
        return text.startsWith("{")
                && JsonObjectBounds.byBrackets(bytes(text), 0).closesAt(text.length());
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }
}
