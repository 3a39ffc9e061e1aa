package dev.cuebook.markdown.html;

import dev.cuebook.markdown.PlainText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A page's headings, and the sections into which they cut its text for the search. Headings get their ids only at the
 * page's end, when all the ids that its author chose are known.
 */
final class Outline {
    private static final int LONGEST_SUMMARY = 160;

    /** @param wording what its id is made from */
    private record WrittenHeading(HeadingTag tag, int textEnd, String wording) {}

    private final HtmlBuffer out;
    private final Anchors anchors;
    private final List<WrittenHeading> headings = new ArrayList<>();
    /** The names that begin a row or an item, by the number of headings above them. */
    private final Map<Integer, List<String>> listedNames = new HashMap<>();

    private final List<SearchSection> definitions = new ArrayList<>();
    private boolean allUnlisted;
    private String summary = "";

    Outline(HtmlBuffer out, Anchors anchors) {
        this.out = out;
        this.anchors = anchors;
    }

    /** Adds a heading whose text has just been written. */
    void addHeading(HeadingTag tag, String wording) {
        WrittenHeading last = headings.isEmpty() ? null : headings.get(headings.size() - 1);
        // In <h1><h2>x</h2></h1> the inner heading ends first and is kept. The outer heading overlaps it and is left
        // out.
        if (last == null || (last.textEnd <= tag.textStart() && last.tag.tagEnd() < tag.tagEnd())) {
            headings.add(new WrittenHeading(tag, out.textLength(), wording));
        }
    }

    void unlistAllHeadings() {
        allUnlisted = true;
    }

    /** Adds a name that the current section lists. */
    void addListedName(String name) {
        listedNames
                .computeIfAbsent(headings.size(), section -> new ArrayList<>())
                .add(name);
    }

    /** Gives a requirement or a field a section of its own, and takes its text out of the section around it. */
    void addDefinition(SearchSection definition, int textStart) {
        definitions.add(definition);
        out.blankTextSince(textStart);
    }

    /** Takes the paragraph that has just been written for the summary, unless there is one. */
    void offerSummary(int textStart) {
        if (summary.isEmpty()) {
            summary = abridge(out.textSince(textStart));
        }
    }

    String summary() {
        return summary;
    }

    private static String abridge(String text) {
        if (text.length() <= LONGEST_SUMMARY) {
            return text;
        }
        int space = text.lastIndexOf(' ', LONGEST_SUMMARY - 1);
        return text.substring(0, space > LONGEST_SUMMARY / 2 ? space : text.offsetByCodePoints(0, LONGEST_SUMMARY / 2))
                + "…";
    }

    /** Gives each heading its own id, or else GitHub's. Own ids are taken first. */
    List<PageHeading> assignIds() {
        List<String> ownIds = new ArrayList<>(headings.size());
        for (WrittenHeading heading : headings) {
            String id = heading.tag.ownId();
            ownIds.add(id.isEmpty() || heading.tag.holdsId() ? id : anchors.takeUnique(id));
        }
        List<PageHeading> identified = new ArrayList<>(headings.size());
        for (int i = 0; i < headings.size(); i++) {
            WrittenHeading heading = headings.get(i);
            String id = ownIds.get(i).isEmpty() ? anchors.takeUnique(Slugs.github(heading.wording)) : ownIds.get(i);
            String text =
                    Slugs.shorten(PlainText.collapseSpaces(out.textBetween(heading.tag.textStart(), heading.textEnd)));
            identified.add(new PageHeading(
                    heading.tag.level(), id, text, heading.tag.listed() && !allUnlisted && !text.isEmpty()));
        }
        return identified;
    }

    /** The page's HTML with those ids in the headings' tags, and docsify's ids as aliases where they are free. */
    String htmlWithIds(List<PageHeading> identified) {
        String html = out.html();
        var result = new StringBuilder(html.length() + 32 * headings.size());
        Map<String, Integer> aliases = new HashMap<>();
        int done = 0;
        for (int i = 0; i < headings.size(); i++) {
            HeadingTag tag = headings.get(i).tag;
            result.append(html.substring(done, tag.tagEnd()));
            result.append(tag.holdsId() ? "" : idAttribute(identified.get(i).id()))
                    .append('>');
            done = tag.tagEnd() + 1;
            String slug = Slugs.docsify(tag.ownId().isEmpty() ? headings.get(i).wording : tag.ownId());
            int repeat = aliases.merge(slug, 1, Integer::sum) - 1;
            String alias = repeat == 0 ? slug : slug + "-" + repeat;
            if (!slug.isEmpty() && anchors.take(alias)) {
                result.append("<span").append(idAttribute(alias)).append("></span>");
            }
        }
        return result.append(html.substring(done)).toString();
    }

    private static String idAttribute(String id) {
        return " id=\"" + HtmlBuffer.escape(id) + "\"";
    }

    /**
     * The page's text cut at its headings, then the definitions. A first-level heading that comes first belongs to the
     * top.
     */
    List<SearchSection> sections(String title, List<PageHeading> identified) {
        List<SearchSection> sections = new ArrayList<>();
        int first = !identified.isEmpty() && identified.get(0).level() == 1 ? 1 : 0;
        String top = out.textBetween(0, startOf(0)) + (first == 1 ? textUnder(0) : "");
        sections.add(new SearchSection(
                "", title, PlainText.collapseSpaces(top), listedNames.getOrDefault(first, List.of())));
        for (int i = first; i < identified.size(); i++) {
            PageHeading heading = identified.get(i);
            sections.add(new SearchSection(
                    heading.id(),
                    heading.text(),
                    PlainText.collapseSpaces(textUnder(i)),
                    listedNames.getOrDefault(i + 1, List.of())));
        }
        sections.addAll(definitions);
        return sections;
    }

    private String textUnder(int heading) {
        return out.textBetween(headings.get(heading).textEnd, startOf(heading + 1));
    }

    private int startOf(int heading) {
        return heading < headings.size() ? headings.get(heading).tag.textStart() : out.textLength();
    }
}
