package dev.cuebook.markdown;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Gives headings GitHub's ids, and docsify's as aliases. That waits for the page's end, where all ids are known. */
final class Anchors {
    private static final int LONGEST = 300;
    private static final Pattern DOCSIFY_DROPS =
            Pattern.compile("[\\u2000-\\u206F\\u2E00-\\u2E7F\\\\'!\"#$%&()*+,./:;<=>?@\\[\\]^`{|}~]");

    /**
     * A heading as it was written.
     *
     * @param tagEnd where the {@code >} of its opening tag is in the HTML
     * @param start where its text starts in the page's plain text
     * @param wording what its id is made from
     * @param ownId the id that the author gave it, or nothing
     * @param tagged whether its tag holds that id already
     */
    record Head(
            int level, int tagEnd, int start, int end, String wording, String ownId, boolean tagged, boolean listed) {}

    final Set<String> taken = new HashSet<>();
    /** Of raw {@code <a name>} tags, which take no id away from a heading. */
    final Set<String> names = new HashSet<>();

    boolean noneListed;

    private final List<Head> headings = new ArrayList<>();
    /** By the number of headings above. */
    private final Map<Integer, List<String>> listed = new HashMap<>();

    private final List<String> ids = new ArrayList<>();
    private final Map<String, Integer> repeats = new HashMap<>();

    void add(Head heading) {
        Head last = headings.isEmpty() ? null : headings.get(headings.size() - 1);
        // A heading within another one's raw tags ends first.
        if (last == null || (last.end <= heading.start && last.tagEnd < heading.tagEnd)) {
            headings.add(heading);
        }
    }

    /** Notes a name that the current section lists. */
    void list(String name) {
        listed.computeIfAbsent(headings.size(), section -> new ArrayList<>()).add(name);
    }

    String insertInto(StringBuilder html) {
        headings.forEach(
                heading -> ids.add(heading.ownId.isEmpty() || heading.tagged ? heading.ownId : unique(heading.ownId)));
        for (int i = 0; i < ids.size(); i++) {
            if (ids.get(i).isEmpty()) {
                ids.set(i, unique(github(headings.get(i).wording)));
            }
        }
        var out = new StringBuilder(html.length() + 32 * ids.size());
        Map<String, Integer> aliases = new HashMap<>();
        int done = 0;
        for (int i = 0; i < ids.size(); i++) {
            Head heading = headings.get(i);
            out.append(html.substring(done, heading.tagEnd));
            out.append(heading.tagged ? ">" : id(ids.get(i)));
            done = heading.tagEnd + 1;
            String slug = docsify(heading.ownId.isEmpty() ? heading.wording : heading.ownId);
            int repeat = aliases.merge(slug, 1, Integer::sum) - 1;
            String alias = repeat == 0 ? slug : slug + "-" + repeat;
            if (!slug.isEmpty() && taken.add(alias)) {
                out.append("<span").append(id(alias)).append("</span>");
            }
        }
        return out.append(html.substring(done)).toString();
    }

    private static String id(String id) {
        return " id=\"" + PageBuilder.escape(id) + "\">";
    }

    Set<String> all() {
        taken.addAll(names);
        return Set.copyOf(taken);
    }

    /** The headings, once they have their ids. */
    List<PageHeading> titles(StringBuilder plain) {
        List<PageHeading> titles = new ArrayList<>(ids.size());
        for (int i = 0; i < ids.size(); i++) {
            Head heading = headings.get(i);
            String text = beginning(PageBuilder.squeeze(plain.substring(heading.start, heading.end)));
            titles.add(
                    new PageHeading(heading.level, ids.get(i), text, heading.listed && !noneListed && !text.isEmpty()));
        }
        return titles;
    }

    /** The page's text, cut at its headings. A first-level heading that comes first belongs to the top. */
    List<SearchSection> sections(String title, List<PageHeading> titles, StringBuilder plain) {
        List<SearchSection> sections = new ArrayList<>();
        int first = !titles.isEmpty() && titles.get(0).level() == 1 ? 1 : 0;
        String top = plain.substring(0, startOf(0, plain)) + (first == 1 ? textUnder(0, plain) : "");
        sections.add(new SearchSection("", title, PageBuilder.squeeze(top), listed.getOrDefault(first, List.of())));
        for (int i = first; i < titles.size(); i++) {
            sections.add(new SearchSection(
                    ids.get(i),
                    titles.get(i).text(),
                    PageBuilder.squeeze(textUnder(i, plain)),
                    listed.getOrDefault(i + 1, List.of())));
        }
        return sections;
    }

    private String textUnder(int heading, StringBuilder plain) {
        int from = headings.get(heading).end;
        int to = startOf(heading + 1, plain);
        return plain.substring(from, to);
    }

    private int startOf(int heading, StringBuilder plain) {
        return heading < headings.size() ? headings.get(heading).start : plain.length();
    }

    String unique(String slug) {
        String id = slug;
        while (!taken.add(id)) {
            id = slug + "-" + repeats.merge(slug, 1, Integer::sum);
        }
        return id;
    }

    /** A heading is repeated in ids, contents, titles and the search index, which a very long one would swell. */
    private static String beginning(String text) {
        return text.length() <= 2 * LONGEST ? text : text.substring(0, text.offsetByCodePoints(0, LONGEST));
    }

    private static String github(String wording) {
        var slug = new StringBuilder();
        String lower = beginning(wording).toLowerCase(Locale.ROOT);
        for (int i = 0; i < lower.length(); i = lower.offsetByCodePoints(i, 1)) {
            int c = lower.codePointAt(i);
            int type = Character.getType(c);
            // Java numbers the categories of letters, marks and digits consecutively.
            if ((type >= Character.UPPERCASE_LETTER && type <= Character.LETTER_NUMBER)
                    || c == '_'
                    || c == '-'
                    || c == ' ') {
                slug.appendCodePoint(c == ' ' ? '-' : c);
            }
        }
        return slug.isEmpty() ? "section" : slug.toString();
    }

    private static String docsify(String wording) {
        var slug = new StringBuilder();
        for (char c : DOCSIFY_DROPS.matcher(beginning(wording)).replaceAll("").toCharArray()) {
            if (c != '-' && !Character.isSpaceChar(c)) {
                slug.append(slug.isEmpty() && c >= '0' && c <= '9' ? "_" : "")
                        .append(c < 128 ? Character.toLowerCase(c) : c);
            } else if (slug.isEmpty() || slug.charAt(slug.length() - 1) != '-') {
                slug.append('-');
            }
        }
        return slug.toString();
    }
}
