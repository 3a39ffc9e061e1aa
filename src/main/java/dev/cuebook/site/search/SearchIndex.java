package dev.cuebook.site.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cuebook.site.theme.Theme;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tools.jackson.databind.json.JsonMapper;

/**
 * An inverted index in small scripts, since {@code file://} allows scripts but no fetch. {@code index.js} names the
 * first word of each {@code words-N.js} and the first entry of each {@code entries-N.js}, so that a query loads only
 * the words around its own and the entries that it shows.
 */
public final class SearchIndex {
    private static final String FOLDER = Theme.ASSETS + "search/";
    private static final int WORDS_FILE_SIZE = 16_000;
    private static final int ENTRIES_FILE_SIZE = 6_000;
    private static final int LONGEST_TEXT = 4_000;

    /** Marks a defined name, which is indexed whole and sorts apart from the words. */
    private static final String NAME = "=";

    private static final int TEXT_WEIGHT_LIMIT = 5;
    private static final int HEADING_WEIGHT = 10;
    private static final int PAGE_WEIGHT = 2;

    /**
     * A place that a search can lead to.
     *
     * @param url from the site's top, percent-encoded, with its anchor
     * @param page the title of the page
     * @param heading the section's heading, a requirement's id or a field's path; empty for the top of a page
     * @param names what is defined here (a requirement's id, a field's name and path): a query for one finds this first
     */
    public record Entry(String url, String page, String heading, String text, List<String> names) {
        public Entry(String url, String page, String heading, String text) {
            this(url, page, heading, text, List.of());
        }

        String title() {
            return heading.isBlank() ? page : heading;
        }
    }

    private SearchIndex() {}

    /** The index's files by their path in the site. Among equal matches, the earlier entry comes first. */
    public static Map<String, byte[]> files(List<Entry> entries) {
        Map<String, byte[]> files = new TreeMap<>();
        List<String> firstWords = writeWords(postings(entries), files);
        List<Integer> firstEntries = writeEntries(entries, files);
        write("index", List.of(entries.size(), firstWords, firstEntries), files);
        return files;
    }

    private static Map<String, Postings> postings(List<Entry> entries) {
        Map<String, Postings> postings = new HashMap<>();
        for (int i = 0; i < entries.size(); i++) {
            for (var word : weights(entries.get(i)).entrySet()) {
                postings.computeIfAbsent(word.getKey(), key -> new Postings()).add(i, word.getValue());
            }
        }
        return new TreeMap<>(postings);
    }

    private static Map<String, Integer> weights(Entry entry) {
        Map<String, Integer> weights = new HashMap<>();
        Words.of(entry.text()).forEach(word -> weights.merge(word, 1, (a, b) -> Math.min(a + b, TEXT_WEIGHT_LIMIT)));
        Words.of(entry.page()).stream().distinct().forEach(word -> weights.merge(word, PAGE_WEIGHT, Integer::sum));
        List<String> title = Words.of(entry.title());
        // A word says more of a short heading than of a long one.
        int weight = HEADING_WEIGHT + Math.max(0, 8 - 2 * title.size());
        title.stream().distinct().forEach(word -> weights.merge(word, weight, Integer::sum));
        for (String name : entry.names()) {
            Words.of(name).forEach(word -> weights.putIfAbsent(word, HEADING_WEIGHT));
            weights.put(NAME + Words.fold(name), 1);
        }
        return weights;
    }

    private static List<String> writeWords(Map<String, Postings> postings, Map<String, byte[]> files) {
        List<TreeMap<String, String>> shards = new ArrayList<>();
        int size = WORDS_FILE_SIZE;
        for (var word : postings.entrySet()) {
            String list = word.getValue().text.toString();
            int more = word.getKey().length() + list.length() + 6;
            if (size + more > WORDS_FILE_SIZE) {
                shards.add(new TreeMap<>());
                size = 0;
            }
            shards.get(shards.size() - 1).put(word.getKey(), list);
            size += more;
        }
        for (int i = 0; i < shards.size(); i++) {
            write("words-" + i, shards.get(i), files);
        }
        return shards.stream().map(TreeMap::firstKey).toList();
    }

    private static List<Integer> writeEntries(List<Entry> entries, Map<String, byte[]> files) {
        List<Integer> firsts = new ArrayList<>();
        int next = 0;
        while (next < entries.size()) {
            firsts.add(next);
            List<List<String>> shard = new ArrayList<>();
            for (int size = 0; size < ENTRIES_FILE_SIZE && next < entries.size(); next++) {
                Entry entry = entries.get(next);
                String text = shortened(entry.text());
                shard.add(List.of(entry.url(), entry.page(), entry.title(), text));
                size += entry.url().length()
                        + entry.page().length()
                        + entry.title().length()
                        + text.length();
            }
            write("entries-" + (firsts.size() - 1), shard, files);
        }
        return firsts;
    }

    /** All of a section is indexed, but excerpts come from its beginning only. */
    private static String shortened(String text) {
        return text.codePointCount(0, text.length()) <= LONGEST_TEXT
                ? text
                : text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT));
    }

    private static void write(String name, Object data, Map<String, byte[]> files) {
        String detail = JsonMapper.shared().writeValueAsString(List.of(name, data));
        String script = "dispatchEvent(new CustomEvent(\"cuebook-index\",{detail:" + detail + "}))\n";
        files.put(FOLDER + name + ".js", script.getBytes(UTF_8));
    }

    /** The entries that hold a word: for each, the distance from the last in base 36, then a weight from A to Z. */
    private static final class Postings {
        private final StringBuilder text = new StringBuilder();
        private int last;

        void add(int entry, int weight) {
            text.append(Integer.toString(entry - last, 36)).append((char) ('A' + Math.min(weight, 26) - 1));
            last = entry;
        }
    }
}
