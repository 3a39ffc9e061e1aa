/** Writes the HTML of a parsed page, and gathers its headings, its anchors and its text for the search. */
@NullMarked
package dev.cuebook.markdown.html;

import org.jspecify.annotations.NullMarked;
