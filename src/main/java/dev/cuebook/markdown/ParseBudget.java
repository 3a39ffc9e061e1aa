package dev.cuebook.markdown;

import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;

/**
 * What one page, with all that it includes, may cost. Some input makes a Markdown parser take quadratic time; counting
 * steps refuses it the same way on every machine, as a clock could not.
 */
final class ParseBudget {
    private final String page;
    /** Any page may take these, however short it is. */
    private long steps = 50_000_000;

    private int parts;
    private int characters;
    private int includes;

    ParseBudget(String page) {
        this.page = page;
    }

    void admit(String text) {
        characters += text.length();
        if (characters > Limit.PAGE_SIZE.max()) {
            throw Limit.PAGE_SIZE.exceededAt(page + ", with what it includes");
        }
        steps += (long) text.length() * Limit.PARSING_WORK.max();
    }

    void spend(int work) {
        steps -= work;
        if (steps < 0) {
            throw Limit.PARSING_WORK.exceededAt(page);
        }
    }

    void addParts(int count) {
        parts += count;
        if (parts > Limit.PAGE_PARTS.max()) {
            throw Limit.PAGE_PARTS.exceededAt(page);
        }
    }

    void include(Location at) {
        if (++includes > Limit.INCLUDES.max()) {
            throw Limit.INCLUDES.exceededAt(at);
        }
    }
}
