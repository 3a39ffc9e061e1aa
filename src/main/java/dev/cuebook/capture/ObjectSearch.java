package dev.cuebook.capture;

import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Decides what a JSON object is: an event, a wrapper, or neither. A wrapper's nested objects are decided in turn, and its
 * strings go to {@link TextSearch}, which comes back with the objects in them. An event is never searched.
 *
 * <p>It follows quotes and brackets only, so that a broken event or a huge string stops nothing.
 */
final class ObjectSearch {
    private static final int LONGEST_KEY = 64;
    private static final int MAX_KEYS_KEPT = 100;

    /** Each level keeps a copy of its object. No tool puts events so deep, but a browser does that with call stacks. */
    private static final int DEEPEST_SEARCHED = 40;

    /** What a search engine puts under these keys repeats its hits. */
    private static final Set<String> REPEATS = Set.of("aggregations", "highlight", "inner_hits");

    /**
     * Where a value is.
     *
     * @param place the keys that lead to it, after the place of the outermost object
     * @param request gathers what the nearest object that is no member's value says of an HTTP request
     * @param path the keys that lead to the value from that object
     */
    private record Scope(String place, RecordedRequest request, String path) {
        static Scope at(String place) {
            return new Scope(place, new RecordedRequest(), "");
        }

        Scope member(String key) {
            return new Scope(place + "/" + key, request, path + "/" + key);
        }
    }

    private final FoundRecords found;
    private final EventRecognizer recognizer;
    private final TextSearch text;
    private int depth;
    private int stringDepth;
    private int indent;

    ObjectSearch(FoundRecords found) {
        this.found = found;
        this.recognizer = found.recognizer();
        this.text = new TextSearch(this, found);
    }

    TextSearch text() {
        return text;
    }

    /** Searches an object that stands by itself in a file, on a line with some indentation. */
    void searchBare(RawRecord object, int lineIndent) {
        indent = lineIndent;
        searchAlone(object, FoundRecords.BARE);
    }

    /** Searches an object that is no value of another. */
    void searchAlone(RawRecord object, String place) {
        Likeness likeness = likenessOf(object);
        boolean bare = place.equals(FoundRecords.BARE);
        boolean anyObjectCounts = recognizer.takesAnyObject() || (bare && recognizer.rulesOutNothing());
        if (likeness == Likeness.ONE_KEY || (anyObjectCounts && found.isConfirmed(place))) {
            likeness = Likeness.EVENT;
        } else if (likeness == Likeness.NONE && (recognizer.takesAnyObject() || (bare && mayBeEventWhenBare(object)))) {
            likeness = Likeness.POSSIBLE;
        }
        if (!search(object, likeness, Scope.at(place)) && bare) {
            found.passOver(object.location());
        }
    }

    /** Among JSON Lines, what is cut short or has a slip in its quotes is likelier an event than anything else. */
    private boolean mayBeEventWhenBare(RawRecord object) {
        String written = object.bytesAsText();
        if (!Escaping.OBJECT_START.matcher(written).lookingAt() && !written.equals("{}")) {
            return recognizer.areTelling(LostForms.printedKeysIn(written, recognizer));
        }
        return recognizer.rulesOutNothing()
                || !JsonObjectBounds.byBrackets(object.bytes(), 0).closed()
                || (object.isDamaged() && recognizer.areTelling(LostForms.printedKeysIn(written, recognizer)));
    }

    /** Searches the object at the window's position, which is larger than an event may be, and moves past it. */
    void searchLarge(ByteWindow window, int lineIndent) throws IOException {
        indent = lineIndent;
        searchLarge(window, Scope.at(FoundRecords.BARE));
    }

    /** Searches a string whose objects cannot go on in another. */
    void searchWholeString(String source, Location location, String content) {
        searchString(source, location, content);
        text.closeAll(source);
    }

    void searchString(String source, Location location, String content) {
        if (++stringDepth > Limit.STRING_DEPTH.max()) {
            throw Limit.STRING_DEPTH.exceededAt(location);
        }
        text.searchString(source, location, content);
        stringDepth--;
    }

    private Likeness likenessOf(RawRecord object) {
        found.budget().search(object.bytes().length, object.location());
        return recognizer.likeness(object.bytes());
    }

    /** Returns whether it gave a record, or may yet. */
    private boolean search(RawRecord object, Likeness likeness, Scope scope) {
        if (likeness == Likeness.EVENT) {
            found.addEvent(scope.place(), object);
            return true;
        }
        long events = found.events();
        long damaged = found.cutRecords();
        boolean closed = JsonObjectBounds.byBrackets(object.bytes(), 0).closed();
        try {
            walk(new ByteWindow(object), scope);
        } catch (IOException e) {
            throw new UncheckedIOException("bytes in memory cannot fail to be read", e);
        }
        if (found.events() > events) {
            if (!closed && found.cutRecords() == damaged) {
                found.addBreak(object.location(), "the JSON that opens here breaks off");
            }
            return true;
        }
        switch (likeness) {
            case DAMAGED -> found.addEvent(scope.place(), object);
            case FLATTENED -> found.addFlattened(scope.place(), object);
            case POSSIBLE, ONE_KEY -> found.addIfConfirmed(scope.place(), object);
            default -> {}
        }
        return likeness != Likeness.NONE;
    }

