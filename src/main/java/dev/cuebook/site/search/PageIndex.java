package dev.cuebook.site.search;

import dev.cuebook.markdown.PlainText;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.markdown.html.SearchSection;
import dev.cuebook.text.JsonString;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the search knows of one page: made on any thread, small enough to keep, and merged by {@link SearchIndex}. */
public final class PageIndex {
    /** Marks a defined name, which is indexed whole and sorts apart from the words. */
    private static final char NAME = '=';

    private static final int TEXT_WEIGHT_LIMIT = 5;
    private static final int HEADING_WEIGHT = 10;
    private static final int PAGE_WEIGHT = 2;
    private static final int HEAVIEST = 26;
    private static final int LONGEST_TEXT = 12_000;
    private static final int LONGEST_NAME = 80;

    // Ranks of the places that define a name, lowest first. A table in an author's page outranks the schema's reference
    // page.
    private static final int LISTED = 1;
    private static final int HEADING = 2;
    private static final int PAGE_TITLE = 3;
    private static final int IN_REFERENCE = 4;
    private static final int DEFINED = 5;

    /** The page's words, with a space after each. One string takes a tenth of the memory of many. */
    final String words;

    /** For each entry, its words: each one's place in {@link #words} times 32, plus its weight. */
    final int[][] postings;

    /** Each entry as a JSON array: address, page, title, text, and how many entries of the page precede it. */
    final byte[][] entries;

    /**
     * A section whose names include its heading is the definition of a field or a requirement. Any other names are
     * those that a section lists, as at the start of a row of its table.
     *
     * @param url the page's address from the site's top, percent-encoded
     */
    public static PageIndex of(String url, String title, List<SearchSection> sections) {
        return new PageIndex(url, title, sections, DEFINED);
    }

    /** The same for the page of a schema, which lists a field again under each definition that leads to it. */
    public static PageIndex ofReference(String url, String title, List<SearchSection> sections) {
        Set<List<String>> seen = new HashSet<>();
        List<SearchSection> distinct = sections.stream()
                .filter(section -> seen.add(List.of(section.heading(), section.text())))
                .toList();
        return new PageIndex(url, title, distinct, IN_REFERENCE);
    }

    private PageIndex(String url, String page, List<SearchSection> sections, int defined) {
        var weights = new WordWeights();
        postings = new int[sections.size()][];
        entries = new byte[sections.size()][];
        for (int i = 0; i < sections.size(); i++) {
            SearchSection section = sections.get(i);
            String title = section.heading().isBlank() ? page : section.heading();
            weights.addName(title, i == 0 && defined == DEFINED ? PAGE_TITLE : HEADING);
            section.names()
                    .forEach(name -> weights.addName(name, section.names().contains(title) ? defined : LISTED));
            postings[i] = weights.weigh(page, title, section.text());
            String address = section.id().isEmpty() ? url : url + "#" + SitePaths.encode(section.id());
            // All of a section is indexed, but excerpts come from its beginning only.
            entries[i] = ("[" + quoted(address) + "," + quoted(page) + "," + quoted(title) + ","
                            + quoted(beginning(section.text())) + "," + i + "]")
                    .getBytes(StandardCharsets.UTF_8);
        }
        words = weights.words.toString();
    }

    private static String quoted(String text) {
        return JsonString.of(PlainText.collapseSpaces(text));
    }

    private static String beginning(String text) {
        return text.length() <= LONGEST_TEXT
                ? text
                : text.substring(0, LONGEST_TEXT - (Character.isLowSurrogate(text.charAt(LONGEST_TEXT)) ? 1 : 0));
    }

    /** Numbers a page's words, and weighs them entry by entry. */
    private static final class WordWeights {
        private final StringBuilder words = new StringBuilder(2048);
        private final Map<String, Word> known = new HashMap<>(1024);
        private final List<Word> present = new ArrayList<>();

        private static final class Word {
            final int number;
            int weight;

            Word(int number) {
                this.number = number;
            }
        }

        void addName(String name, int weight) {
            if (name.length() <= LONGEST_NAME) {
                add(NAME + String.join("_", Words.of(name)), weight, weight);
            }
        }

        /** Ends an entry. */
        int[] weigh(String page, String title, String text) {
            Words.each(text, word -> add(word, 1, TEXT_WEIGHT_LIMIT));
            Words.each(page, word -> add(word, PAGE_WEIGHT, TEXT_WEIGHT_LIMIT + PAGE_WEIGHT));
            // A word weighs more in a short heading than in a long one.
            int weight = HEADING_WEIGHT + Math.max(0, 8 - 2 * Words.of(title).size());
            Words.each(title, word -> add(word, weight, weight + TEXT_WEIGHT_LIMIT));
            int[] postings = new int[present.size()];
            for (int i = 0; i < postings.length; i++) {
                Word word = present.get(i);
                postings[i] = word.number << 5 | Math.min(word.weight, HEAVIEST);
                word.weight = 0;
            }
            present.clear();
            return postings;
        }

        private void add(String text, int weight, int most) {
            Word word = known.get(text);
            if (word == null) {
                word = new Word(known.size());
                known.put(text, word);
                words.append(text).append(' ');
            }
            if (word.weight == 0) {
                present.add(word);
            }
            word.weight = Math.max(word.weight, Math.min(word.weight + weight, most));
        }
    }
}
