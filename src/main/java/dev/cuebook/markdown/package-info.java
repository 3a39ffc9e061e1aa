/** Parses pages into trees, and reads from a tree what a specification needs. Nothing here writes HTML. */
@NullMarked
package dev.cuebook.markdown;

import org.jspecify.annotations.NullMarked;
