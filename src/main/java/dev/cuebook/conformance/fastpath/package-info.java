/** Analyzes records sooner, by templates and on several threads. Nothing here changes a verdict. */
@NullMarked
package dev.cuebook.conformance.fastpath;

import org.jspecify.annotations.NullMarked;
