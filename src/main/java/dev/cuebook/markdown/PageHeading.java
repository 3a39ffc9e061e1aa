package dev.cuebook.markdown;

/**
 * A heading of a page.
 *
 * @param listed whether it belongs in the page's contents
 */
public record PageHeading(int level, String id, String text, boolean listed) {}
