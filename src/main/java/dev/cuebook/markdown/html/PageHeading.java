package dev.cuebook.markdown.html;

/**
 * A heading of a page.
 *
 * @param listed whether it belongs in the page's contents
 */
public record PageHeading(int level, String id, String text, boolean listed) {}
