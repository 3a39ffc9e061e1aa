/** Flexmark, repaired to read Markdown as GitHub does and within limits. No other package uses its internals. */
@NullMarked
package dev.cuebook.markdown.flexmark;

import org.jspecify.annotations.NullMarked;
