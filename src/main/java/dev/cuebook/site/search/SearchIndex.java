package dev.cuebook.site.search;

import dev.cuebook.site.view.Theme;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An inverted index in small scripts, since {@code file://} allows scripts but no fetch. {@code index.js} names the
 * first key of each {@code words-N.js} and the first entry of each {@code entries-N.js}, so that a query loads only
 * the words around its own and the entries that it shows.
 */
public final class SearchIndex {
    public static final String FOLDER = Theme.ASSETS + "search/";

    private static final int WORDS_FILE_SIZE = 10_000;
    private static final int ENTRIES_FILE_SIZE = 5_000;

    /**
     * For correcting typos, each word is also listed as {@code >player} and, reversed, as {@code <reyalp}. A typo
     * leaves either the start or the end of a word intact, so only a file or two need be loaded to find the correction.
     */
    private static final String FORWARDS = ">";

    private static final String BACKWARDS = "<";
    private static final int SHORTEST_CORRECTION = 3;

    private final List<PageIndex> pages;

    /** Among equal matches, that of the earlier page comes first. */
    public SearchIndex(List<PageIndex> pages) {
        this.pages = List.copyOf(pages);
    }

    /** Hands over each file with its path in the site, from several threads. */
    public void write(BiConsumer<String, byte[]> files) {
        List<byte[]> entries = new ArrayList<>();
        pages.forEach(page -> Collections.addAll(entries, page.entries));
        List<Integer> firstEntries = fileStarts(entries, ENTRIES_FILE_SIZE);
        // Merging the words is one long job, during which the other threads write the entries.
        IntStream.range(-1, firstEntries.size()).parallel().forEach(i -> {
            if (i < 0) {
                writeWords(entries.size(), firstEntries, files);
            } else {
                write("entries-" + i, slice(entries, firstEntries, i), files);
            }
        });
    }

    private void writeWords(int size, List<Integer> firstEntries, BiConsumer<String, byte[]> files) {
        Map<String, Postings> postings = postings();
        List<String> keys = new ArrayList<>(postings.keySet());
        for (String word : postings.keySet()) {
            if (word.length() >= SHORTEST_CORRECTION && Character.isLetter(word.charAt(0))) {
                keys.add(FORWARDS + word);
                keys.add(BACKWARDS + new StringBuilder(word).reverse());
            }
        }
        Collections.sort(keys);
        List<byte[]> lines = new ArrayList<>(keys.size());
        for (String key : keys) {
            Postings list = postings.get(key);
            lines.add(utf8(list == null ? "\"" + key + "\"" : "\"" + key + " " + list.text + "\""));
        }
        List<Integer> firsts = fileStarts(lines, WORDS_FILE_SIZE);
        for (int i = 0; i < firsts.size(); i++) {
            write("words-" + i, slice(lines, firsts, i), files);
        }
        String firstKeys =
                firsts.stream().map(i -> "\"" + keys.get(i) + "\"").collect(Collectors.joining(",", "[", "]"));
        write(
                "index",
                List.of(utf8(
                        size + "," + firstKeys + "," + firstEntries.toString().replace(" ", ""))),
                files);
    }

    private Map<String, Postings> postings() {
        Map<String, Postings> all = new HashMap<>(1 << 14);
        List<Postings> ofPage = new ArrayList<>();
        int entry = 0;
        for (PageIndex page : pages) {
            ofPage.clear();
            for (int from = 0, to; (to = page.words.indexOf(' ', from)) >= 0; from = to + 1) {
                ofPage.add(all.computeIfAbsent(page.words.substring(from, to), word -> new Postings()));
            }
            for (int[] words : page.postings) {
                for (int word : words) {
                    ofPage.get(word >> 5).add(entry, word & 31);
                }
                entry++;
            }
        }
        return all;
    }

    /** Where each file begins when the values are packed into files of at most a size, or of one larger value. */
    private static List<Integer> fileStarts(List<byte[]> values, int most) {
        List<Integer> firsts = new ArrayList<>();
        int size = most;
        for (int i = 0; i < values.size(); i++) {
            size += values.get(i).length + 1;
            if (size > most) {
                firsts.add(i);
                size = values.get(i).length;
            }
        }
        return firsts;
    }

    private static List<byte[]> slice(List<byte[]> values, List<Integer> firsts, int file) {
        return values.subList(firsts.get(file), file + 1 < firsts.size() ? firsts.get(file + 1) : values.size());
    }

    private static void write(String name, List<byte[]> values, BiConsumer<String, byte[]> files) {
        var script = new ByteArrayOutputStream(ENTRIES_FILE_SIZE);
        script.writeBytes(utf8("cuebookIndex.deliver(\"" + name + "\",["));
        for (byte[] value : values) {
            script.writeBytes(value);
            script.write(',');
        }
        script.writeBytes(utf8("])\n"));
        files.accept(FOLDER + name + ".js", script.toByteArray());
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    /** The entries that hold a word: for each, the distance from the last in base 36, then a weight from A to Z. */
    private static final class Postings {
        private final StringBuilder text = new StringBuilder();
        private int last;

        void add(int entry, int weight) {
            digits(entry - last);
            text.append((char) ('A' + weight - 1));
            last = entry;
        }

        private void digits(int number) {
            if (number >= 36) {
                digits(number / 36);
            }
            text.append(Character.forDigit(number % 36, 36));
        }
    }
}
