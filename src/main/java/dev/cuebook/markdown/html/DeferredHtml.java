package dev.cuebook.markdown.html;

import dev.cuebook.markdown.flexmark.MeteredSource;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Pattern;

/**
 * A page's HTML with placeholders, so that a site can finish it without parsing it again.
 *
 * @param html in which a placeholder is its index between two {@link #MARK}s: once, or before and after the HTML that it encloses
 */
public record DeferredHtml(String html, List<Placeholder> placeholders) {
    /** A control character that pages have no use for, and that passes through an HTML parser unchanged. */
    static final char MARK = MeteredSource.RESERVED;

    private static final Pattern MARKED_INDEX = Pattern.compile(MARK + "\\d+" + MARK);

    /** Adds a placeholder to a list, and returns the mark that stands for it in the HTML. */
    public static String mark(Placeholder placeholder, List<Placeholder> placeholders) {
        placeholders.add(placeholder);
        return MARK + Integer.toString(placeholders.size() - 1) + MARK;
    }

    static String withoutMarks(String html) {
        return html.indexOf(MARK) < 0 ? html : MARKED_INDEX.matcher(html).replaceAll("");
    }

    /** The finished HTML. The filler is given each placeholder with the HTML that it encloses. */
    public String fill(BiFunction<Placeholder, String, String> filler) {
        var out = new StringBuilder(html.length() + 32 * placeholders.size());
        int[] starts = new int[placeholders.size()];
        Arrays.fill(starts, -1);
        int done = 0;
        for (int mark = html.indexOf(MARK); mark >= 0; mark = html.indexOf(MARK, done)) {
            out.append(html.substring(done, mark));
            int index = 0;
            for (done = mark + 1; done < html.length() && done - mark < 9 && isDigit(html.charAt(done)); done++) {
                index = 10 * index + html.charAt(done) - '0';
            }
            if (done == html.length() || html.charAt(done) != MARK || index >= placeholders.size()) {
                continue;
            }
            done++;
            if (placeholders.get(index) instanceof Placeholder.Address address) {
                out.append(HtmlBuffer.escape(filler.apply(address, "")));
            } else if (placeholders.get(index) instanceof Placeholder.RequirementLinks links) {
                out.append(filler.apply(links, ""));
            } else if (starts[index] < 0) {
                starts[index] = out.length();
            } else if (starts[index] <= out.length()) {
                String enclosed = out.substring(starts[index]);
                out.setLength(starts[index]);
                out.append(filler.apply(placeholders.get(index), enclosed));
            }
        }
        return out.append(html.substring(done)).toString();
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