    private void searchLarge(ByteWindow window, Scope scope) throws IOException {
        Location location = window.location();
        long events = found.events();
        Walk walk = walk(window, scope);
        if (found.events() > events) {
            if (!walk.closed && scope.place().equals(FoundRecords.BARE)) {
                found.addBreak(window.location(), "the file breaks off here");
            }
            return;
        }
        String outline = walk.keys.stream().map(key -> '"' + key + "\":0").collect(Collectors.joining(",", "{", "}"));
        Likeness likeness = recognizer.likeness(outline.getBytes(StandardCharsets.ISO_8859_1));
        boolean amongEvents = found.isConfirmed(scope.place());
        if (likeness.compareTo(Likeness.DAMAGED) >= 0
                || (amongEvents && (likeness != Likeness.NONE || recognizer.rulesOutNothing()))
                || (!walk.closed && scope.place().equals(FoundRecords.BARE))) {
            throw Limit.EVENT_SIZE.exceededAt(location);
        }
        if (scope.place().equals(FoundRecords.BARE)) {
            found.passOver(location);
        }
    }

    private Walk walk(ByteWindow window, Scope scope) throws IOException {
        var walk = new Walk(window, scope);
        depth++;
        walk.run();
        depth--;
        if (scope.path().isEmpty()) {
            scope.request().finish(found);
        }
        return walk;
    }

    /** Goes once through the object or array at a window's position. */
    private final class Walk {
        private final ByteWindow window;
        private final Scope scope;
        private final boolean inArray;
        private final Set<String> keys = new LinkedHashSet<>();
        private String key = "";
        private boolean closed;

        /** The brackets that are open in a value that is not searched. */
        private long skippedDepth;

        Walk(ByteWindow window, Scope scope) {
            this.window = window;
            this.scope = scope;
            this.inArray = window.current() == '[';
        }

        void run() throws IOException {
            window.skipByte();
            while (!closed && window.more()) {
                int c = window.current();
                if (c == '"') {
                    readString();
                } else if ((c == '{' || c == '[') && !isSkipped()) {
                    readNested();
                } else {
                    skippedDepth += c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0;
                    closed = skippedDepth < 0;
                    int next = closed ? window.position() + 1 : window.afterBlanks(window.position() + 1);
                    indent = c == '\n' ? next - window.position() - 1 : indent;
                    window.advanceTo(next);
                }
            }
        }

        private boolean isSkipped() {
            return skippedDepth > 0
                    || depth >= DEEPEST_SEARCHED
                    || REPEATS.contains(key)
                    || (!inArray && scope.request().isResponse(scope.path(), key));
        }

        private Scope scopeOfValue() {
            return inArray ? Scope.at(scope.place() + "[]") : scope.member(key);
        }

        private void readNested() throws IOException {
            Scope inner = scopeOfValue();
            if (window.current() == '[') {
                walk(window, inner);
                return;
            }
            inner.request().noteObject(inner.path());
            JsonObjectBounds bounds = window.boundsOfObject(indent, found.budget());
            if (bounds.end() - window.position() > Limit.EVENT_SIZE.max()) {
                found.budget().search(bounds.end() - window.position(), window.location());
                searchLarge(window, inner);
                return;
            }
            RawRecord object = window.recordUpTo(bounds.end());
            Likeness likeness = likenessOf(object);
            int ownIndent = indent;
            search(
                    object,
                    likeness == Likeness.ONE_KEY && found.isConfirmed(inner.place()) ? Likeness.EVENT : likeness,
                    inner);
            indent = ownIndent;
            window.advanceTo(bounds.end());
        }

        private void readString() throws IOException {
            int start = window.position() + 1;
            int end = window.endOfString(start);
            boolean isKey = !inArray && window.get(end) == '"' && window.get(window.afterSpace(end + 1)) == ':';
            if (isKey && skippedDepth == 0) {
                key = window.ascii(start, Math.min(end, start + LONGEST_KEY));
                if (keys.size() < MAX_KEYS_KEPT) {
                    keys.add(key);
                }
            } else if (!isKey && !isSkipped()) {
                searchValue(start, end);
            }
            window.skipString();
        }

        private void searchValue(int start, int end) {
            Scope inner = scopeOfValue();
            Location location = window.location();
            String content = Escaping.BACKSLASH.undo(window.ascii(start, end));
            String source = inner.place() + '"';
            if (content.length() > Limit.EVENT_SIZE.max() || window.isOutOfReach(end)) {
                var tooLarge =
                        RawRecord.missing(location, "this text is larger than " + Limit.EVENT_SIZE.amount(), null);
                if (inner.request().isBody(inner.path())) {
                    inner.request().holdBody(tooLarge);
                } else if (beginsLikeEvents(content)) {
                    throw Limit.EVENT_SIZE.exceededAt(location);
                }
            } else if (inner.request().isBody(inner.path()) && !content.isEmpty()) {
                searchBody(inner.request(), source, location, TextSearch.withoutBase64(content));
            } else {
                inner.request().noteString(inner.path(), location, content);
                searchString(source, location, content);
            }
        }

        private boolean beginsLikeEvents(String content) {
            String beginning = TextSearch.withoutBase64(content.substring(0, Math.min(content.length(), 1 << 16)));
            return recognizer.areTelling(LostForms.quotedKeysIn(beginning, recognizer))
                    || (beginning.startsWith("{")
                            && recognizer.likeness(beginning.getBytes(StandardCharsets.ISO_8859_1)) != Likeness.NONE);
        }

        private void searchBody(RecordedRequest request, String source, Location location, String content) {
            RawRecord body = RawRecord.ofBytesIn(location, content);
            if (!request.takeEvents(body, found)) {
                long events = found.events();
                searchWholeString(source, location, content);
                if (found.events() == events) {
                    request.holdBody(body);
                } else {
                    request.noteQuotedEvents();
                }
            }
        }
    }
}
