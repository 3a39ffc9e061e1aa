package dev.cuebook.capture.read;

import dev.cuebook.capture.channel.Channel;
import dev.cuebook.capture.skim.Escapes;
import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import dev.cuebook.text.EventJson;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A table with JSON in its cells, as spreadsheets and databases export it. Each column is a channel.
 *
 * @param hasQuotes whether its cells of JSON are in quotes, and so may take several lines
 * @param columns those that were seen so far
 */
record Table(char separator, boolean hasQuotes, List<Channel> columns, List<String> headers) {
    /** A cell of JSON whose quotes are doubled, and the separator before or after it: <code>7,"{""a"":1}"</code>. */
    private static final Pattern QUOTED_JSON = Pattern.compile(
            "(?m)(?:^|([\t|;,]))\"(?=[^\"\\n{]{0,200}+\\{\\s*+\"\"[\\w@$])(?:[^\"]++|\"\")*+\"?+([\t|;,])?");

    /** A header has no JSON, and no number first: {@code id,body}, or {@code ,0}. */
    private static final Pattern HEADER = Pattern.compile("(?!\"?\\d)(?!.*\\b(null|true|false|eyJ.*)\\b)[^\\[{}]*+");

    /** An empty row, or what psql writes under the header and under the table: {@code ---+---}, {@code (2 rows)}. */
    private static final Pattern NO_ROW = Pattern.compile("[-+\\s,;|]*+|\\(\\d+ rows?\\)\\s*");

    /** So many lines must have the same number of cells, for a file without quotes to be a table: <code>7|{"a":1}</code>. */
    private static final int LINES_COMPARED = 50;

    static Optional<Table> beginningWith(String head) {
        if (head.matches("(?s)\\s*+[\\[{].*")) {
            return Optional.empty();
        }
        Matcher cell = QUOTED_JSON.matcher(head);
        if (head.contains("\"\"") && head.split("\\{\\s*\"\"").length >= head.split("\\{\"\\w").length && cell.find()) {
            String separator = Objects.toString(cell.group(1), Objects.toString(cell.group(2), ","));
            return Optional.of(new Table(separator.charAt(0), true, new ArrayList<>(), new ArrayList<>()));
        }
        List<String> lines = head.lines()
                .filter(line -> !NO_ROW.matcher(line).matches())
                .limit(LINES_COMPARED)
                .toList();
        return Stream.of('\t', '|', ';', ',')
                .map(separator -> new Table(separator, false, new ArrayList<>(), new ArrayList<>()))
                .filter(table -> table.fits(lines))
                .findFirst();
    }

    private boolean fits(List<String> lines) {
        List<List<String>> rows = lines.stream().map(this::cellsOf).toList();
        return rows.stream().map(List::size).distinct().count() == 1
                && rows.stream()
                        .flatMap(row -> row.stream().skip(1))
                        .anyMatch(cell -> Escapes.withoutBase64(cell.strip()).startsWith("{\""));
    }

    void readRow(ByteWindow window, JsonSearch json, Channel top) {
        Location location = window.location();
        int end = window.position();
        for (boolean inQuotes = false; window.has(end) && (inQuotes || window.get(end) != '\n'); end++) {
            int before = end == window.position() ? separator : window.get(end - 1);
            inQuotes ^= hasQuotes && window.get(end) == '"' && (inQuotes || before == separator || before == '"');
        }
        if (window.isOutOfReach(end)) {
            throw Limit.EVENT_SIZE.exceededAt(location);
        }
        String row = window.textUpTo(end);
        window.advanceTo(end);
        List<String> cells = NO_ROW.matcher(row).matches() || headers.contains(row) ? List.of() : cellsOf(row);
        boolean isHeader = cells.size() > columns.size() && HEADER.matcher(row).matches() && headers.add(row);
        while (columns.size() < cells.size()) {
            columns.add(top.column(isHeader ? cells.get(columns.size()).strip() : String.valueOf(columns.size() + 1)));
        }
        for (int i = 0; i < columns.size() && !isHeader && !cells.isEmpty(); i++) {
            String cell = i < cells.size() ? cells.get(i) : "";
            json.searchContent(location, cell, new Place(columns.get(i)), null);
            location = location.plus((int) cell.chars().filter(c -> c == '\n').count());
        }
    }

    private List<String> cellsOf(String row) {
        byte[] bytes = Escapes.bytesOf(row);
        List<String> cells = new ArrayList<>();
        int start = 0;
        boolean inQuotes = false;
        for (int i = 0; i < row.length(); i++) {
            inQuotes ^= row.charAt(i) == '"' && row.charAt(start) == '"';
            if (!inQuotes && row.charAt(i) == separator) {
                cells.add(contentOf(row.substring(start, i)));
                start = i + 1;
            } else if (!inQuotes && separator != '\t' && (row.startsWith("{", i) || row.startsWith("[{", i))) {
                i = JsonValue.from(bytes, i, bytes.length).end() - 1;
            }
        }
        cells.add(contentOf(row.substring(start)));
        return cells;
    }

    private String contentOf(String cell) {
        if (cell.startsWith("\"")) {
            return cell.replaceAll("\\A\"|\"\\s*+\\z", "").replace("\"\"", "\"");
        }
        // Between tabs, jq and MySQL double each backslash: {"log":"\\""}.
        boolean isDoubled = separator == '\t' && cell.contains("\\\\") && EventJson.parseOrNull(cell) == null;
        return isDoubled ? cell.replace("\\\\", "\\") : cell;
    }
}
