package dev.cuebook.site;

import dev.cuebook.markdown.html.HtmlPage;
import dev.cuebook.site.search.PageIndex;

/**
 * All that is kept of a page, which lasts until its source changes.
 *
 * @param output its path in the site
 * @param source the name of the file to edit, or empty if there is none
 */
public record SitePage(String output, HtmlPage html, PageIndex index, String source) {}
