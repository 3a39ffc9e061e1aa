package dev.cuebook.markdown.flexmark;

import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;

/**
 * What one page, with all that it includes, may cost. Some input makes a Markdown parser take quadratic time; counting
 * steps refuses it the same way on every machine, as a clock could not.
 */
public final class ParseBudget {
    private final String page;
    /** Any page may take these, however short it is. */
    private long steps = 50_000_000;

    private int parts;
    private int characters;
    private int includes;

    public ParseBudget(String page) {
        this.page = page;
    }

    /** Counts text towards the size of the page, and allows the steps for parsing it. */
    public void addText(String text) {
        characters += text.length();
        if (characters > Limit.PAGE_SIZE.max()) {
            throw Limit.PAGE_SIZE.exceededAt(page + ", with what it includes");
        }
        steps += (long) text.length() * Limit.PARSING_WORK.max();
    }

    public void spend(int work) {
        steps -= work;
        if (steps < 0) {
            throw Limit.PARSING_WORK.exceededAt(page);
        }
    }

    /** Counts lines, cells, tags and marks. */
    public void addParts(int count) {
        parts += count;
        if (parts > Limit.PAGE_PARTS.max()) {
            throw Limit.PAGE_PARTS.exceededAt(page);
        }
    }

    public void addInclude(Location at) {
        if (++includes > Limit.INCLUDES.max()) {
            throw Limit.INCLUDES.exceededAt(at);
        }
    }
}
