package dev.cuebook.capture.read;

import dev.cuebook.capture.channel.Channel;
import dev.cuebook.capture.skim.Escapes;
import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import dev.cuebook.text.EventJson;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A table with JSON in its cells, as spreadsheets and databases export it. Each column is a channel. */
final class Table {
    private static final String SEPARATORS = "\t|;,";

    /** A cell of JSON whose quotes are doubled, and the separator before or after it: <code>7,"{""a"":1}"</code>. */
    private static final Pattern QUOTED_JSON = Pattern.compile(
            "(?m)(?:^|([\t|;,]))\"(?=[^\"\\n{]{0,200}+\\{\\s*+\"\"[\\w@$])(?:[^\"]++|\"\")*+\"?+([\t|;,])?");

    private static final Pattern HEADING = Pattern.compile("[\\p{L}@_][\\w .@-]{0,63}");

    /** So many lines must have the same number of cells, for a file whose cells have no quotes to be a table. */
    private static final int LINES_COMPARED = 50;

    private final char separator;
    private final Map<Integer, Channel> columns = new HashMap<>();

    private Table(char separator) {
        this.separator = separator;
    }

    /** The table that a text is a part of, if the text has a quoted cell of JSON. */
    static Optional<Table> withQuotesIn(String text) {
        Matcher cell = QUOTED_JSON.matcher(text);
        if (!text.contains("\"\"") || !cell.find()) {
            return Optional.empty();
        }
        String separator = cell.group(1) != null ? cell.group(1) : cell.group(2);
        return Optional.of(new Table(separator == null ? ',' : separator.charAt(0)));
    }

    /** The table that begins with a text. Its cells may also lack quotes: <code>7|{"a":1}</code>. */
    static Optional<Table> beginningWith(String head) {
        if (head.stripLeading().startsWith("{") || head.stripLeading().startsWith("[")) {
            return Optional.empty();
        }
        List<String> lines = head.lines()
                .filter(line -> !line.isBlank())
                .limit(LINES_COMPARED)
                .toList();
        return withQuotesIn(head)
                .or(() -> SEPARATORS
                        .chars()
                        .mapToObj(separator -> new Table((char) separator))
                        .filter(table -> table.fits(lines))
                        .findFirst());
    }

    private boolean fits(List<String> lines) {
        List<List<String>> rows = lines.stream().map(this::cellsOf).toList();
        return rows.stream().map(List::size).distinct().count() == 1
                && rows.stream()
                        .flatMap(row -> row.stream().skip(1))
                        .anyMatch(cell -> Escapes.withoutBase64(cell).startsWith("{\""));
    }

    /** Reads the row at a window's position, which has several lines if a quoted cell has. */
    void readRow(ByteWindow window, JsonSearch json, Channel top) {
        Location location = window.location();
        int end = window.endOfLine(window.position());
        boolean inQuotes = endsInQuotes(window.textUpTo(end));
        while (inQuotes && !window.isOutOfReach(end) && !window.isEnd(end)) {
            for (end++; window.get(end) != '\n'; end++) {
                inQuotes ^= window.get(end) == '"';
            }
        }
        if (window.isOutOfReach(end)) {
            throw Limit.EVENT_SIZE.exceededAt(location);
        }
        List<String> cells = cellsOf(window.textUpTo(end));
        window.advanceTo(end);
        boolean isEmpty = cells.stream().allMatch(String::isBlank);
        for (int i = 0; i < cells.size() && !isEmpty; i++) {
            String cell = cells.get(i);
            boolean isHeading = !columns.containsKey(i)
                    && HEADING.matcher(cell).matches()
                    && !JsonValue.isScalar(cell)
                    && Escapes.withoutBase64(cell).equals(cell);
            Channel column =
                    columns.computeIfAbsent(i, index -> top.column(isHeading ? cell : String.valueOf(index + 1)));
            if (!isHeading) {
                json.searchContent(location, cell, Place.in(column));
            }
            location = location.plus((int) cell.chars().filter(c -> c == '\n').count());
        }
    }

    private boolean endsInQuotes(String row) {
        byte[] bytes = Escapes.bytesOf(row);
        int end = -1;
        while (end < row.length()) {
            end = endOfCell(row, bytes, end + 1);
        }
        return end > row.length();
    }

    private List<String> cellsOf(String row) {
        byte[] bytes = Escapes.bytesOf(row);
        List<String> cells = new ArrayList<>();
        for (int start = 0, end; start <= row.length(); start = end + 1) {
            end = endOfCell(row, bytes, start);
            cells.add(contentOf(row.substring(start, Math.min(end, row.length()))));
        }
        return cells;
    }

    /** The position of the separator after a cell, or the row's length; one more if the row ends within the cell's quotes. */
    private int endOfCell(String row, byte[] bytes, int start) {
        int i = start;
        while (row.startsWith("\"", i)) {
            i = row.indexOf('"', i + 1) + 1;
            if (i == 0) {
                return row.length() + 1;
            }
        }
        while (i < row.length() && row.charAt(i) != separator) {
            boolean opensJson = separator != '\t' && (row.startsWith("{", i) || row.startsWith("[{", i));
            i = opensJson
                    ? JsonValue.at(bytes, i, bytes.length, JsonValue.NO_LAYOUT).end()
                    : i + 1;
        }
        return i;
    }

    private String contentOf(String cell) {
        if (cell.startsWith("\"")) {
            return cell.substring(1, cell.length() - (cell.length() > 1 && cell.endsWith("\"") ? 1 : 0))
                    .replace("\"\"", "\"");
        }
        // Between tabs, jq and MySQL double each backslash.
        String undoubled = cell.replace("\\\\", "\\");
        return separator == '\t' && !undoubled.equals(cell) && EventJson.parseOrNull(cell) == null ? undoubled : cell;
    }
}
