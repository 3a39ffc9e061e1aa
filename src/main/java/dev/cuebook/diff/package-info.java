/** Compares a specification with an earlier revision of itself, and says whom each change breaks. */
@NullMarked
package dev.cuebook.diff;

import org.jspecify.annotations.NullMarked;
