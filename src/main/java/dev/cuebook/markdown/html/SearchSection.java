package dev.cuebook.markdown.html;

import java.util.List;

/**
 * A place on a page that a search can lead to: what stands under a heading, a requirement or a field.
 *
 * @param id its anchor; empty for the top of the page
 * @param names what it defines, such as a requirement's id; none for a heading
 */
public record SearchSection(String id, String heading, String text, List<String> names) {}
