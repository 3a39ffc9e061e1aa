/** Judges a capture by the checks of a specification. Nothing here or below knows any one protocol. */
@NullMarked
package dev.cuebook.conformance;

import org.jspecify.annotations.NullMarked;
