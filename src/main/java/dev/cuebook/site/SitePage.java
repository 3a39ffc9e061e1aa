package dev.cuebook.site;

import dev.cuebook.markdown.Page;
import dev.cuebook.site.search.PageIndex;

/**
 * All that is kept of a page, which lasts until its source changes.
 *
 * @param output its path in the site
 * @param source the name of the file to edit, or nothing
 */
public record SitePage(String output, Page page, PageIndex index, String source) {}
