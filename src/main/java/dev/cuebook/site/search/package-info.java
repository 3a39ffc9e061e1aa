/** The search index, in files that a browser loads a few at a time. */
@NullMarked
package dev.cuebook.site.search;

import org.jspecify.annotations.NullMarked;
